import { isRetryable, retryAfterMs } from '../../core/statuses';
import { isWebAddress, siteOf } from '../../core/urls';
import type { Wall } from '../reading/reading';
import type { StopReason } from './types';

export interface Fault {
  /** Another try may well succeed. */
  retry?: boolean;
  /** How many tries it is worth, if fewer than usual. */
  tries?: number;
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
}

/** One address could not be read. The run goes on. */
export class VisitError extends Error {
  constructor(
    message: string,
    readonly fault: Fault = {},
  ) {
    super(message);
  }
}

/** The address leads outside what the run may read. */
export class OutOfScope extends Error {
  constructor(readonly url: string) {
    super(isWebAddress(url) ? `${siteOf(url)} is not among the allowed sites` : 'it is not an http or https address');
  }
}

/** The whole run has to stop, and can go on later from where it is. */
export class Halt extends Error {
  constructor(
    readonly reason: StopReason,
    message = '',
    readonly url?: string,
  ) {
    super(message);
  }
}

const WALLS: Record<Exclude<Wall, 'error' | 'missing'>, string> = {
  'logged-out': 'the page no longer shows that you are logged in (the recipe\'s "loggedIn")',
  'sign-in': 'the page asks you to log in',
  challenge: 'the page asks you to prove that you are human',
};

export function wallError(wall: Wall, url: string): Error {
  if (wall === 'error') return new VisitError('the site sent an error page', { retry: true });
  if (wall === 'missing') return new VisitError('the site says that there is no such page', { status: 404 });
  return new Halt('login', WALLS[wall], url);
}

export function statusError(status: number, url: string, retryAfter?: string | null, what = 'the server'): Error {
  if (status === 401) return new Halt('login', `${what} answered 401`, url);
  const waitMs = isRetryable(status) ? retryAfterMs(retryAfter) : undefined;
  return new VisitError(status ? `${what} answered ${status}` : `${what} got no answer`, {
    retry: isRetryable(status),
    strained: status === 429 || waitMs !== undefined,
    waitMs,
    status,
  });
}

/** A call to a page was meant for a document that has left or has been replaced. */
export class DocumentGone extends Error {}
