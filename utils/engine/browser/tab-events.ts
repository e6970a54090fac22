import { browser, type Browser } from 'wxt/browser';
import { Notifier } from '../../core/async';
import type { TabNote } from '../../model/messages/page-calls';
import { willAnswer } from './http-auth';

/** What the network said about a frame's latest navigation. Known only on sites that Gleaner has access to. */
export interface Navigation {
  url: string;
  redirectedFrom?: string;
  status?: number;
  retryAfter?: string;
  refresh?: string;
  /** Those that may tell of a list's further pages. */
  headers?: [name: string, value: string][];
  /** A file that the browser saves or cannot show as a page. */
  isFile?: boolean;
  error?: string;
}

export interface TabEvents {
  readonly notifier: Notifier;
  readonly navigations: Map<number, Navigation>;
  closed: boolean;
  /** A person has pressed something in it. */
  isTouched?: boolean;
  /** The address that its page last set out to load. */
  destination?: string;
}

const PAGE_TYPES = /html|xml|^text\/plain|json|^$/i;
const driven = new Map<number, TabEvents>();

export const isDriven = (tabId: number): boolean => driven.has(tabId);
export const noteDocument = (tabId: number): void => driven.get(tabId)?.notifier.notify();

export function noteFromPage(tabId: number, { isTouched, destination }: TabNote): void {
  const events = driven.get(tabId);
  if (!events) return;
  events.isTouched ||= isTouched === true;
  if (typeof destination === 'string') events.destination = destination;
  events.notifier.notify();
}

export function watchTab(tabId: number): TabEvents {
  const events = { notifier: new Notifier(), navigations: new Map(), closed: false };
  driven.set(tabId, events);
  return events;
}

export function unwatchTab(tabId: number): void {
  driven.delete(tabId);
}

function note(details: { tabId: number; frameId: number }, navigation: Navigation): undefined {
  const events = driven.get(details.tabId);
  events?.navigations.set(details.frameId, navigation);
  events?.notifier.notify();
}

function onHeaders(details: Browser.webRequest.OnHeadersReceivedDetails): undefined {
  const header = (name: string): string | undefined =>
    details.responseHeaders?.find((one) => one.name.toLowerCase() === name)?.value;
  const { url, statusCode: status } = details;
  // A challenge that is about to be answered is not the page's status.
  if (status === 407 || (status === 401 && willAnswer(url, details.requestId))) return undefined;
  const location = status >= 300 && status < 400 && header('location');
  if (location)
    return note(details, { url: URL.canParse(location, url) ? new URL(location, url).href : url, redirectedFrom: url });
  const saved = /^attachment/i.test(header('content-disposition') ?? '');
  const isFile = status < 300 && (saved || status === 204 || !PAGE_TYPES.test(header('content-type') ?? ''));
  const headers = (details.responseHeaders ?? [])
    .filter(({ name }) => /^link$|total/i.test(name))
    .map(({ name, value = '' }): [string, string] => [name, value.replace(/[^ -~]+/gu, encodeURI)]);
  note(details, { url, status, retryAfter: header('retry-after'), refresh: header('refresh'), headers, isFile });
}

function onError(details: Browser.webRequest.OnErrorOccurredDetails): void {
  const known = driven.get(details.tabId)?.navigations.get(details.frameId);
  // A navigation is "aborted" whenever another one replaces it.
  if (/ABORTED/.test(details.error)) return;
  // A redirect that the fence stops is reported under the address that it came from.
  const isFencedRedirect = /BLOCKED_BY_CLIENT/.test(details.error) && known?.redirectedFrom === details.url;
  note(details, { ...known, url: isFencedRedirect ? known.url : details.url, error: details.error });
}

/** The browser ties these listeners to the access that Gleaner has when they are added, so each run adds them anew. */
export function setNetworkWatched(wanted: boolean): void {
  const { onHeadersReceived, onErrorOccurred } = browser.webRequest;
  onHeadersReceived.removeListener(onHeaders);
  onErrorOccurred.removeListener(onError);
  if (!wanted) return;
  const filter: Browser.webRequest.RequestFilter = {
    urls: ['http://*/*', 'https://*/*'],
    types: ['main_frame', 'sub_frame'],
  };
  onHeadersReceived.addListener(onHeaders, filter, ['responseHeaders']);
  onErrorOccurred.addListener(onError, filter);
}

export function listenToTabs(): void {
  browser.tabs.onUpdated.addListener(noteDocument);
  browser.tabs.onRemoved.addListener((tabId) => {
    const events = driven.get(tabId);
    if (events) events.closed = true;
    events?.notifier.notify();
  });
}
