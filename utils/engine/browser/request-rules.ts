import { browser, type Browser } from 'wxt/browser';
import { DRIVEN_MARK } from '../../model/messages/driven-mark';

type Rule = Browser.declarativeNetRequest.Rule;

// A blocked picture would fire its error handler, which on many sites swaps the real address for a placeholder.
const EMPTY_PICTURE = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

// An `allow` rule, as in `confineTab`, turns off the header rules that do not outrank it.
const HEADER_PRIORITY = 5;
const DOCUMENTS = ['main_frame', 'sub_frame'];
const JSONP_ADDRESSES = ['callback=', 'jsonp', '^cb='];
const NO_TAB = -1;

/** Which caches may not answer from a stored copy: all on the way to the site, or only the browser's own. */
export type Freshness = 'allCaches' | 'browserCache';

const REVALIDATE = { header: 'cache-control', value: 'max-age=0' };
// Chrome does not use its cache for a request with If-Range, and servers must ignore it where there is no Range.
const SKIP_BROWSER_CACHE = import.meta.env.FIREFOX ? REVALIDATE : { header: 'if-range', value: '"0"' };

let lastId = 0;

/** Returns a function that removes the rules. */
export async function addRules(rules: Omit<Rule, 'id'>[]): Promise<() => Promise<void>> {
  const addRules = rules.map((rule) => ({ ...rule, id: ++lastId }));
  const removeRuleIds = addRules.map(({ id }) => id);
  await browser.declarativeNetRequest.updateSessionRules({ addRules, removeRuleIds });
  return () => browser.declarativeNetRequest.updateSessionRules({ removeRuleIds });
}

/** A rule's header is added after the CORS check, so it causes no preflight. */
function freshnessRule(freshness: Freshness, condition: object): Omit<Rule, 'id'> {
  const header = freshness === 'allCaches' ? REVALIDATE : SKIP_BROWSER_CACHE;
  const action = { type: 'modifyHeaders', requestHeaders: [{ ...header, operation: 'set' }] };
  return { priority: HEADER_PRIORITY, action, condition } as Omit<Rule, 'id'>;
}

function markRule(condition: object): Omit<Rule, 'id'> {
  const mark = { header: 'server-timing', operation: 'append', value: DRIVEN_MARK };
  const action = { type: 'modifyHeaders', responseHeaders: [mark] };
  return { priority: HEADER_PRIORITY, action, condition } as Omit<Rule, 'id'>;
}

/** Makes a tab ask the site for its pages and their data, though not for scripts and styles, and marks it as driven. */
export function driveTab(tabId: number, freshness: Freshness): Promise<() => Promise<void>> {
  const tabIds = [tabId];
  return addRules([
    freshnessRule(freshness, { tabIds, resourceTypes: [...DOCUMENTS, 'xmlhttprequest'] }),
    ...JSONP_ADDRESSES.map((urlFilter) => freshnessRule(freshness, { tabIds, resourceTypes: ['script'], urlFilter })),
    markRule({ tabIds, resourceTypes: DOCUMENTS }),
  ]);
}

/** The same for what a site's service worker fetches, which belongs to no tab. */
export function driveServiceWorker(hostname: string, freshness: Freshness): Promise<() => Promise<void>> {
  const fetched = { tabIds: [NO_TAB], resourceTypes: ['xmlhttprequest'] };
  // A page that Gleaner opens keeps Gleaner as its initiator when the worker passes the request on.
  const openedByUs = { ...fetched, initiatorDomains: [location.hostname], requestDomains: [hostname] };
  return addRules([
    freshnessRule(freshness, { ...fetched, initiatorDomains: [hostname] }),
    freshnessRule(freshness, openedByUs),
    markRule(openedByUs),
  ]);
}

/** Keeps one of Gleaner's own tabs from loading pictures, media and fonts. */
export const blockMedia = (tabId: number): Promise<() => Promise<void>> =>
  addRules([
    { action: { type: 'block' }, condition: { tabIds: [tabId], resourceTypes: ['media', 'font'] } },
    // Firefox redirects nothing to a data address, so there the pictures load.
    ...(import.meta.env.FIREFOX
      ? []
      : [
          {
            action: { type: 'redirect', redirect: { url: EMPTY_PICTURE } },
            condition: { tabIds: [tabId], resourceTypes: ['image'] },
          },
        ]),
  ] as Omit<Rule, 'id'>[]);

/** `fetch` cannot name another site as the Referer, so a rule does it for the extension's own request. */
export const sendReferer = (url: string, referer: string): Promise<() => Promise<void>> =>
  addRules([
    {
      action: { type: 'modifyHeaders', requestHeaders: [{ header: 'referer', operation: 'set', value: referer }] },
      condition: { tabIds: [NO_TAB], initiatorDomains: [location.hostname], urlFilter: `|${url.slice(0, 1000)}` },
    },
  ] as Omit<Rule, 'id'>[]);

/** A tab that fetches a link's address in place of going there sends the headers that the click would send. */
export function fetchAsNavigation(tabId: number, url: string): Promise<() => Promise<void>> {
  const requestHeaders = [
    { header: 'sec-fetch-mode', operation: 'set', value: 'navigate' },
    { header: 'sec-fetch-dest', operation: 'set', value: 'document' },
  ];
  const condition = { tabIds: [tabId], resourceTypes: ['xmlhttprequest'], urlFilter: `|${new URL(url).origin}/` };
  const action = { type: 'modifyHeaders', requestHeaders };
  return addRules([{ priority: HEADER_PRIORITY, action, condition }] as Omit<Rule, 'id'>[]);
}

export async function removeLeftoverRules(): Promise<void> {
  const removeRuleIds = (await browser.declarativeNetRequest.getSessionRules()).map(({ id }) => id);
  if (removeRuleIds.length) await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds });
}
