import { Halt, OutOfScope, statusError, VisitError } from '../../model/run/errors';
import type { Navigation } from './tab-events';

const NETWORK_ERRORS = [
  [/NAME_NOT_RESOLVED|UNKNOWN_HOST/, 'unknown-host'],
  [/CONNECTION_REFUSED/, 'connection-refused'],
  [/EMPTY_RESPONSE|CONNECTION_(?:RESET|CLOSED)|INCOMPLETE|MISMATCH/, 'connection-cut'],
  [/TIMED_OUT/, 'connection-timeout'],
  [/CERT|SSL/, 'certificate'],
  [/PROXY|TUNNEL/, 'proxy'],
] as const;

export function navigationError({ url, status, retryAfter, isFile, error }: Navigation): Error | undefined {
  if (isFile) return new VisitError({ code: 'is-file' });
  // A 403 without a network error is left to load, since its page may be a challenge.
  const mayBeChallenge = status === 403 && !error;
  if (status && status >= 400 && !mayBeChallenge) return statusError(status, url, retryAfter);
  if (!error) return;
  if (/BLOCKED_BY_CLIENT/.test(error)) return new OutOfScope(url);
  if (/INTERNET_DISCONNECTED|OFFLINE/.test(error)) return new Halt('offline', undefined, url);
  if (/TOO_MANY_REDIRECTS|REDIRECT_LOOP/.test(error)) return new VisitError({ code: 'redirect-loop' });
  const code = NETWORK_ERRORS.find(([pattern]) => pattern.test(error))?.[1] ?? 'not-loaded';
  return new VisitError({ code, netError: error.replace('net::', '') }, { retry: !/CERT|UNSAFE_PORT/.test(error) });
}
