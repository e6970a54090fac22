import { browser, type Browser } from 'wxt/browser';
import { withoutFragment } from '../../core/urls';
import { addRules } from './request-rules';

type Rule = Omit<Browser.declarativeNetRequest.Rule, 'id'>;

// Earlier versions accept a condition on response headers and ignore it, which would block every page.
// https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/API/declarativeNetRequest/HeaderInfo
const FIRST_CHROME_WITH_HEADER_CONDITIONS = 128;
const PREFIXES = ['http://', 'https://', '//'];
const PRIORITY = { block: 1, allow: 2, hold: 3, allowInHold: 4, redirect: 6 };

const hasHeaderConditions = (): boolean =>
  Number(/Chrome\/(\d+)/.exec(navigator.userAgent)?.[1]) >= FIRST_CHROME_WITH_HEADER_CONDITIONS;

/**
 * A rule does nothing on a site that Gleaner has no access to. So a redirect to another site is stopped at the response
 * that names it, which comes from a site that Gleaner has access to.
 */
function redirectRule(condition: object, hosts: string[]): Rule {
  const withPorts = hosts.flatMap((host) => (/:\d+$/.test(host) ? host : [host, `${host}:80`, `${host}:443`]));
  const origins = withPorts.flatMap((host) => PREFIXES.map((prefix) => prefix + host));
  const location = {
    header: 'location',
    values: PREFIXES.map((prefix) => `${prefix}*`),
    excludedValues: origins.flatMap((origin) => [origin, `${origin}/*`, `${origin}\\?*`, `${origin}#*`]),
  };
  const action = { type: 'block' };
  return { priority: PRIORITY.redirect, action, condition: { ...condition, responseHeaders: [location] } } as Rule;
}

/** Keeps one of Gleaner's own tabs from being sent to any other site, where the user's cookies would go with it. */
export async function confineTab(tabId: number, sites: string[]): Promise<() => Promise<void>> {
  const condition = { tabIds: [tabId], resourceTypes: ['main_frame'] };
  const hosts = sites.flatMap((site) => [site, `www.${site}`]);
  const filters = hosts.flatMap((host) => [`|http://${host}/`, `|https://${host}/`]);
  const hasAllSites = await browser.permissions.contains({ origins: ['<all_urls>'] });
  return addRules([
    { priority: PRIORITY.block, action: { type: 'block' }, condition },
    ...filters.map((urlFilter) => ({
      priority: PRIORITY.allow,
      action: { type: 'allow' },
      condition: { ...condition, urlFilter },
    })),
    ...(!hasAllSites && hasHeaderConditions() ? [redirectRule(condition, hosts)] : []),
  ] as Rule[]);
}

interface Hold {
  /** The site's host name. */
  hostname: string;
  /** The pages that the tab may go to. */
  allowed: string[];
  /** What it may not load as a frame, or in advance. */
  refused: string[];
}

/** Keeps a site's pages from sending a tab on by themselves. The tab then reports where it was to go. */
export function holdTab(tabId: number, { hostname, allowed, refused }: Hold): Promise<() => Promise<void>> {
  const exactly = (url: string): object => ({ urlFilter: `|${withoutFragment(url)}|`, isUrlFilterCaseSensitive: true });
  const rule = (priority: number, type: string, condition: object): object => ({
    priority,
    action: { type },
    condition: { tabIds: [tabId], resourceTypes: ['main_frame'], ...condition },
  });
  const resourceTypes = ['sub_frame', 'other'];
  return addRules([
    rule(PRIORITY.hold, 'block', { initiatorDomains: [hostname] }),
    ...allowed.flatMap((url) =>
      [exactly(url), { urlFilter: `|${withoutFragment(url)}#` }].map((one) => rule(PRIORITY.allowInHold, 'allow', one)),
    ),
    ...refused.map((url) => rule(PRIORITY.hold, 'block', { ...exactly(url), resourceTypes })),
  ] as Rule[]);
}
