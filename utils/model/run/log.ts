import type { WaitReport } from '../reading/waits';
import type { EndReason, ListVerdict } from '../verdict/evidence';
import type { Holdup } from './awaited';
import type { Message, StoredMessage } from './message';
import type { StopReason } from './stop';

/** A value that an observation can carry into the log. */
export type Detail = string | number | boolean | null | undefined | readonly Detail[] | { [name: string]: Detail };

/** Why a control that was not the pager was left. The last three may hide rows, and the first of them is reported. */
export type LeadFate =
  /** Its address is that of a page that was read. */
  | 'visited'
  /** It was gone when the page was loaded again. */
  | 'gone'
  /** The rows meet the total, or the list has no further pages. */
  | 'not-needed'
  | 'not-found'
  | 'no-new-rows'
  /** An earlier one is reported, or too many were loaded. */
  | 'not-tried'
  | 'no-address'
  | 'not-loaded'
  | 'has-new-rows';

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
  /** A page has kept its visit waiting for some seconds. */
  | { event: 'hang'; url: string; awaited: Holdup[]; try: number }
  /** A control or a link that might lead to further rows. */
  | {
      event: 'control';
      url: string;
      choice: 'chosen' | 'left';
      label: string;
      kind?: string;
      to?: string;
      why?: EndReason | LeadFate;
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
  /** The load on the machine changed how many pages are read at once. */
  | { event: 'concurrency'; from: number; to: number }
  | { event: 'stop'; reason: StopReason; url?: string; cause?: StoredMessage };

/** `omitted` stands for the middle of a long log. */
export type LogEntry = { time: number } & (LogEvent | { event: 'omitted'; count: number });

/** The entries that one commit stored. */
export interface LogChunk {
  runId: number;
  /** The place of the first in the whole log. */
  index: number;
  count: number;
  /** A text is stored far faster than objects are. */
  json: string;
}

export type Log = (event: LogEvent) => void;
