import { lineOf, type ReportLine } from '../../data/report/lines';
import { snapshotOf, tasksWithSnapshots } from '../../data/store/snapshots';
import { scrubbedValue, withoutTokens } from '../../model/harm/scrub';
import type { Snapshot } from '../../model/run/types';
import { scrubbedHtml } from './scrub-html';

// The members of a timeline's events that hold addresses.
const NAMED = /("(?:url|name)":")([^"]*)/g;

/** A snapshot that may be passed on, with what became of its address. */
export interface SharedSnapshot extends Snapshot {
  /** A file name without an ending, with nothing of the site's in it. */
  name: string;
  about: Pick<ReportLine, 'url' | 'outcome' | 'cause' | 'failedAt'>;
}

export async function* sharedSnapshots(runId: number, limit?: number): AsyncGenerator<SharedSnapshot> {
  for (const [index, task] of (await tasksWithSnapshots(runId, limit)).entries()) {
    const snapshot = await snapshotOf(task);
    if (!snapshot) continue;
    const { url, outcome, cause, failedAt } = lineOf(task);
    yield {
      name: `run-${runId}-${String(index + 1).padStart(3, '0')}-${outcome === 'failed' ? 'failed' : 'in-doubt'}`,
      about: scrubbedValue({ url, outcome, cause, failedAt }),
      html: scrubbedHtml(snapshot.html),
      picture: snapshot.picture,
      timeline: snapshot.timeline?.replace(NAMED, (_, key: string, text: string) => key + withoutTokens(text)),
    };
  }
}
