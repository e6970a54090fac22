import { CURRENCY } from '../../model/reading/value-kind';

/** Stands before two raised digits until the text around them is known. */
export const RAISED = '\u0003';

const WHOLE = String.raw`\d+(?:[.,' \u00a0\u202f]\d{3})*`;
const CENTS = String.raw`\s*${RAISED}\s*(\d\d)`;
const AFTER_CURRENCY = new RegExp(String.raw`(?<=${CURRENCY}\s*)(${WHOLE})(?<![.,]\d\d?)${CENTS}`, 'gu');
const BEFORE_CURRENCY = new RegExp(String.raw`(?<![\d.,])(${WHOLE})${CENTS}(?=\s*${CURRENCY})`, 'gu');
const AROUND_CURRENCY = new RegExp(String.raw`(?<![\d.,])(${WHOLE})(\s*\p{Sc})${CENTS}`, 'gu');
// With no currency, 10 and 2 are more likely the base of a power.
const ALONE = new RegExp(String.raw`(?<=^\s*)(?!(?:10|2)${RAISED})(${WHOLE})${CENTS}(?=\s*$)`, 'gu');

const amountOf = (whole: string, cents: string): string => `${whole}${whole.includes('.') ? ',' : '.'}${cents}`;

/** Puts the decimal mark before raised cents. Other raised digits are set off, so that they join no number. */
export function withCents(text: string): string {
  if (!text.includes(RAISED)) return text;
  const join = (_: string, whole: string, cents: string): string => amountOf(whole, cents);
  return text
    .replace(AROUND_CURRENCY, (_, whole: string, currency: string, cents: string) => amountOf(whole, cents) + currency)
    .replace(AFTER_CURRENCY, join)
    .replace(BEFORE_CURRENCY, join)
    .replace(ALONE, join)
    .replace(new RegExp(`(?<=\\d)${RAISED}`, 'g'), '^')
    .replaceAll(RAISED, '');
}

const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** The shown text, completed from a concealed one that has the same value in full: a split price, a shortened title. */
export function completed(shown: string, concealed: string): string {
  const stem = /^\s*(.{4,}?)\s*(?:…|\.\.\.)\s*$/s.exec(shown)?.[1];
  if (stem && concealed.startsWith(stem)) return concealed;
  const amount = /\d(?:[\d.,' ]*\d)?[.,]\d\d(?!\d)/.exec(concealed)?.[0];
  if (!amount) return shown;
  const pieces = new RegExp(String.raw`\d[\d.,'\s${RAISED}]*\d`, 'g');
  return shown.replace(pieces, (split) =>
    digitsOf(split) === digitsOf(amount) && !/[.,]\d\d$/.test(split) ? amount : split,
  );
}
