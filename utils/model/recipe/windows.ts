import { formatCount } from '../../core/words';
import { faultOfFormat, formatDay, ISO_FORMAT, unitOfFormats } from './day-format';
import { dayMeant, firstDayOf, isDay, localDay, plus, spanIn, unitsBetween, type Span, type Unit } from './days';
import type { DateWindows } from './schema';

const MAX_WINDOWS = 10_000;

/** ISO days, both included. */
export interface DateWindow {
  from: string;
  to: string;
}

/** The window of one start address. */
export interface SearchWindow extends DateWindow {
  /** The same for all starts that differ only in their windows. */
  search: number;
  canHalve: boolean;
}

export const lengthOf = ({ from, to }: DateWindow): number => unitsBetween(from, to) + 1;

/** What stands after the input's name in `{period.start}` or `{period.end:DD}`. */
export function windowMember(member: string): { isEnd: boolean; format?: string } | undefined {
  const [, edge, format] = /^(start|end)(?::(.+))?$/.exec(member) ?? [];
  return edge ? { isEnd: edge === 'end', format } : undefined;
}

export const windowInWords = ({ from, to }: DateWindow): string => (from === to ? from : `${from} to ${to}`);

/** The windows of one input on a given day. `members` are those that the recipe uses. */
export class Windows {
  readonly count: number;
  /** The shortest window that the site can be asked for. */
  readonly unit: Unit;
  readonly whole: DateWindow;
  private readonly every?: Span;

  constructor(
    private readonly input: DateWindows,
    today = localDay(),
    private readonly members = ['start', 'end'],
  ) {
    const unit = unitOfFormats(members.map((member) => this.formatOf(member)));
    const from = firstDayOf(dayMeant(input.from, today) ?? today, unit);
    const to = plus(plus(firstDayOf(dayMeant(input.to, today) ?? today, unit), 1, unit), -1);
    const every = spanIn(input.every ?? '');
    this.unit = unit;
    this.whole = { from, to };
    this.every = every?.count ? every : undefined;
    const last = this.every ? Math.floor(unitsBetween(from, to, this.every.unit) / this.every.count) : 0;
    this.count = from > to ? 0 : last + Number(this.startOf(last) <= to);
  }

  at(index: number): DateWindow {
    if (!this.every || !this.count) return this.whole;
    return {
      from: this.startOf(index),
      to: index + 1 < this.count ? plus(this.startOf(index + 1), -1) : this.whole.to,
    };
  }

  /** None for the shortest window, or where the site is told only one of its ends. `second` begins the second half. */
  halves({ from, to }: DateWindow, second?: string): DateWindow[] {
    const length = unitsBetween(from, to, this.unit) + 1;
    if (length < 2 || new Set(this.members.map((member) => windowMember(member)?.isEnd)).size < 2) return [];
    const middle = second && this.unit === 'day' ? second : plus(from, Math.ceil(length / 2), this.unit);
    return [
      { from, to: plus(middle, -1) },
      { from: middle, to },
    ];
  }

  /** By member, as the site wants them written. */
  values({ from, to }: DateWindow): Record<string, string> {
    const { excludes, language } = this.input;
    const written = (member: string): string => {
      const isEnd = Boolean(windowMember(member)?.isEnd);
      const day = isEnd ? to : from;
      const isLeftOut = excludes === 'both' || excludes === (isEnd ? 'end' : 'start');
      return isLeftOut
        ? formatDay(plus(day, isEnd ? 1 : -1), this.formatOf(member), language, !isEnd)
        : formatDay(day, this.formatOf(member), language, isEnd);
    };
    return Object.fromEntries(['start', 'end', ...this.members].map((member) => [member, written(member)]));
  }

  private formatOf(member: string): string {
    return windowMember(member)?.format ?? this.input.format ?? ISO_FORMAT;
  }

  // Each is counted from the first, so that a short month does not move the later ones.
  private startOf(index: number): string {
    return this.every ? plus(this.whole.from, index * this.every.count, this.every.unit) : this.whole.from;
  }
}

function isLanguage(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

export interface WindowsFault {
  key: keyof DateWindows;
  cause: string;
}

/** What is wrong with date windows. Without `today`, only what is wrong on any day. */
export function faultOfWindows(input: DateWindows, today?: string, members?: string[]): WindowsFault | undefined {
  const { every, format = ISO_FORMAT, language } = input;
  const [from, to] = [input.from, input.to].map((text) => dayMeant(text, today ?? localDay()));
  if (!from || !to) {
    const key = from ? 'to' : 'from';
    return { key, cause: `"${input[key]}" is not a day such as 2025-01-31, today, yesterday or 30 days ago` };
  }
  const span = every === undefined ? undefined : spanIn(every);
  if (every !== undefined && !span?.count)
    return { key: 'every', cause: `"${every}" is not a length such as 1 day, 2 weeks, 1 month or 1 year` };
  const cause = faultOfFormat(format);
  if (cause) return { key: 'format', cause };
  if (language !== undefined && !isLanguage(language))
    return { key: 'language', cause: `"${language}" is not the code of a language, such as en or de` };
  const { count, unit } = new Windows(input, today, members);
  if (span && unit !== 'day' && span.unit !== unit && span.unit !== 'year')
    return { key: 'every', cause: `the format names only a ${unit}, so a window has to be whole ${unit}s` };
  if (!today && isDay(input.from) !== isDay(input.to)) return undefined;
  if (from > to) return { key: 'to', cause: `the dates end on ${to}, before they start on ${from}` };
  if (count <= MAX_WINDOWS) return undefined;
  const limit = `the limit is ${formatCount(MAX_WINDOWS)}, so make them longer`;
  return { key: 'every', cause: `that gives ${formatCount(count)} windows; ${limit}` };
}
