import { perLanguage, plainText } from './locale';

const MAX_TEXT_LENGTH = 200;
const NUMERAL = /(?:(?<![\p{L}.,])[.,])?\d+(?:[.,'’ʼ ٫٬]\d+)*(?:e[+-]?\d+)?/giu;
const GROUPED = /^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$/;
const CURRENCY_WORDS = [...Intl.supportedValuesOf('currency'), 'R[sMp]?', '[Kk]r', 'S?Fr', 'zł', 'Kč'].join('|');
const CURRENCY = new RegExp(String.raw`\p{Sc}|(?<!\p{L})(?:${CURRENCY_WORDS})(?!\p{L})`, 'u');
/** "1.2k" is not 1.2, and whether it is 1,200 or a temperature is not for us to say. */
const SCALE_LETTER = /^ ?(?:[kKMB]|T(?!\p{L}))(?![\p{L}/])|^ ?[万萬億亿千百兆만억천]/u;
const SCALE_WORD =
  /^ ?(?:thousand|hundred|dozen|tausend|(?:[mb]|tr)il+[ijhoóöa]\p{L}*|mil|mila|mille|mio|mrd|mds?|mln|mld|mn|bn|tn|tsd|tys|lakhs?|lacs?|crores?|cr|juta|ribu|rb|jt|bin|triệu|тыс\p{L}*|млн|млрд|милли[оа]\p{L}*|ألف|مليون)(?!\p{L})/iu;

const marksOf = perLanguage((locale) => {
  if (!locale) return undefined;
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const mark = (type: string): string | undefined => parts.find((part) => part.type === type)?.value;
  // Spain and Mexico use the two marks in opposite ways.
  return { decimal: mark('decimal'), group: mark('group'), needsEuro: locale.language === 'es' && !locale.region };
});

const ungrouped = (whole: string): string | undefined => {
  const marks = new Set(whole.match(/\D/g));
  const isValid = !marks.size || (marks.size === 1 && GROUPED.test(whole.replace(/\D/g, '_')));
  return isValid ? whole.replace(/\D/g, '') : undefined;
};

/** The digits with a point for the decimal mark, if the form or the language allows just one reading. */
function reading(numeral: string, text: string, language: string): string | undefined {
  const [, whole = '', mark, fraction] = /^(.*)([.,٫])(\d+)$/.exec(numeral) ?? [];
  const before = mark && !whole.includes(mark) ? ungrouped(whole) : undefined;
  const asDecimal = before === undefined ? undefined : `${before}.${fraction}`;
  const asWhole = mark === '٫' ? undefined : ungrouped(numeral);
  if (!asDecimal || !asWhole) return asDecimal ?? asWhole;
  const marks = marksOf(language);
  if (!marks || (marks.needsEuro && !/€|\bEUR/i.test(text))) return undefined;
  return mark === marks.decimal ? asDecimal : mark === marks.group ? asWhole : undefined;
}

/** Whether the words around the digits make them a bound, a fraction, a multiple or part of a code. */
function changesMeaning(before: string, after: string): boolean {
  const isPriced = CURRENCY.test(before);
  if (/[<>≤≥±]/.test(before) || /^ ?(?:\+$|\+ |[\p{No}])|^-$|^ -$/u.test(after)) return true;
  if (SCALE_LETTER.test(after) || SCALE_WORD.test(after) || (isPriced && /^ ?[mb](?![\p{L}²³])/u.test(after)))
    return true;
  const word = /[\p{sc=Latin}]+$/u.exec(before)?.[0];
  return /\p{No}/u.test(before) || (word !== undefined && word !== 'x' && !CURRENCY.test(word));
}

function signOf(before: string, after: string, digits: string): number | undefined {
  const withoutCurrency = (text: string): string => text.replace(/[A-Z]{0,2}\p{Sc}/u, '').replace(CURRENCY, '');
  const left = withoutCurrency(before);
  const right = withoutCurrency(after);
  if (/\( *$/.test(left) && /^[ %]*\)/.test(right)) {
    // "(12.50)" and "($12)" are losses; "(12)" may be one, or a count of reviews.
    const isAmount = left !== before || right !== after || right.includes('%') || /\.\d\d$/.test(digits);
    return isAmount && !/\p{L}/u.test(left) ? -1 : undefined;
  }
  if (!/- *$/.test(left)) return 1;
  // After a word, a dash may be a hyphen or a pause: "WD-42", "Price - 12".
  return /^[ (]*- *$|[:=] *- *$|\s-$/.test(left) ? -1 : undefined;
}

const significant = (digits: string): string => digits.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/** The one number in a text. Undefined if there is none, or more than one way to read it. */
export function toNumber(text: string, language: string): number | undefined {
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  const plain = plainText(text)
    .replace(/(?<=\d)[.,]-+(?!\d)/, '')
    .replace(/(?<=[\d /](?:[ck]?m|ft))[23]\b/, '');
  const [match, another] = plain.matchAll(NUMERAL);
  if (!match || another) return undefined;
  const before = plain.slice(0, match.index);
  const after = plain.slice(match.index + match[0].length);
  const [numeral = '', exponent = '0'] = match[0].split(/e/i);
  const digits = reading(numeral, plain, language);
  if (digits === undefined || changesMeaning(before, after)) return undefined;
  const sign = signOf(before, after, digits);
  const value = Number(`${digits}e${exponent}`);
  const isExact = Number.isFinite(value) && significant(value.toExponential()) === significant(digits);
  return sign && isExact ? sign * value || 0 : undefined;
}
