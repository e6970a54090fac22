import type { FetchedBody } from '../../model/reading/parsed-page';
import type { Batch, Control } from '../../model/reading/reading';
import { loadsByScrolling, paramOf } from '../../model/recipe/fields';
import { OutOfScope, VisitError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { fetchBody, readBody } from './fetched-page';
import type { VisitHost } from './host';
import { levelOf } from './level';
import { LivePage } from './live-page';

interface Rendered {
  url: string;
  number: number;
  /** The fast path's round when the rendering began. */
  round: number;
  batch: Batch;
  control: Control | null;
}

/** Compares a rendered page with its fetched form, which is fetched now unless it is at hand. */
export async function compareForms(host: VisitHost, task: Task, rendered: Rendered, body?: FetchedBody): Promise<void> {
  const { path } = levelOf(host, task);
  if (!path.fetches && !path.awaitsComparison) return;
  try {
    const fetched = await readBody(host, task, body ?? (await fetchBody(host, task, rendered.url)), rendered.number);
    path.compare(fetched, rendered.batch, rendered.control, rendered.round);
  } catch (error) {
    if (!(error instanceof VisitError || error instanceof OutOfScope)) throw error;
    if (error instanceof VisitError && error.fault.strained) host.pace.noteOverload(rendered.url, error.fault.waitMs);
    path.noteMiss({ code: 'fetch-failed', cause: error.detail });
  }
}

/** Renders the last page that was fetched, so that a run does not end on unverified pages. */
export async function compareLast(host: VisitHost, level: number): Promise<void> {
  const { path, page } = host.levels[level]!;
  const { lastUnverified } = path;
  if (!lastUnverified) return;
  const round = path.openRound();
  const { task, url, number } = host.secrets.unmask(lastUnverified);
  const live = new LivePage(host, task);
  try {
    const batch = await live.open(url, number);
    const more = loadsByScrolling(page.next) ? await live.more(false) : undefined;
    if (more) batch.records.push(...more.records);
    const control = page.next && !paramOf(page.next) ? await live.control() : null;
    await compareForms(host, task, { url, number, round, batch, control });
  } catch {
    // Failing to load the page again does not make its stored rows wrong.
    host.signal.throwIfAborted();
  } finally {
    await live.close(true);
  }
  path.clearUnverified();
}
