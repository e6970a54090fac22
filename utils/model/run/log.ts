import type { WaitReport } from '../reading/waits';
import type { ListVerdict } from '../verdict/evidence';
import type { Message, StoredMessage } from './message';
import type { StopReason } from './stop';

/** A value that an observation can carry into the log. */
export type Detail = string | number | boolean | null | undefined | readonly Detail[] | { [name: string]: Detail };

/** One thing that happened in a run. Addresses are given whole: tokens and secrets are taken out on the way. */
export type LogEvent =
  | { event: 'start'; concurrency: number; isResumed: boolean }
  /** A response came for a page. */
  | { event: 'page'; url: string; status: number; ms: number; via: 'fetch' | 'tab' }
  /** A page or a batch was stored. */
  | { event: 'rows'; url: string; page: number; rows: number }
  /** `try` failed, and the next one follows after `pauseMs`. */
  | { event: 'retry'; url: string; status: number | null; try: number; pauseMs: number; cause: Message }
  | ({ event: 'wait'; url: string; call: string } & WaitReport)
  /** A control or a link that might lead to further rows. `why` is a code, such as `disabled`. */
  | {
      event: 'control';
      url: string;
      choice: 'chosen' | 'left';
      label: string;
      kind?: string;
      to?: string;
      why?: string;
    }
  /** What a reader saw (`kind`), and where (`source`). */
  | { event: 'observation'; url: string; kind: string; source?: string; value?: Detail }
  /** A list ended, or an address failed or was skipped. */
  | {
      event: 'end';
      url: string;
      outcome: string;
      reason: string;
      pages: number;
      rows: number;
      verdict?: ListVerdict;
      cause?: StoredMessage;
    }
  | { event: 'stop'; reason: StopReason; url?: string };

export type Log = (event: LogEvent) => void;
