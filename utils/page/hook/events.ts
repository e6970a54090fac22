/** The page's world and the content script share only the DOM, so they talk in events that carry JSON text. */
export const HOOK_REPORT = 'gleaner:report';
export const HOOK_ORDER = 'gleaner:order';
export const HOOK_CLICK = 'gleaner:click';
/** A row is about to be pressed, and any window that it opens is to be read. */
export const HOOK_CATCH_WINDOWS = 'gleaner:catch-windows';
export const HOOK_TICK = 'gleaner:tick';
export const HOOK_SCROLLED = 'gleaner:scrolled';

export type HookOrder = 'drive' | 'release';

export type HookReport =
  | { type: 'request'; id: number; method: string; url: string; body: string }
  | { type: 'timer'; id: number; key: string; delayMs: number }
  /** The next round of a timer that repeats. */
  | { type: 'cycle'; id: number; delayMs: number }
  /** A socket, an event stream or an answer's body has opened, and may bring data until it ends. */
  | { type: 'stream'; id: number }
  /** `status` is 0 for a network error, and absent for a timer or a cancelled request. */
  | {
      type: 'end';
      id: number;
      cancelled?: true;
      status?: number;
      retryAfter?: string | null;
      json?: string;
      empty?: boolean;
    };
