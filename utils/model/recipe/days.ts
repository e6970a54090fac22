// Calendar days, as ISO text. They are counted in UTC, where no day is longer than another.

export type Unit = 'day' | 'month' | 'year';

export interface Span {
  count: number;
  unit: Unit;
}

const DAY_MS = 86_400_000;
const SPAN = /^(?:(\d{1,4}) *)?(day|week|month|quarter|year)s?$/;
const SPANS: Record<string, Span> = {
  day: { count: 1, unit: 'day' },
  week: { count: 7, unit: 'day' },
  month: { count: 1, unit: 'month' },
  quarter: { count: 3, unit: 'month' },
  year: { count: 1, unit: 'year' },
};
const NAMED_DAYS = new Map([
  ['today', 0],
  ['yesterday', -1],
  ['tomorrow', 1],
]);

const dayAt = (time: number): string => new Date(time).toISOString().slice(0, -14);

export const partsOfDay = (day: string): [year: number, month: number, day: number] =>
  day.split('-').map(Number) as [number, number, number];

export const isDay = (text: string): boolean =>
  /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && dayAt(Date.parse(text)) === text;

/** The day that it is on this computer. */
export const localDay = (now = new Date()): string => dayAt(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));

/** "90 days", "1 month" or "week". */
export function spanIn(text: string): Span | undefined {
  const [, count = '1', word = ''] = SPAN.exec(text.trim().toLowerCase()) ?? [];
  const one = SPANS[word];
  return one && { count: one.count * Number(count), unit: one.unit };
}

/** A month after 31 January is the last day of February. */
export function plus(day: string, count: number, unit: Unit = 'day'): string {
  if (unit === 'day') return dayAt(Date.parse(day) + count * DAY_MS);
  const [year, month, date] = partsOfDay(day);
  const index = month - 1 + count * (unit === 'year' ? 12 : 1);
  return dayAt(Math.min(Date.UTC(year, index, date), Date.UTC(year, index + 1, 0)));
}

export const firstDayOf = (day: string, unit: Unit): string =>
  ({ day, month: `${day.slice(0, 7)}-01`, year: `${day.slice(0, 4)}-01-01` })[unit];

/** How many days, months or years of the calendar lie between two days. */
export function unitsBetween(from: string, to: string, unit: Unit = 'day'): number {
  if (unit === 'day') return (Date.parse(to) - Date.parse(from)) / DAY_MS;
  const [[fromYear, fromMonth], [toYear, toMonth]] = [partsOfDay(from), partsOfDay(to)];
  return unit === 'year' ? toYear - fromYear : (toYear - fromYear) * 12 + toMonth - fromMonth;
}

/** The day that "2025-01-31", "yesterday", "30 days ago" or "in 2 weeks" stands for, if any. */
export function dayMeant(text: string, today: string): string | undefined {
  if (isDay(text)) return text;
  const words = text.trim().toLowerCase();
  const named = NAMED_DAYS.get(words);
  if (named !== undefined) return plus(today, named);
  const [, back, ahead] = /^(?:(\d.*) ago|in (\d.*))$/.exec(words) ?? [];
  const span = spanIn(back ?? ahead ?? '');
  const day = span && plus(today, back ? -span.count : span.count, span.unit);
  return day && isDay(day) ? day : undefined;
}
