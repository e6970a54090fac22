// The days in a date box's text, whose format is not known.

export interface WrittenDay {
  /** The ISO days that it can mean: two for 03/04/2025, the one that begins with the day first. */
  readings: string[];
}

const NUMERIC = String.raw`\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./] ?\d\d?[-./] ?(?:\d{4}|\d\d)`;
const WORDED = String.raw`\d\d?\.?[ -](?:de )?\p{L}{3,}\.?,?[ -](?:de )?\d{4}|\p{L}{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}`;
const DAY = new RegExp(String.raw`(?<![\d\p{L}])(?:${NUMERIC}|${WORDED})(?!\d)`, 'gu');
// Besides its days, a date box holds no more than weekdays, times and a word such as "to".
const MAX_OTHER_LETTERS = 12;

/** The number of the first month that a text names, from 1, in English or in `language`. 0 if it names none. */
export function monthIn(text: string, language = 'en'): number {
  const known = /^[a-z]{2,3}\b/i.exec(language)?.[0] ?? 'en';
  const words = text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  const years = [known, 'en'].map((locale) => {
    const format = new Intl.DateTimeFormat(locale, { month: 'long' });
    return Array.from({ length: 12 }, (_, month) => format.format(new Date(2000, month, 15)).toLowerCase());
  });
  const numbers = words.flatMap((word) => years.map((names) => names.findIndex((name) => name.startsWith(word)) + 1));
  return numbers.find(Boolean) ?? 0;
}

function isoDay(year: number, month: number, day: number): string[] {
  const date = new Date(Date.UTC(year < 100 ? year + 2000 : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? [date.toISOString().slice(0, 10)] : [];
}

function readingsOf(written: string, language?: string): string[] {
  const [a = 0, b = 0, c = 0] = written.match(/\d+/g)!.map(Number);
  if (/\p{L}/u.test(written)) return isoDay(b, monthIn(written, language), a);
  if (a > 31) return isoDay(a, b, c);
  return [...new Set([...isoDay(c, b, a), ...(written.includes('.') ? [] : isoDay(c, a, b))])];
}

/** The one day or the two that a text consists of. None if it is other text. */
export function writtenDays(given: string, language?: string): WrittenDay[] {
  // Some pickers put marks of direction around each part.
  const text = given.replace(/\p{Cf}/gu, '');
  const days = (text.match(DAY) ?? []).map((written) => ({ readings: readingsOf(written, language) }));
  const otherLetters = text.replace(DAY, '').replace(/\P{L}/gu, '').length;
  const isDate = days.length <= 2 && otherLetters <= MAX_OTHER_LETTERS && days.every((day) => day.readings.length);
  return isDate ? days : [];
}

const partsOf = (text: string): string => String(text.toLowerCase().match(/\p{L}+|[1-9]\d*/gu));

/** Whether a box that was given `typed` holds those days, though it may have written them in its own way. */
export function showsSameDays(typed: string, shown: string, language?: string): boolean {
  const [wanted, held] = [writtenDays(typed, language), writtenDays(shown, language)];
  if (!wanted.length) return partsOf(typed) === partsOf(shown);
  // A day that can be read in two ways is the same only if its numbers stand in the same order.
  const isSame = ({ readings }: WrittenDay, i: number): boolean =>
    readings.length > 1 ? String(readings) === String(held[i]!.readings) : held[i]!.readings.includes(readings[0]!);
  // A range of one day is often shown as that day.
  if (wanted.length === 2 && held.length === 1) held.push(held[0]!);
  return wanted.length === held.length && wanted.every(isSame);
}
