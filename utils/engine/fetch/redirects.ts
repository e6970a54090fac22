import { browser, type Browser } from 'wxt/browser';
import { Notifier } from '../../core/async';
import { parseUrl, withoutFragment } from '../../core/urls';

const REPORT_WAIT_MS = 500;
const MAX_KEPT = 500;
const WEB = ['http://*/*', 'https://*/*'];

const targets = new Map<string, string>();
const reported = new Notifier();
let isWatching = false;

function note({ url, statusCode, responseHeaders }: Browser.webRequest.OnHeadersReceivedDetails): undefined {
  const location = responseHeaders?.find(({ name }) => name.toLowerCase() === 'location')?.value;
  const target = location && statusCode >= 300 && statusCode < 400 && parseUrl(location, url);
  if (!target) return;
  if (targets.size > MAX_KEPT) targets.clear();
  targets.set(withoutFragment(url), target.href);
  reported.notify();
}

export const watchesRedirects = (): boolean => isWatching;

/** Hearing of every response slows fetching, so it begins at the first redirect. */
export async function watchRedirects(): Promise<void> {
  const { onHeadersReceived } = browser.webRequest;
  if (!onHeadersReceived.hasListener(note))
    onHeadersReceived.addListener(note, { urls: WEB, types: ['xmlhttprequest'], tabId: -1 }, ['responseHeaders']);
  // Calls reach the browser in order, so after this one the listener is in place.
  await browser.runtime.getPlatformInfo();
  isWatching = onHeadersReceived.hasListener(note);
}

/** The same for what one tab fetches. Returns a function that ends it. */
export async function watchRedirectsIn(tabId: number): Promise<() => void> {
  const { onHeadersReceived } = browser.webRequest;
  const listener: typeof note = (details) => note(details);
  onHeadersReceived.addListener(listener, { urls: WEB, types: ['xmlhttprequest'], tabId }, ['responseHeaders']);
  await browser.runtime.getPlatformInfo();
  return () => onHeadersReceived.removeListener(listener);
}

export function stopWatchingRedirects(): void {
  isWatching = false;
  browser.webRequest.onHeadersReceived.removeListener(note);
}

/** Where a fetch was redirected to, which `fetch` itself does not tell unless it goes there. */
export async function redirectTarget(url: string, signal: AbortSignal): Promise<string | undefined> {
  const from = withoutFragment(url);
  for (const until = Date.now() + REPORT_WAIT_MS; !targets.has(from) && Date.now() < until;) {
    await reported.wait(signal, until - Date.now());
  }
  const target = targets.get(from);
  targets.delete(from);
  return target;
}
