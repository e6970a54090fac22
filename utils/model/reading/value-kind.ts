export type ValueKind = 'price' | 'date' | 'number' | 'text';

export const IDEOGRAPHS = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]/g;

export const CURRENCY = String.raw`(?:[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|INR|PLN|SEK|NOK|DKK|CZK|kr\.?|zł|Kč|Ft|lei|руб\.?|грн|元|円|원|Rs\.?|Rp)`;
const AMOUNT = String.raw`\d[\d.,' ]*-?`;
const PRICE = new RegExp(`^[-−+]?(?:${CURRENCY} ?${AMOUNT}|${AMOUNT} ?${CURRENCY})$`, 'u');
const MONTH = String.raw`(?:jan|feb|f[eé]v|m[aä]r|apr|avr|abr|ma[yi]|jun|jul|jui|aug|ao[uû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene)\p{L}{0,6}\.?`;
const DATE = new RegExp(
  [
    String.raw`\b\d{4}[-/.]\d\d?[-/.]\d\d?|\b\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)\b|\d+ ?[年月] ?\d+ ?[月日]`,
    String.raw`\b\d\d?(?:st|nd|rd|th|\.)? (?:de )?${MONTH},? (?:de )?\d{2,4}|\b${MONTH} \d\d?(?:st|nd|rd|th)?,? \d{4}`,
    String.raw`^${MONTH} \d\d?$|^\d\d? ${MONTH}$|\d+ ?\p{L}+ ago$|^(?:today|yesterday)\b`,
  ].join('|'),
  'iu',
);
const MAX_DATE_LENGTH = 45;

/** Whether a short text has a date or a time of day somewhere in it. */
export function tellsTime(text: string): boolean {
  const words = /\d/.test(text) ? text.trim() : '';
  return words !== '' && words.length <= 2 * MAX_DATE_LENGTH && (/\b\d\d?:\d\d\b/.test(words) || DATE.test(words));
}

export function sortOf(text: string): ValueKind {
  if (text.length > MAX_DATE_LENGTH) return 'text';
  if (!/\d|^(?:today|yesterday)/i.test(text)) return 'text';
  if (PRICE.test(text)) return 'price';
  if (DATE.test(text)) return 'date';
  return /^[-−+#(]?\d[\d.,' ]*[%kKM)]?$/.test(text) ? 'number' : 'text';
}
