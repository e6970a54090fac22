// Finds the first and the last day of a search in a recipe, and puts date windows in their place.
import { freeName } from '../../core/words';
import { formatDay } from './day-format';
import { isDay, plus, unitsBetween } from './days';
import { isDateWindows } from './inputs';
import type { DateWindows, Recipe } from './schema';
import type { DateWindow } from './windows';

const inOrders = (mark: string): string[] =>
  ['YYYY MM DD', 'DD MM YYYY', 'MM DD YYYY', 'YYYY M D', 'D M YYYY', 'M D YYYY', 'DD MM YY', 'MM DD YY', 'M D YY'].map(
    (order) => order.replaceAll(' ', mark),
  );
const withNames = (month: string): string[] =>
  ['DD # YYYY', 'D # YYYY', '# DD, YYYY', '# D, YYYY', '# D YYYY', 'DD-#-YYYY', 'D-#-YYYY'].map((one) =>
    one.replace('#', month),
  );
const FORMATS = [...['-', '.', '/'].flatMap(inOrders), ...['MMM', 'MMMM'].flatMap(withNames), 'YYYYMMDD'];

const PATTERNS: Record<string, string> = {
  YYYY: String.raw`(?<year>(?:19|20)\d\d)`,
  YY: String.raw`(?<year>\d\d)`,
  MMMM: '(?<month>[a-z]{3,9})',
  MMM: '(?<month>[a-z]{3})',
  MM: String.raw`(?<month>\d\d)`,
  M: String.raw`(?<month>[1-9]\d?)`,
  DD: String.raw`(?<date>\d\d)`,
  D: String.raw`(?<date>[1-9]\d?)`,
  '.': String.raw`\.`,
  '/': '(?:/|%2F)',
  ',': '(?:,|%2C)',
  ' ': '(?:[ +]|%20)',
};

/** Matches a day in this format, also where an address has it encoded. */
function patternOf(format: string): RegExp {
  const day = format.replace(/([YMD])\1*|./g, (token) => PATTERNS[token] ?? token);
  return new RegExp(String.raw`(?:(?<!\d|%\w?)|(?<=%\w\w))${day}(?!\d)`, 'gi');
}

function dayOf({ year = '', month = '', date = '' }: Record<string, string>, format: string): string | undefined {
  const months = Array.from({ length: 12 }, (_, i) => String(i + 1).padStart(2, '0'));
  const written = (one: string): string => formatDay(`2000-${one}-01`, /M+/.exec(format)![0]).toLowerCase();
  const number = months.find((one) => written(one) === month.toLowerCase());
  const day = `${year.padStart(4, '20')}-${number}-${date.padStart(2, '0')}`;
  return isDay(day) ? day : undefined;
}

/** The recipe with each day of this format replaced, in its addresses and in its first page's steps. */
function withDays(recipe: Recipe, format: string, replace: (day: string) => string | undefined): Recipe {
  const pattern = patternOf(format);
  const edit = (text: string): string =>
    text.replace(pattern, (written, ...rest: unknown[]) => {
      const day = dayOf(rest.at(-1) as Record<string, string>, format);
      return (day && replace(day)) ?? written;
    });
  const start = recipe.start.map(edit);
  const first = recipe.pages[0]!;
  const steps = first.steps?.map((step) => ({
    ...step,
    ...(step.select && { select: edit(step.select) }),
    ...(step.text && { text: edit(step.text) }),
  }));
  return { ...recipe, start, pages: recipe.pages.with(0, steps ? { ...first, steps } : first) };
}

function rangeIn(recipe: Recipe, format: string): DateWindow | undefined {
  const days: string[] = [];
  withDays(recipe, format, (day) => void days.push(day));
  const [from, to, third] = [...new Set(days)].sort();
  return from && to && !third ? { from, to } : undefined;
}

const LESS_THAN = /(?:(?:__lt|\[lt\]|%5Blt%5D)=|<|%3C)(?:[ +'"]|%2[027])*$/i;
const MIDNIGHT = /^(?:[T +]|%20)00(?::|%3A)00/i;

/** Whether the search says "less than" before its last day, or gives that day's first moment. */
function stopsBefore({ start, pages }: Recipe, placeholder: string): boolean {
  return [...start, ...(pages[0]!.steps ?? []).map(({ text = '' }) => text)].some((text) => {
    const [before = '', after] = text.split(placeholder);
    return after !== undefined && (LESS_THAN.test(before) || MIDNIGHT.test(after));
  });
}

export interface WindowedRecipe {
  recipe: Recipe;
  /** Of the input that was added. */
  name: string;
  input: DateWindows & { format: string };
  /** Set if the days can be read in two ways, as 01/02/2025 can. Ask the user, and pass the choice as `format`. */
  otherFormat?: string;
}

// A longer list of addresses is no search.
const MAX_STARTS = 100;

/** The recipe with date windows in place of its search's two days. Undefined unless it holds exactly two. */
export function withDateWindows(
  recipe: Recipe,
  { every, format }: Pick<DateWindows, 'every' | 'format'> = {},
): WindowedRecipe | undefined {
  const { inputs = {}, start } = recipe;
  if (start.length > MAX_STARTS || Object.values(inputs).some(isDateWindows)) return undefined;
  const readings = FORMATS.filter((one) => !format || one === format).flatMap((one) => {
    const range = rangeIn(recipe, one);
    return range ? [{ ...range, format: one }] : [];
  });
  const [reading] = readings;
  if (!reading) return undefined;
  const { from, to } = reading;
  const order = (one: string): string => one.replace(/(.)\1+/g, '$1');
  const other = readings.find((one) => order(one.format) !== order(reading.format));
  const name = freeName('period', (one) => Object.hasOwn(inputs, one.replace(' ', ''))).replace(' ', '');
  const windowed = withDays(recipe, reading.format, (day) => `{${name}.${day === from ? 'start' : 'end'}}`);
  const input = {
    from,
    to,
    every: every ?? (unitsBetween(from, to) > 62 ? '1 month' : '1 week'),
    format: reading.format,
    ...(stopsBefore(windowed, `{${name}.end}`) && { to: plus(to, -1), excludes: 'end' as const }),
  };
  return { recipe: { ...windowed, inputs: { ...inputs, [name]: input } }, name, input, otherFormat: other?.format };
}
