import { browser, type Browser } from 'wxt/browser';

type Rule = Browser.declarativeNetRequest.Rule;

// A blocked picture would fire its error handler, which on many sites swaps the real address for a stand-in.
const EMPTY_PICTURE = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

let lastId = 0;

/** Gives the way to take the rules back. */
async function addRules(rules: Omit<Rule, 'id'>[]): Promise<() => Promise<void>> {
  const addRules = rules.map((rule) => ({ ...rule, id: ++lastId }));
  const removeRuleIds = addRules.map(({ id }) => id);
  await browser.declarativeNetRequest.updateSessionRules({ addRules, removeRuleIds });
  return () => browser.declarativeNetRequest.updateSessionRules({ removeRuleIds });
}

/** Keeps one of Gleaner's own tabs from loading pictures, media and fonts. */
export const spareTab = (tabId: number): Promise<() => Promise<void>> =>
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

/** Keeps one of Gleaner's own tabs from being sent to any other site, where the user's cookies would go with it. */
export function confineTab(tabId: number, sites: string[]): Promise<() => Promise<void>> {
  const condition = { tabIds: [tabId], resourceTypes: ['main_frame'] };
  const filters = sites.flatMap((site) =>
    ['http', 'https'].flatMap((s) => [`|${s}://${site}/`, `|${s}://www.${site}/`]),
  );
  return addRules([
    { priority: 1, action: { type: 'block' }, condition },
    ...filters.map((urlFilter) => ({ priority: 2, action: { type: 'allow' }, condition: { ...condition, urlFilter } })),
  ] as Omit<Rule, 'id'>[]);
}

/** `fetch` cannot name another site as the Referer, so a rule does it for the extension's own request. */
export const sendReferer = (url: string, referer: string): Promise<() => Promise<void>> =>
  addRules([
    {
      action: { type: 'modifyHeaders', requestHeaders: [{ header: 'referer', operation: 'set', value: referer }] },
      condition: { tabIds: [-1], initiatorDomains: [location.hostname], urlFilter: `|${url.slice(0, 1000)}` },
    },
  ] as Omit<Rule, 'id'>[]);

export async function removeLeftoverRules(): Promise<void> {
  const removeRuleIds = (await browser.declarativeNetRequest.getSessionRules()).map(({ id }) => id);
  if (removeRuleIds.length) await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds });
}
