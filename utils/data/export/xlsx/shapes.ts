// Which texts are nothing but a price, a number or a date. Converting any other would lose some of what it says.
import { CURRENCY } from '../../../model/convert/currencies';
import { plainText } from '../../../model/convert/locale';
import { folded, isWeekday, monthNamed } from '../../../model/convert/month-names';

export interface Amount {
  /** The currency before or after the digits, with its space. Both are empty for a plain number. */
  before: string;
  after: string;
  numeral: string;
}

const MAX_LENGTH = 60;
// Excel keeps 15 digits.
const MAX_DIGITS = 15;

const UNIT = String.raw`[\p{L}\p{Sc}]{1,4}\.?`;
const AMOUNT = new RegExp(String.raw`^-?(${UNIT} ?)?-?(\d(?:[\d.,'’ ]*\d)?)(?:[.,]-+)?( ?${UNIT})?$`, 'u');
// Cents among dollars would be summed as dollars.
const SIGN = /^(?:[A-Z]{0,3}(?![¢￠])\p{Sc}|\p{Sc}[A-Z]{2}|[円元원])$/u;
const WELL_KNOWN =
  /^(?:USD|EUR|GBP|CHF|JPY|CNY|INR|AUD|NZD|CAD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|Rs|Rp|[Kk]r|zł|Kč|lei)$/;

/** Many currency codes are also words or brands: "TOP 10", "AMD 5600", "R12". Those need cents. */
function isCurrency(unit: string, numeral: string): boolean {
  if (SIGN.test(unit) || WELL_KNOWN.test(unit)) return true;
  return CURRENCY.exec(unit)?.[0] === unit && /[.,]\d\d$/.test(numeral);
}

/** Phone numbers, addresses of computers and ids are written so. */
const isCodeLike = (numeral: string): boolean => /^\d{7,}$|^\d+(?: \d+)+$|^\d+(?:\.\d+){2,}$/.test(numeral);

export function amountIn(text: string): Amount | undefined {
  const [, before = '', numeral, after = ''] = (text.length <= MAX_LENGTH && AMOUNT.exec(plainText(text))) || [];
  // In "$.99" the point is not part of the currency, as it is in "Rs.99".
  if (!numeral || (before && after) || /\p{Sc}\.$/u.test(before)) return undefined;
  if (/^0\d/.test(numeral) || numeral.replace(/\D/g, '').length > MAX_DIGITS) return undefined;
  const unit = currencyOf({ before, numeral, after });
  const isAmount = unit ? isCurrency(unit, numeral) : !isCodeLike(numeral);
  return isAmount ? { before, numeral, after } : undefined;
}

export const currencyOf = ({ before, after }: Amount): string => (before || after).trim().replace(/\.$/, '');

/** A number format that shows the value with the currency and the decimals that the page gave it. */
export function formatOf({ before, numeral, after }: Amount, value: number): string {
  const [, whole = numeral, last = ''] = /^(.*)[.,](\d+)$/.exec(numeral) ?? [];
  const hasDecimals = last !== '' && (last.length !== 3 || Number(numeral.replace(/\D/g, '')) !== Math.abs(value));
  const isGrouped = /\D/.test(hasDecimals ? whole : numeral);
  const digits = (isGrouped ? '#,##0' : '0') + (hasDecimals ? `.${'0'.repeat(last.length)}` : '');
  return `${before && `"${before}"`}${digits}${after && `"${after}"`}`;
}

const DATE_CHARACTERS = /^[\p{L}\p{M}\d ,./:+-]+$/u;
const YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)/;
// Without a month's name, digits like these are more likely a code.
const EARLY_YEAR = /(?<!\d)1[0-8]\d\d(?!\d)/;
// Programs are numbered 2024.1.3, whereas a date with dots is mostly written 2024.01.03.
const VERSION = /^\d{4}\.(?:\d\.\d\d?|\d\d\.\d)$/;
const DATE_WORD = /^(?:st|nd|rd|th|er|of|del?|at|um|à|[ap]m?|m|t|z|utc|gmt|uhr|[年月日년월일])$/iu;

/** "3 May 2026", but not "until 3 May 2026". */
export function isOnlyDate(text: string): boolean {
  if (text.length > MAX_LENGTH) return false;
  const plain = plainText(text);
  if (!(YEAR.test(plain) || EARLY_YEAR.test(plain)) || VERSION.test(plain) || !DATE_CHARACTERS.test(plain))
    return false;
  const isMonth = (word: string): boolean => [false, true].some((widely) => monthNamed(folded(word), '', widely));
  const [first, ...rest] = plain.match(/[\p{L}\p{M}]+/gu) ?? [];
  if (!YEAR.test(plain) && ![first ?? '', ...rest].some((word) => word && isMonth(word))) return false;
  const isCalendarWord = (word: string): boolean => isMonth(word) || isWeekday(folded(word), '');
  const belongs = (word: string): boolean => DATE_WORD.test(word) || isCalendarWord(word);
  // "T-2026-03-04" is a code.
  const beginsWell = /^\d/.test(plain) || (first !== undefined && isCalendarWord(first));
  const hasDay = (plain.match(/\d+/g) ?? []).length >= (first && /^[^年]*$/.test(plain) ? 2 : 3);
  return beginsWell && hasDay && (first === undefined || belongs(first)) && rest.every(belongs);
}
