import { likelyEncoding } from '../../core/charset';
import { paramOf } from '../../model/recipe/fields';
import { Halt, VisitError } from '../../model/run/errors';
import { outsideUsersTab } from '../../model/run/task-kinds';
import type { Task } from '../../model/run/types';
import { fetchBody, readBody } from './fetched-page';
import type { VisitHost } from './host';
import { levelOf } from './level';
import { LivePage } from './live-page';
import type { PageProbe, ProbeResult } from './page-source';
import { requestInUsersTab } from './request-in-tab';

interface Request {
  url: string;
  number: number;
  how?: Parameters<PageProbe>[2];
}

async function fetched(host: VisitHost, task: Task, { url, number }: Request): Promise<ProbeResult> {
  const page = await readBody(host, task, await fetchBody(host, task, url), number);
  return { batch: page, control: page.control, ending: page };
}

async function rendered(host: VisitHost, task: Task, { url, number }: Request): Promise<ProbeResult> {
  const live = new LivePage(host, outsideUsersTab(task));
  live.stepsNavigate = true;
  let isReusable = false;
  try {
    const batch = await live.open(url, number);
    const { next } = levelOf(host, task).page;
    const control = next && !paramOf(next) ? await live.control() : null;
    const ending = await live.ending();
    isReusable = true;
    return { batch, control, ending };
  } finally {
    await live.close(isReusable);
  }
}

async function fetchedByUsersTab(host: VisitHost, task: Task, { url, number }: Request): ReturnType<PageProbe> {
  const { bytes, headers, url: landed = url } = (await requestInUsersTab(host, url)) ?? {};
  if (!bytes) return undefined;
  const encoding = likelyEncoding(bytes, headers);
  const page = await readBody(host, task, { url: landed, bytes, encoding }, number);
  return { batch: page, control: page.control, ending: page, isUnverified: true };
}

/** Loads a page without moving the visit. Throws only for a lost login or a stopped run. */
export async function probe(host: VisitHost, task: Task, request: Request): ReturnType<PageProbe> {
  const { path } = levelOf(host, task);
  const isFetched = path.mode === 'never' || ((request.how ?? 'rendered') !== 'rendered' && path.fetches);
  try {
    host.scope.require(task, request.url);
    const needsUsersTab = request.how === 'any' && !(await host.tabs.hasAccess(request.url));
    if (needsUsersTab) return await fetchedByUsersTab(host, task, request);
    return await (isFetched ? fetched : rendered)(host, task, request);
  } catch (error) {
    host.signal.throwIfAborted();
    if (error instanceof Halt && error.reason !== 'access') throw error;
    if (!(error instanceof VisitError)) return undefined;
    const { status, strained, waitMs } = error.fault;
    if (strained) host.pace.noteOverload(request.url, waitMs);
    return status === 404 || status === 410 ? 'not-found' : undefined;
  }
}
