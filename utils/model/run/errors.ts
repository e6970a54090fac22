import { askedWaitMs, isRetryable } from '../../core/statuses';
import type { Wall } from '../reading/reading';
import { inWords, type Message } from './message';
import type { StopReason } from './types';

export interface Fault {
  /** Another try may well succeed. */
  retry?: boolean;
  /** How many tries it is worth, if fewer than usual. */
  tries?: number;
  /** What causes it seldom passes in a second or two, so the pauses are longer. */
  isSlowToPass?: boolean;
  /** The site asked everyone to wait this long. */
  waitMs?: number;
  /** The site is overloaded, or says that we are too fast. */
  strained?: boolean;
  /** The page itself came, and the fault lay in what was on it. */
  loaded?: boolean;
  status?: number;
  /** It was a request that the page made for its rows. */
  isPagesOwnRequest?: boolean;
  /** Where it happened, and what was on show. */
  url?: string;
  html?: string;
  picture?: string;
  timeline?: string;
}

/** A response that does not end is most likely meant not to, and each try at it takes the whole deadline. */
export const ENDLESS_TRIES = 2;

/** One address could not be read. The run goes on. */
export class VisitError extends Error {
  constructor(
    readonly detail: Message,
    readonly fault: Fault = {},
  ) {
    super(inWords(detail));
  }
}

/** The address leads outside what the run may read. */
export class OutOfScope extends Error {
  constructor(
    readonly url: string,
    readonly detail: Message = { code: 'out-of-scope', url },
  ) {
    super(inWords(detail));
  }
}

/** The whole run has to stop, and can go on later from where it is. */
export class Halt extends Error {
  constructor(
    readonly reason: StopReason,
    readonly detail?: Message,
    readonly url?: string,
  ) {
    super(detail && inWords(detail));
  }
}

export function wallError(wall: Wall, url: string): Error {
  if (wall === 'error') return new VisitError({ code: 'error-page' }, { retry: true });
  if (wall === 'missing') return new VisitError({ code: 'missing-page' }, { status: 404 });
  return new Halt('login', { code: wall }, url);
}

/** `request` is the address of the page's own request, if the status is that of one. */
export function statusError(status: number, url: string, retryAfter?: string | null, request?: string): Error {
  const detail: Message = { code: 'status', status, request };
  if (status === 401) return new Halt('login', detail, url);
  const waitMs = askedWaitMs(status, retryAfter);
  return new VisitError(detail, {
    retry: isRetryable(status, retryAfter),
    strained: status === 429 || waitMs !== undefined,
    waitMs,
    status,
  });
}

/** The same for an answer that is data or a file, where no person could log in. */
export function dataStatusError(status: number, url: string, retryAfter?: string | null): Error {
  if (status !== 401) return statusError(status, url, retryAfter);
  return new Halt('login', { code: 'status', status, isData: true }, url);
}

/** For an answer that is either a page or JSON. */
export const answerError = (
  isJson: boolean | undefined,
  status: number,
  url: string,
  retryAfter?: string | null,
): Error => (isJson ? dataStatusError : statusError)(status, url, retryAfter);

/** A call to a page was meant for a document that has left or has been replaced. */
export class DocumentGone extends Error {}

/** The page has more elements than a tab can be read with. */
export class PageTooLarge extends Error {}
