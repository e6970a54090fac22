// What an address says about a request. These only shorten or lengthen a wait; what the request then does decides.

const word = (words: string): RegExp => new RegExp(`(?:^|[^a-z])(?:${words})(?:[^a-z]|$)`, 'i');
const parameter = (names: string): RegExp => new RegExp(`(?:^|[?&"{,/_])(?:${names})"?[=:/]`, 'i');

const TRACKING = word(
  'analytics|beacon|telemetry|collect|pixel|pagead|adserver|ads?|adverts?|prebid|doubleclick|track(?:ing)?|rum|heartbeat|ping|log',
);
const LISTENING = word('(?:long)?-?poll(?:ing)?|comet|subscribe|listen|notifications|presence|keep-?alive|sse');
const PAGING = parameter('page(?:_?(?:no|num(?:ber)?|index))?|offset|start|skip|limit');
const CURSOR = parameter('cursor|after');
const LATER_PART = [
  /(?:^|[?&"{,/_])(?:p|pg|paged?|page_?(?:no|num(?:ber)?|index))"?[=:/]"?(?:[2-9]|[1-9]\d)/i,
  /(?:^|[?&"{,/_])(?:offset|start|skip|from)"?[=:/]"?[1-9]\d{0,5}(?![\d-])/i,
  /(?:^|[?&"{,/_])(?:cursor|after|before|max_id|page_?token|continuation)"?[=:/]"?(?!null)\w/i,
  /\/2(?:\/|\.\w+)?(?:\?|$)/,
];
// Timestamps, random numbers, and the parameters in which a poll names the last event that it received.
const VOLATILE_PARTS =
  /\d{10,}|0\.\d{6,}|[?&](?:since|after|cursor|seq|last\w*|ack|[ar]id|rev|version|ts?|_)=[^&\s]*/gi;

/** `paging` asks for a part of a list. `cursor` may do so, or may poll for updates. */
export type RequestKind = 'paging' | 'cursor' | 'tracking' | 'listening' | 'unknown';

export function requestKind(url: URL, body: string): RequestKind {
  const name = url.hostname + url.pathname;
  const has = (pattern: RegExp): boolean => pattern.test(url.pathname + url.search) || pattern.test(body);
  // A tracker sends the page's address along, so only a plain number counts as paging there.
  if (TRACKING.test(name)) return /[?&](?:page|offset)=\d+(?:&|$)/.test(url.search) ? 'unknown' : 'tracking';
  if (LISTENING.test(name)) return /[?&](?:page|offset)=/.test(url.search) ? 'unknown' : 'listening';
  return has(PAGING) ? 'paging' : has(CURSOR) ? 'cursor' : 'unknown';
}

/** Whether a request names a page, an offset or a cursor past the start of a list. */
export const asksForLaterPart = (url: URL, body: string): boolean =>
  LATER_PART.some((pattern) => pattern.test(url.pathname + url.search) || pattern.test(body));

/** What stays the same from one round of a poll to the next. */
export const withoutVolatileParts = (request: string): string => request.replace(VOLATILE_PARTS, '');
