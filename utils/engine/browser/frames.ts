import { sleep } from '../../core/async';
import type { TabLists } from '../../model/messages/frame-lists';
import { VisitError } from '../../model/run/errors';
import { Navigated, TOP_FRAME, type Tab } from './tab';

const FRAME_DEADLINE_MS = 20_000;
const RECHECK_MS = 40;
const MAX_FRAME_DEPTH = 3;

export interface FramePlace {
  frameId: number;
  /** What remains of the selector inside that frame. */
  rest: string;
}

/** Follows a selector through the frames that it enters. Stays where it is if the frame is not there. */
export async function enterFrames(
  tab: Tab,
  selector: string,
  signal: AbortSignal,
  frameId = TOP_FRAME,
  timeoutMs = FRAME_DEADLINE_MS,
): Promise<FramePlace> {
  const deadline = Date.now() + timeoutMs;
  do {
    const crossing = selector.includes('>>>') ? await tab.call(frameId, 'enter', selector, signal) : null;
    if (!crossing) return { frameId, rest: selector };
    const inner = await tab.claim(crossing.token);
    if (inner !== undefined) return enterFrames(tab, crossing.rest, signal, inner, timeoutMs);
    await sleep(RECHECK_MS, signal);
  } while (Date.now() < deadline);
  throw new VisitError(
    { code: 'frame-not-loaded', select: selector },
    {
      retry: true,
    },
  );
}

/** The lists of a page and of all its frames. */
export async function surveyFrames(
  tab: Tab,
  signal: AbortSignal,
  frameId = TOP_FRAME,
  path: string[] = [],
): Promise<TabLists> {
  const { lists, frames } = await tab.call(frameId, 'survey', null, signal);
  const frame = path.map((selector) => `${selector} >>>`).join(' ');
  const found: TabLists = {
    lists: lists.map((list) => ({ ...list, frame })),
    closedFrames: [],
    frames: { [frameId]: frame },
  };
  // Most frames beside a good list are adverts, and are not waited for.
  const timeoutMs = lists.some((list) => list.confident) ? 300 : 2000;
  const surveyFrame = async ({ token, selector, url }: (typeof frames)[number]): Promise<TabLists> => {
    try {
      let inner = await tab.claim(token);
      for (
        const until = Date.now() + timeoutMs;
        inner === undefined && Date.now() < until;
        inner = await tab.claim(token)
      ) {
        await sleep(RECHECK_MS, signal);
      }
      if (inner !== undefined) return await surveyFrames(tab, signal, inner, [...path, selector]);
    } catch (error) {
      if (!(error instanceof Navigated || error instanceof VisitError)) throw error;
    }
    return { lists: [], closedFrames: [url], frames: {} };
  };
  for (const inner of await Promise.all(path.length < MAX_FRAME_DEPTH ? frames.map(surveyFrame) : [])) {
    found.lists.push(...inner.lists);
    found.closedFrames.push(...inner.closedFrames);
    Object.assign(found.frames, inner.frames);
  }
  found.lists.sort((a, b) => Number(b.confident) - Number(a.confident) || b.score - a.score);
  return found;
}
