import { Halt, OutOfScope, statusError, VisitError } from '../../model/run/errors';
import type { Navigation } from './tab-events';

const NETWORK_ERRORS: [RegExp, string][] = [
  [/NAME_NOT_RESOLVED|UNKNOWN_HOST/, 'the host name is unknown'],
  [/CONNECTION_REFUSED/, 'the connection was refused'],
  [/EMPTY_RESPONSE|CONNECTION_(?:RESET|CLOSED)|INCOMPLETE|MISMATCH/, 'the connection was cut'],
  [/TIMED_OUT/, 'the server did not answer in time'],
  [/CERT|SSL/, "the site's certificate is not trusted; on the command line, --insecure accepts it"],
  [/PROXY|TUNNEL/, 'the proxy could not be reached'],
  [/TOO_MANY_REDIRECTS/, 'the page redirects in a circle'],
];

export function navigationError({ url, status, retryAfter, isFile, error }: Navigation): Error | undefined {
  if (isFile) return new VisitError('the address is a file, not a page');
  // A 403 without a network error is left to load, since its page may be a challenge.
  const mayBeChallenge = status === 403 && !error;
  if (status && status >= 400 && !mayBeChallenge) return statusError(status, url, retryAfter);
  if (!error) return;
  if (/BLOCKED_BY_CLIENT/.test(error)) return new OutOfScope(url);
  if (/INTERNET_DISCONNECTED|OFFLINE/.test(error)) return new Halt('offline', '', url);
  const words = NETWORK_ERRORS.find(([pattern]) => pattern.test(error))?.[1] ?? 'the page could not be loaded';
  return new VisitError(`${words} (${error.replace('net::', '')})`, {
    retry: !/CERT|UNSAFE_PORT|REDIRECTS/.test(error),
  });
}
