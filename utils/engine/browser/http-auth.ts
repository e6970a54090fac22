import { browser, type Browser } from 'wxt/browser';
import { siteOf } from '../../core/urls';
import type { Credentials } from '../../model/recipe/credentials';

type Challenge = Pick<Browser.webRequest.OnAuthRequiredDetails, 'url' | 'requestId' | 'isProxy'>;

const MAX_REMEMBERED = 1000;

const inUse = new Set<Credentials>();
/** A second challenge for one request means that the credentials were refused. Sending them again would loop. */
const answered = new Set<string>();

const credentialsFor = (url: string): Credentials[string] | undefined =>
  [...inUse].map((one) => one[siteOf(url)]).findLast(Boolean);

/** Whether this request's 401 is only the challenge that is about to be answered. */
export const willAnswer = (url: string, requestId: string): boolean =>
  Boolean(credentialsFor(url)) && !answered.has(requestId);

function answer({ url, requestId, isProxy }: Challenge): Browser.webRequest.BlockingResponse {
  const authCredentials = isProxy ? undefined : credentialsFor(url);
  if (!authCredentials) return {};
  if (answered.has(requestId)) return { cancel: true };
  if (answered.size >= MAX_REMEMBERED) answered.clear();
  answered.add(requestId);
  return { authCredentials };
}

/** Answers these sites' HTTP challenges, for tabs and for fetches, while the work lasts. */
export async function withCredentials<T>(credentials: Credentials = {}, work: () => Promise<T>): Promise<T> {
  if (!Object.keys(credentials).length) return work();
  const { onAuthRequired } = browser.webRequest;
  inUse.add(credentials);
  // The browser ties a listener to the access that Gleaner has when it is added.
  onAuthRequired.removeListener(answer);
  onAuthRequired.addListener(answer, { urls: ['http://*/*', 'https://*/*'] }, ['blocking']);
  try {
    // Calls reach the browser in order, so after this one the listener is in place.
    await browser.runtime.getPlatformInfo();
    return await work();
  } finally {
    inUse.delete(credentials);
    if (!inUse.size) onAuthRequired.removeListener(answer);
  }
}
