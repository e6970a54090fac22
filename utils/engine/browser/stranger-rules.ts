import { addRules } from './request-rules';

// Above the rules of `confineTab`. Header rules have to outrank every `allow`.
const PRIORITY = { block: 3, allow: 4, headers: 5 };
const RESOURCES = 'sub_frame stylesheet script image font object xmlhttprequest ping media websocket other'.split(' ');
// An IP address in any form, or a name without a dot.
const NO_PUBLIC_NAME = '^[a-z]+://([^/]*@)?(\\[|[0-9.]+[:/]|[^./]+\\.?[:/])';
const PRIVATE_DOMAINS = 'localhost localdomain local lan home corp internal intranet home.arpa'.split(' ');
// What a page opens in a new window would be outside this tab's rules.
const NO_WINDOWS = 'sandbox allow-scripts allow-same-origin allow-forms';

/** Holds a tab to one origin, with no cookies, no other windows and no frames of other sites. */
export function visitAsStranger(tabId: number, url: string, blocksPrivate: boolean): Promise<() => Promise<void>> {
  const { origin, hostname } = new URL(url);
  // The browser tries HTTPS first. It goes back to HTTP if that try fails, but not if it is blocked.
  const origins = new Set([origin, origin.replace(/^http:/, 'https:')]);
  const rule = (priority: number, action: object, condition: object): object => ({
    priority,
    action,
    condition: { tabIds: [tabId], ...condition },
  });
  const documents = { resourceTypes: ['main_frame', 'sub_frame'] };
  const elsewhere = {
    resourceTypes: RESOURCES,
    ...(!hostname.startsWith('[') && { excludedRequestDomains: [hostname] }),
  };
  const headers = {
    type: 'modifyHeaders',
    requestHeaders: [{ header: 'cookie', operation: 'remove' }],
    responseHeaders: [
      { header: 'set-cookie', operation: 'remove' },
      { header: 'content-security-policy', operation: 'append', value: NO_WINDOWS },
    ],
  };
  const privateHosts = blocksPrivate ? [{ regexFilter: NO_PUBLIC_NAME }, { requestDomains: PRIVATE_DOMAINS }] : [];
  return addRules([
    rule(PRIORITY.block, { type: 'block' }, documents),
    ...[...origins].map((one) => rule(PRIORITY.allow, { type: 'allow' }, { ...documents, urlFilter: `|${one}/` })),
    rule(PRIORITY.headers, headers, { resourceTypes: ['main_frame', ...RESOURCES] }),
    ...privateHosts.map((hosts) => rule(PRIORITY.block, { type: 'block' }, { ...elsewhere, ...hosts })),
  ] as Parameters<typeof addRules>[0]);
}
