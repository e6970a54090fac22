// How a site wants a day written: "DD.MM.YYYY", "MMM D, YYYY".
import { partsOfDay, type Unit } from './days';

const TOKEN = /\[([^\]]*)\]|Do|([A-Za-z])\2*/g;
const KNOWN = /^(?:YYYY|YY|M{1,4}|DD?|Do|dddd?|X|x)$/;
const ORDINALS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };

export const ISO_FORMAT = 'YYYY-MM-DD';

const tokensOf = (format: string): string[] =>
  [...format.matchAll(TOKEN)].flatMap(([token, text]) => (text === undefined ? [token] : []));

/** The shortest time that these formats tell apart. */
export function unitOfFormats(formats: string[]): Unit {
  const letters = formats.flatMap(tokensOf).join('');
  return /[DXx]/.test(letters) ? 'day' : letters.includes('M') ? 'month' : 'year';
}

/** Why this is no format, if it is none. With `isWhole` it has to name a day, a month or a year by itself. */
export function faultOfFormat(format: string, isWhole = true): string | undefined {
  const tokens = tokensOf(format);
  const letters = tokens.join('');
  if (!tokens.length || tokens.some((token) => !KNOWN.test(token))) {
    const capitals = format.toUpperCase();
    const hint =
      capitals !== format && !faultOfFormat(capitals, isWhole)
        ? `did you mean "${capitals}"?`
        : 'use YYYY, YY, MMMM, MMM, MM, M, DD and D, as in "DD.MM.YYYY", and put other letters in [ ]';
    return `"${format}" is not a known date format; ${hint}`;
  }
  if (!isWhole || /x/i.test(letters)) return undefined;
  if (!letters.includes('Y')) return `"${format}" has no year`;
  return letters.includes('D') && !letters.includes('M') ? `"${format}" has no month` : undefined;
}

/** `isEnd`: a timestamp is of the day's last moment, and not of its first. */
export function formatDay(day: string, format: string, language = 'en', isEnd = false): string {
  const [year, month, date] = partsOfDay(day);
  const named = (type: 'month' | 'weekday', width: 'long' | 'short'): string => {
    const options = { [type]: width, calendar: 'gregory', timeZone: 'UTC' };
    // Many languages decline a month's name after a day.
    const beside = unitOfFormats([format]) === 'day' ? ({ day: 'numeric' } as const) : {};
    const parts = new Intl.DateTimeFormat(language, { ...options, ...beside }).formatToParts(Date.parse(day));
    return parts.find((part) => part.type === type)!.value;
  };
  const time = (): number => new Date(year, month - 1, date + Number(isEnd)).getTime() - Number(isEnd);
  const writers: Record<string, () => string | number> = {
    YYYY: () => year,
    YY: () => day.slice(2, 4),
    MMMM: () => named('month', 'long'),
    MMM: () => named('month', 'short'),
    MM: () => day.slice(5, 7),
    M: () => month,
    DD: () => day.slice(8),
    D: () => date,
    Do: () => `${date}${ORDINALS[new Intl.PluralRules('en', { type: 'ordinal' }).select(date)]}`,
    dddd: () => named('weekday', 'long'),
    ddd: () => named('weekday', 'short'),
    X: () => Math.floor(time() / 1000),
    x: time,
  };
  return format.replace(TOKEN, (token, text?: string) => text ?? String(writers[token]?.() ?? token));
}
