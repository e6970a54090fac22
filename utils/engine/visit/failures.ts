import { parseUrl, siteOf } from '../../core/urls';
import type { FailedRequest, Reading } from '../../model/reading/reading';
import { leadsToSignIn } from '../../model/reading/sign-in';
import { answerError, Halt, OutOfScope, statusError, VisitError, wallError } from '../../model/run/errors';
import { foreignError } from '../../model/run/message';
import type { Task } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import { Navigated, TabLost } from '../browser/tab';
import { Disallowed } from '../policy/robots';
import type { VisitHost } from './host';

const LOOPBACK = /^(?:localhost|.*\.localhost|127\.[\d.]+|\[::1\])$/;
/** Sites that guard themselves send their challenges with these. */
const REFUSALS = [403, 429, 503];

/** The error for a request that the page made itself, and that its rows depend on. */
export function requestError({ status, url, retryAfter, error: said }: FailedRequest): Error {
  const error = said
    ? new VisitError({ code: 'error-in-answer', request: url, said }, { retry: true, loaded: true })
    : statusError(status, url, retryAfter, url);
  if (error instanceof VisitError) error.fault.isPagesOwnRequest = true;
  return error;
}

/** What a page's `fetch` throws is a network error, which another try may not meet. */
export const brokenRequestError = (error: unknown): unknown =>
  error instanceof VisitError && error.detail.code === 'text'
    ? new VisitError(error.detail, { ...error.fault, retry: true })
    : error;

/** Throws for a reading that is not the page's data. */
export function throwIfFaulty(
  reading: Pick<Reading, 'document' | 'outcome' | 'wall' | 'failure' | 'awaited' | 'isJson'>,
  isInScope: boolean,
): void {
  const { wall, failure, outcome } = reading;
  const { url, status } = reading.document;
  if (wall && (status < 400 || status === 403)) throw wallError(wall, url);
  if (status >= 400) throw answerError(reading.isJson, status, url);
  if (!isInScope) throw new OutOfScope(url);
  if (failure) throw failure.wall ? wallError(failure.wall, url) : requestError(failure);
  if (outcome === 'timeout')
    throw new VisitError({ code: 'timeout', awaited: reading.awaited }, { retry: true, loaded: true });
}

const isOffline = (url: string): boolean => !navigator.onLine && !LOOPBACK.test(parseUrl(url)?.hostname ?? '');

/** Classifies a failure: it stops the run, skips or fails the address, or only needs a new tab. */
export function classifyFailure(
  { scope }: Pick<VisitHost, 'scope'>,
  task: Task,
  thrown: unknown,
): Halt | OutOfScope | VisitError | TabLost {
  if (thrown instanceof Halt) {
    // The user is not asked for access to a site that the run may not read anyway.
    const isElsewhere = thrown.reason === 'access' && !thrown.detail && !task.file && thrown.url;
    if (!isElsewhere || scope.isOpen || scope.admitsRedirect(task, task.url, thrown.url)) return thrown;
    return classifyFailure({ scope }, task, new OutOfScope(thrown.url));
  }
  if (thrown instanceof Disallowed) return thrown;
  if (thrown instanceof OutOfScope) {
    if (thrown.detail.code === 'private-address') return thrown;
    if (scope.admits(task, thrown.url)) return new VisitError({ code: 'blocked' });
    if (thrown.url === task.url || task.file || !leadsToSignIn(thrown.url)) return thrown;
    return new Halt('login', { code: 'leads-to-sign-in', host: siteOf(thrown.url) }, task.url);
  }
  if (thrown instanceof TabLost) return thrown;
  if (thrown instanceof Navigated) return new VisitError({ code: 'went-away' }, { retry: true });
  const error = thrown instanceof VisitError ? thrown : new VisitError(foreignError(thrown), { retry: true });
  const { retry, status, url = task.url } = error.fault;
  return retry && !status && isOffline(url) ? new Halt('offline', undefined, url) : error;
}

/** The login or the challenge that a refusal turns out to be, once waiting has not helped. */
export async function wallBehind({ fault: { status = 0, html, url = '' } }: VisitError): Promise<Error | undefined> {
  if (!html || !REFUSALS.includes(status)) return undefined;
  const wall = await offscreen('wall', html).catch(() => null);
  return wall === 'challenge' || (wall && status === 403) ? wallError(wall, url) : undefined;
}
