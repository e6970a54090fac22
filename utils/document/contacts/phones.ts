import { isPossiblePhoneNumber, isSupportedCountry, isValidPhoneNumber, type CountryCode } from 'libphonenumber-js/max';
import type { PageText } from './page-text';
import { FAX_LABEL, OTHER_NUMBER, PHONE_LABEL } from './words';

// The groups of a number. It ends before an hour or a range of days, as in "020 7946 0011 9am".
const NUMBER =
  /(?:(?<![\p{sc=Latin}\d+/#-])|(?<=TEL|Tel|FAX|Fax))\(?(?:\+ ?)?\d+(?:(?:\) ?[-/]? ?| ?\(| ?[-–‑/] ?|[ .])\d+(?![\d:%€]|[ap]m|h\b)){0,7}/gu;
const DATE =
  /^(?:\d{1,2}[./-]\d{1,2}[./-](?:19|20)\d\d|(?:19|20)\d\d[./-]\d\d?[./-]\d\d?|(?:19|20)\d\d ?[-–/] ?(?:19|20)\d\d|\d\d?\.\d\d ?[-–] ?\d\d?\.\d\d)(?!\d)/;
const NORTH_AMERICAN = /^(?:1[ -])?(?:\(\d{3}\) ?|\d{3}-)\d{3}-\d{4}$/;
// Where numbers have no leading zero, only their groups tell them from other digits.
const NATIONAL = /^\(?0\d+\D|^\d{2,3}(?: \d{2,3}){2,3}$/;
const FAX_AFTER = /^ ?\((?:tele)?fax\)|^ (?:tele)?fax ?(?:\n(?![ \d+(])|$)/i;
const BOTH = /(?:tel|phone|fon)\p{L}*\.? ?(?:[/&+]|and|und|et) ?(?:tele)?fax/iu;
const DIGITS = { min: 7, max: 15 };

/** By the site's domain, else by the page's language. */
export function countryOf(doc: Document, pageUrl: string): CountryCode | undefined {
  const ending = new URL(pageUrl).hostname.replace(/.*\./, '').replace(/^uk$/, 'gb');
  const language = doc.documentElement.lang.replace(/.*-/, '');
  return [ending, language].map((code) => code.toUpperCase()).find((code) => isSupportedCountry(code));
}

export function mayBePhone(text: string): boolean {
  const digits = text.replace(/\D/g, '');
  if (digits.length < DIGITS.min || digits.length > DIGITS.max || /^(\d)\1+$|^0?1234567/.test(digits)) return false;
  return !DATE.test(text) && (!text.startsWith('+') || isPossiblePhoneNumber(text.replace('(0)', '')));
}

/** Whether the words around a number call it a fax, and not a phone as well. */
export function isFax(page: PageText, start: number, end: number): boolean {
  const label = page.labelBefore(start);
  const isCalledFax =
    FAX_LABEL.test(label) && !BOTH.test(label) && !PHONE_LABEL.test(label.split(FAX_LABEL).at(-1) ?? '');
  return isCalledFax || FAX_AFTER.test(page.text.slice(end, end + 12));
}

export interface WrittenNumber {
  value: string;
  at: number;
  as: 'fax' | 'labelled' | 'unlabelled';
}

/** Digits are a phone number only if a label says so, or if they are written as a valid one and as nothing else is. */
export function numbersIn(page: PageText, country?: CountryCode): WrittenNumber[] {
  return [...page.text.matchAll(NUMBER)].flatMap(({ 0: written, index: at }): WrittenNumber[] => {
    // Two numbers may stand side by side.
    const first = /^(.{9,}?\d) [-–/] (?=[\d(].{8,})/.exec(written)?.[1] ?? written;
    const value = first.includes(')') ? first : first.replace(/^\(| ?\(.*/g, '');
    if (!mayBePhone(value)) return [];
    if (isFax(page, at, at + written.length)) return [{ value, at, as: 'fax' }];
    const label = page.labelBefore(at);
    if (OTHER_NUMBER.test(label.split(PHONE_LABEL).at(-1) ?? '')) return [];
    if (PHONE_LABEL.test(label)) return [{ value, at, as: 'labelled' }];
    const isAlone = /(?:^|[\n|·•]) ?$/.test(page.text.slice(Math.max(0, at - 2), at)) && !/:\s*$/.test(label);
    const isValid = NORTH_AMERICAN.test(value)
      ? (isAlone || value.includes('(')) && isValidPhoneNumber(value, 'US')
      : (/^\(?\+/.test(value) || (isAlone && NATIONAL.test(value))) && isValidPhoneNumber(value, country);
    return isValid ? [{ value, at, as: 'unlabelled' }] : [];
  });
}
