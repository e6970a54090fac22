import { fromBase64 } from '../../core/base64';
import { bytesWithin } from '../../core/streams';
import { parseUrl } from '../../core/urls';
import type { PostedForm } from '../../model/run/caught-request';
import type { Task } from '../../model/run/types';
import { fetchAsNavigation } from '../browser/request-rules';
import { TOP_FRAME, type Tab } from '../browser/tab';
import { redirectTarget, watchRedirectsIn } from '../fetch/redirects';
import type { FetchResult } from '../fetch/request';
import type { LiveHost } from './live-page';

export interface TabRequest {
  url: string;
  /** The page to ask from. If it has another origin, the origin's front page takes its place. */
  from: string;
  maxBytes: number;
  /** Otherwise a redirect is given back, for the caller to judge. */
  followsRedirects: boolean;
  form?: PostedForm;
  /** The frame to ask from, if not the top one. */
  frameId?: number;
  wantsBody?: (headers: Headers) => boolean;
}

export type TabResponse = FetchResult | { redirect: string };

const MAX_PAGE_BYTES = 20_000_000;

async function* partsFrom(tab: Tab, frameId: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const next = (): Promise<string | null> => tab.call(frameId, 'responsePart', null, signal);
  for (let part = await next(); part !== null; part = await next()) yield fromBase64(part);
}

/** Only a page of the same origin may read a response. A tab that shows one already is used as it is. */
async function showOrigin(host: LiveHost, task: Task, tab: Tab, page: string): Promise<void> {
  const shown = await tab.call(TOP_FRAME, 'ping', null, host.signal).catch(() => undefined);
  if (parseUrl(shown?.url ?? '')?.origin === new URL(page).origin) return;
  await host.tabs.confine(tab, host.scope.sitesNear(task, page));
  await host.pace.slot(page);
  await tab.open(page, host.signal);
  // The page's scripts may set the cookies that the site asks for.
  await tab.call(TOP_FRAME, 'calm', null, host.signal);
}

/** Fetches from within the page that a tab shows. */
export async function askInTab({ signal }: LiveHost, tab: Tab, asked: TabRequest): Promise<TabResponse | undefined> {
  const { url, from, followsRedirects, wantsBody, maxBytes, form, frameId = TOP_FRAME } = asked;
  const forgetRule = await fetchAsNavigation(tab.id, url.startsWith('blob:') ? from : url);
  const stopWatching = await watchRedirectsIn(tab.id);
  try {
    const askedAt = performance.now();
    const response = await tab.call(frameId, 'request', { url, referrer: from, followsRedirects, form }, signal);
    const responseMs = performance.now() - askedAt;
    if (!response) {
      const redirect = await redirectTarget(url, signal);
      return redirect ? { redirect } : undefined;
    }
    const headers = new Headers(response.headers);
    const isWanted = response.status < 300 && wantsBody?.(headers) !== false;
    const bytes = isWanted ? await bytesWithin(partsFrom(tab, frameId, signal), maxBytes) : undefined;
    await tab.call(frameId, 'endResponse', null, signal);
    return { ...response, headers, responseMs, bytes };
  } finally {
    stopWatching();
    await forgetRule();
  }
}

/**
 * Fetches from within a page of the site, which has its partitioned cookies. Going there instead would save a file in
 * the user's downloads, and follow any redirect. Undefined if the tab cannot do it.
 */
export async function requestInTab(host: LiveHost, task: Task, asked: TabRequest): Promise<TabResponse | undefined> {
  const { origin } = new URL(asked.url);
  const from = parseUrl(asked.from)?.origin === origin ? asked.from : `${origin}/`;
  const tab = await host.tabs.take(asked.url);
  let isReusable = false;
  try {
    await showOrigin(host, task, tab, from);
    await host.pace.slot(asked.url);
    const response = await askInTab(host, tab, { ...asked, from });
    isReusable = true;
    return response;
  } catch {
    host.signal.throwIfAborted();
    return undefined;
  } finally {
    await host.tabs.release(tab, isReusable);
  }
}

/** Fetches a page from within the user's tab, which needs no access to the site and leaves the tab where it is. */
export async function requestInUsersTab(host: LiveHost, url: string): Promise<FetchResult | undefined> {
  const tab = await host.tabs.lendUsersTab(url);
  if (!tab) return undefined;
  await host.pace.slot(url);
  const response = await askInTab(host, tab, { url, from: url, maxBytes: MAX_PAGE_BYTES, followsRedirects: true });
  return response && 'status' in response ? response : undefined;
}
