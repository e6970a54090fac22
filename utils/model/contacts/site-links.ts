import { siteOf } from '../../core/urls';
import { mayBeFirmSite } from './networks';

const REDIRECTING =
  /\/(?:out|go|goto|away|exit|redir\w*|visit|click|website)(?:[/?.]|$)|[?&]\w+=(?:https?(?::|%3a)|www\.)/i;
// With fewer rows, one site in all of them may be chance.
const MIN_ROWS = 3;

export const isOnOtherSite = (link: string, pageUrl: string): boolean =>
  mayBeFirmSite(link) && siteOf(link) !== siteOf(pageUrl);

/** Whether a link leads to another site, directly or by the look of it through a redirect. */
export const leadsToOtherSite = (link: string, pageUrl: string): boolean =>
  isOnOtherSite(link, pageUrl) || (mayBeFirmSite(link) && REDIRECTING.test(link.replace(/^\w+:\/\/[^/]*/, '')));

/**
 * For each row, the link that best leads to its firm: to another site, else to its own page in the directory.
 * `rows` has each row's links, column by column. A link that all rows share, such as an advert, is no firm's.
 */
export function siteLinks(rows: (string | undefined)[][], pageUrl: string): (string | undefined)[] {
  const differs = (of: (link: string) => string): boolean[] =>
    (rows[0] ?? []).map(
      (first = '', i) => rows.length < MIN_ROWS || rows.some((row) => of(row[i] ?? '') !== of(first)),
    );
  const [bySite, byAddress] = [differs(siteOf), differs(String)];
  return rows.map((row) => {
    const links = row.map((link) => (link && mayBeFirmSite(link) ? link : ''));
    return (
      links.find((link, i) => bySite[i] && isOnOtherSite(link, pageUrl)) ??
      links.find((link, i) => byAddress[i] && !isOnOtherSite(link, pageUrl) && leadsToOtherSite(link, pageUrl)) ??
      links.find((link, i) => link && byAddress[i]) ??
      links.find((link) => isOnOtherSite(link, pageUrl))
    );
  });
}
