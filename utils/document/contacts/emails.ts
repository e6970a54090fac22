import { parse } from 'tldts';

const bracketed = (words: string): string => ` ?[[({<] ?(?:${words}) ?[\\])}>] ?`;
const AT = `${bracketed('at|ät|@|a|arroba|arobase|chiocciola')}| @ |[@＠]`;
const DOT = `${bracketed('dot|punkt|point|punto|\\.')}| (?:dot|punkt) `;
const NAME = `(?<![\\p{L}\\w.%+/-])\\w[\\w%+'-]{0,63}(?:(?:\\.|${DOT})[\\w%+'-]{1,63}){0,4}`;
const LABEL = '[\\p{L}\\d-]{1,63}';
// A bare "at" is an ordinary word, unless the dot is spelled out too.
const ADDRESS = new RegExp(`${NAME}(?:${AT}| at (?=${LABEL}(?:${DOT})))${LABEL}(?:(?:\\.|${DOT})${LABEL}){1,5}`, 'giu');
const PLACEHOLDER =
  /^(?:no-?reply|do-?not-?reply|your\.?(?:name|e?mail)?|name|user(?:name)?|john\.?doe|max\.?mustermann|[\da-f]{32})@|@(?:example\.(?:com|org|net)|(?:your|my)?(?:domain|site|website|company)\.com|beispiel\.de|\dx\.\w+)$/;
const GENERAL = /^(?:info|contact[os]?|kontakt|hello|hallo|office|mail|post|[ei]nquiries|sales|service|team|bonjour)@/;
const SPECIAL =
  /^(?:privacy|datenschutz|dpo|dsb|gdpr|rgpd|abuse|(?:web|post|host)master|jobs?|careers?|bewerbung|presse?|legal)@/;
const AUTHORITY =
  /@(?:.*\.)?(?:ico\.org\.uk|cnil\.fr|aepd\.es|gpdp\.it|ec\.europa\.eu|bfdi\.bund\.de|(?:lda|ldi|lfdi?|datenschutz)[.-].*)$/;

/** An unknown ending is more likely a file's, as in logo@2x.png. */
const hasDomain = (address: string): boolean =>
  Boolean(parse(address.replace(/.*@/, '')).isIcann) || /\.(?:example|test|localhost)$/.test(address);

/** The email addresses in a text, also those that are spelled out against programs. */
export function emailsIn(text: string): { value: string; at: number }[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: written, index: at }) => {
    const value = written
      .replace(new RegExp(`${AT}| at `, 'iu'), '@')
      .replace(new RegExp(DOT, 'giu'), '.')
      // A sentence may follow without a space.
      .replace(/(@.+\.[a-z]{2,})\.[A-Z][a-z]+$/, '$1')
      .toLowerCase();
    return hasDomain(value) && !PLACEHOLDER.test(value) ? { value, at } : [];
  });
}

const ownerOf = (host: string): string => parse(host, { allowPrivateDomains: true }).domainWithoutSuffix ?? host;

/** Whether the address is at the site's own domain, under whichever ending. */
export const isAtSite = (email: string, pageUrl: string): boolean =>
  ownerOf(email.replace(/.*@/, '')) === ownerOf(new URL(pageUrl).hostname);

export const isOfAuthority = (email: string): boolean => AUTHORITY.test(email);

/** An address for everyone comes before a person's, and that before one for a special purpose. */
export const purposeScore = (email: string): number => (GENERAL.test(email) ? 2 : SPECIAL.test(email) ? -6 : 0);
