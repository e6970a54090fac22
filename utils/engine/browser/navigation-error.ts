import { isRetryable } from '../../core/statuses';
import { answerError, ENDLESS_TRIES, Halt, OutOfScope, statusError, VisitError } from '../../model/run/errors';
import type { Navigation, TabEvents } from './tab-events';

// Browsers give up here, and Chrome may do so without reporting an error.
const MAX_HOPS = 20;
const NETWORK_ERRORS = [
  [/NAME_NOT_RESOLVED|UNKNOWN_HOST/, 'unknown-host'],
  [/CONNECTION_REFUSED/, 'connection-refused'],
  [/EMPTY_RESPONSE|CONNECTION_(?:RESET|CLOSED)|INCOMPLETE|MISMATCH/, 'connection-cut'],
  [/TIMED_OUT/, 'connection-timeout'],
  [/CERT|SSL/, 'certificate'],
  [/PROXY|TUNNEL/, 'proxy'],
] as const;

export function navigationError({
  url,
  status,
  retryAfter,
  isFile,
  isJson,
  hops = 0,
  error,
}: Navigation): Error | undefined {
  if (isFile) return new VisitError({ code: 'is-file' });
  if (hops >= MAX_HOPS) return new VisitError({ code: 'redirect-loop' });
  if (status && isRetryable(status, retryAfter)) return statusError(status, url, retryAfter);
  // A 403 without a network error is left to load, since its page may be a challenge.
  const mayBeChallenge = status === 403 && !error;
  if (status && status >= 400 && !mayBeChallenge) return answerError(isJson, status, url, retryAfter);
  if (!error) return;
  if (/BLOCKED_BY_CLIENT/.test(error)) return new OutOfScope(url);
  if (/INTERNET_DISCONNECTED|OFFLINE/.test(error)) return new Halt('offline', undefined, url);
  if (/TOO_MANY_REDIRECTS|REDIRECT_LOOP/.test(error)) return new VisitError({ code: 'redirect-loop' });
  const code = NETWORK_ERRORS.find(([pattern]) => pattern.test(error))?.[1] ?? 'not-loaded';
  return new VisitError({ code, netError: error.replace('net::', '') }, { retry: !/CERT|UNSAFE_PORT/.test(error) });
}

/** Whether the browser, asked for an HTTP address, has tried HTTPS by itself and failed. */
export function isFailedUpgrade(asked: string, { url, error, status, redirectedFrom }: Navigation): boolean {
  const isUpgrade = asked.startsWith('http:') && url.startsWith(`https://${new URL(asked).host}/`) && !redirectedFrom;
  return isUpgrade && Boolean(error) && !status;
}

/** Names what never came, when a tab has had no document for `ms`. */
export function loadTimeout(navigation: Navigation | undefined, ms: number): VisitError {
  if (navigation?.isArriving)
    return new VisitError({ code: 'endless-response', ms }, { retry: true, tries: ENDLESS_TRIES });
  return new VisitError(
    { code: navigation?.status ? 'load-timeout' : 'no-response', ms },
    { retry: true, strained: true },
  );
}

/** A page that timed out knows only that it is unfinished or leaving. The network may know why. */
export function causeOfTimeout({ navigations, pending }: TabEvents, frameId: number): VisitError | undefined {
  if (pending) return new VisitError({ code: 'no-response' }, { retry: true, strained: true, url: pending.url });
  if (!navigations.get(frameId)?.isArriving) return undefined;
  return new VisitError({ code: 'endless-response' }, { retry: true, tries: ENDLESS_TRIES });
}
