// What an address says about a request. These only shorten or lengthen a wait; what the request then does decides.

const word = (words: string): RegExp => new RegExp(`(?:^|[^a-z])(?:${words})(?:[^a-z]|$)`, 'i');

const TRACKING = word(
  'analytics|beacon|telemetry|collect|pixel|pagead|adserver|ads?|adverts?|prebid|doubleclick|track(?:ing)?|rum|heartbeat|ping|log',
);
const LISTENING = word('(?:long)?-?poll(?:ing)?|comet|subscribe|listen|notifications|presence|keep-?alive|sse');
const PAGING = /(?:^|[?&"{,/_])(?:page(?:_?(?:no|num(?:ber)?|index))?|offset|cursor|after|start|skip|limit)"?[=:/]/i;

export type RequestKind = 'paging' | 'noise' | 'unknown';

/** `paging` asks for a part of a list; `noise` reports on the visitor, fetches adverts or listens for news. */
export function requestKind(url: URL, body: string): RequestKind {
  const name = url.hostname + url.pathname;
  // A tracker sends the page's address along, so only a plain number or cursor counts as paging there.
  const asksForPage = PAGING.test(url.pathname + url.search) || PAGING.test(body);
  if (TRACKING.test(name)) return /[?&](?:page|offset)=\d+(?:&|$)/.test(url.search) ? 'unknown' : 'noise';
  if (LISTENING.test(name)) return /[?&](?:page|offset)=/.test(url.search) ? 'unknown' : 'noise';
  return asksForPage ? 'paging' : 'unknown';
}

/** Hosts that share their last two labels are taken to have one owner. */
export const isOwnHost = (url: URL): boolean =>
  url.hostname.split('.').slice(-2).join() === location.hostname.split('.').slice(-2).join();
