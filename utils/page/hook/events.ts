import type { CaughtRequest } from '../../model/run/caught-request';
import type { Ending, Work } from '../../model/timeline/events';

/** The page's world and the content script share only the DOM, so they talk in events that carry JSON text. */
export const HOOK_REPORT = 'gleaner:report';
export const HOOK_ORDER = 'gleaner:order';
export const HOOK_CLICK = 'gleaner:click';
/** A row is about to be pressed, and any window that it opens is to be read. */
export const HOOK_CATCH_WINDOWS = 'gleaner:catch-windows';
/** Has the hook report the animations that are running. */
export const HOOK_POLL = 'gleaner:poll';
export const HOOK_TICK = 'gleaner:tick';
export const HOOK_SCROLLED = 'gleaner:scrolled';
export const CATCHER_REPORT = 'gleaner:caught';
export const CATCHER_END = 'gleaner:end-catching';

/** `bodies`: by how many the responses that the page is reading have grown. */
export type CatcherReport = { request: CaughtRequest } | { bodies: number };

export type HookOrder = 'drive' | 'release';

/** Of a response that may be a page in place of the data that was asked for. */
export interface Landing {
  redirectedTo?: string;
  html?: string;
}

export type HookReport =
  | { type: 'request'; id: number; method: string; url: string; body: string }
  | { type: 'begin'; id: number; work: Work }
  | ({ type: 'end'; id: number; json?: string; headers?: [string, string][]; landing?: Landing } & Ending)
  | { type: 'headers'; id: number }
  | { type: 'return' };
