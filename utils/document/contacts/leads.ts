import { pageAddress, parseUrl, siteOf } from '../../core/urls';
import { isOnOtherSite, leadsToOtherSite } from '../../model/contacts/site-links';
import type { PageText } from './page-text';
import { ABOUT_PAGE, CONTACT_PAGE, LEGAL_PAGE, PRIVACY_PAGE, WEBSITE } from './words';

const KINDS = [CONTACT_PAGE, LEGAL_PAGE, ABOUT_PAGE, PRIVACY_PAGE];
const FILE = /\.(?:pdf|vcf|jpe?g|png|zip|docx?)$/i;
// A longer text is a headline that happens to have the word.
const MAX_LABEL_LENGTH = 40;
const MAX_OF_A_KIND = 2;

export const hrefOf = (link: Element): string => parseUrl(link.getAttribute('href') ?? '', link.baseURI)?.href ?? '';

const labelOf = (link: Element): string =>
  link.textContent?.trim() ||
  link.getAttribute('aria-label') ||
  link.getAttribute('title') ||
  link.querySelector('img')?.alt ||
  '';

/** The page's links to its site's contact, legal and like pages: the best of each kind, then the second best. */
export function leadsOf({ links }: PageText, pageUrl: string): string[] {
  const own = links.flatMap(({ element }) => {
    const url = pageAddress(hrefOf(element));
    const path = parseUrl(url)?.pathname ?? '';
    if (!/^http/.test(url) || siteOf(url) !== siteOf(pageUrl) || url === pageUrl || FILE.test(path)) return [];
    const names = [labelOf(element), url.split('/').slice(3).findLast(Boolean) ?? ''];
    return { url, names: names.filter((name) => name.length <= MAX_LABEL_LENGTH) };
  });
  const byKind = KINDS.map((kind) => {
    const matches = own.map(({ url, names }) => ({ url, names: names.filter((name) => kind.test(name)) }));
    const best = matches
      .filter(({ names }) => names.length)
      .sort((a, b) => b.names.length - a.names.length || a.url.length - b.url.length);
    return [...new Set(best.map(({ url }) => url))].slice(0, MAX_OF_A_KIND);
  });
  return [...new Set([...byKind.flatMap((urls) => urls.slice(0, 1)), ...byKind.flat()])];
}

/** On a firm's page in a directory: the link that is called its website, else the only other site in the content. */
export function websiteOf(page: PageText, pageUrl: string): string | undefined {
  const outward = page.links
    .filter(
      ({ start, element }) =>
        !page.isInFrame(start) && !page.isOfThirdParty(start) && !element.closest('[class*=advert], [class*=sponsor]'),
    )
    .map(({ start, element }) => ({ url: hrefOf(element), label: labelOf(element), before: page.labelBefore(start) }))
    .filter(
      ({ url, label }) =>
        leadsToOtherSite(url, pageUrl) ||
        (siteOf(url) === siteOf(pageUrl) && /^(?:visit )?web ?s\w+$|^www\./i.test(label)),
    );
  const named =
    outward.find(({ label, before }) => WEBSITE.test(label) || WEBSITE.test(before)) ??
    outward.find(
      ({ url, label }) => label.startsWith('www.') || (isOnOtherSite(url, pageUrl) && label.includes(siteOf(url))),
    );
  const isOneSite = new Set(outward.map(({ url }) => siteOf(url))).size === 1;
  return (named ?? (isOneSite ? outward[0] : undefined))?.url;
}
