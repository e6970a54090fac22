import { hasCommandLine } from '../../model/messages/command-line';
import { isInDoubt } from '../../data/store/snapshots';
import type { FetchedBody } from '../../model/reading/parsed-page';
import type { VisitError } from '../../model/run/errors';
import type { FailureSnapshot, Snapshot, Task } from '../../model/run/types';
import { TOP_FRAME, type Tab } from '../browser/tab';
import { pictureOf } from './captures';
import type { VisitHost } from './host';

const MAX_HTML_LENGTH = 2_000_000;
const MAX_PICTURE_LENGTH = 8_000_000;
// Reading a page's markup takes time, which only a run that asks for snapshots spends on every list.
const MAX_UNASKED = 10;
const PICTURE_DEADLINE_MS = 15_000;

const unasked = new WeakMap<VisitHost['tabs'], number>();

type Take = () => Promise<Snapshot | undefined>;

export async function snapshotOfTab({ options }: Pick<VisitHost, 'options'>, tab?: Tab): Promise<Snapshot | undefined> {
  const html = await tab?.html();
  if (!tab || !html) return undefined;
  // An extension can picture only the tab in front, which may be another one of the user's.
  if (!options.snapshots || !hasCommandLine()) return { html };
  const picture = await pictureOf(tab, 'screenshot', AbortSignal.timeout(PICTURE_DEADLINE_MS)).catch(() => undefined);
  const timeline = await tab
    .call(TOP_FRAME, 'timeline', null, AbortSignal.timeout(PICTURE_DEADLINE_MS))
    .catch(() => undefined);
  return { html, timeline, picture: picture && picture.length <= MAX_PICTURE_LENGTH ? picture : undefined };
}

export const snapshotOfBody = ({ bytes, encoding }: FetchedBody): Snapshot => ({
  html: new TextDecoder(encoding).decode(bytes),
});

/** Gives an error what was on show, unless it came with that. */
export async function addSnapshot({ fault }: VisitError, take: Take): Promise<void> {
  if (fault.html === undefined) Object.assign(fault, await take());
}

export function toStore(
  { secrets }: VisitHost,
  { runId, key }: Task,
  { html, picture, timeline }: Snapshot,
): FailureSnapshot {
  return {
    runId,
    task: key,
    html: secrets.redact(html).slice(0, MAX_HTML_LENGTH),
    picture,
    timeline: timeline && secrets.redact(timeline),
  };
}

/** Stores the page at which a list ended, if rows are missing from it, or may be and snapshots were asked for. */
export async function keepIfInDoubt(host: VisitHost, task: Task, take: Take): Promise<void> {
  if (!isInDoubt(task)) return;
  if (!host.options.snapshots) {
    const count = unasked.get(host.tabs) ?? 0;
    if (task.verdict?.status !== 'incomplete' || count === MAX_UNASKED) return;
    unasked.set(host.tabs, count + 1);
  }
  const snapshot = await take();
  if (snapshot) host.store({ snapshot: toStore(host, task, snapshot) });
}
