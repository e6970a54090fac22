import type { DateOrder, Hints } from './forms';
import { perLanguage, plainText } from './locale';
import { folded, isWeekday, monthNamed } from './month-names';
import { splitTime, twoDigits } from './time';

interface Day {
  year: number;
  month: number;
  day?: number;
}

const MAX_TEXT_LENGTH = 200;
/** The year before each era's first. */
const ERAS: Record<string, number> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911, 民国: 1911 };
const ORDERS: Record<string, DateOrder | undefined> = { day: 'dmy', month: 'mdy' };
const BUDDHIST_ERA = 543;

/** Forms that put the year first, each of which must hold all of the text's digits. */
const YEAR_FIRST = [
  /^\D*(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日号號일]?)?\D*$/,
  /^\D*(\d{4}) ?[-/.] ?(\d\d?) ?[-/.] ?(\d\d?)\D*$/,
  /^(\d{4})[-/](\d\d)$/,
  /^((?:19|20)\d\d)(\d\d)(\d\d)$/,
];
const YEAR_LAST = /^\D*(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4})\D*$/;
/** With the month's name replaced by §. */
const AROUND_NAME = [
  /^\D*(?<day>\d\d?)(?:st|nd|rd|th|er|[eoº°])?[ ./-]*(?:(?:of|de|di) )?§[ .,/-]*(?:(?:of|del?|[พค]\.ศ\.) )?(?<year>\d{4})\D*$/,
  /^\D*§[ ./-]*(?:the )?(?<day>\d\d?)(?:st|nd|rd|th)?[ .,/-]+(?<year>\d{4})\D*$/,
  /^\D*(?<year>\d{4})[ .,/-]*§[ ./-]*(?<day>\d\d?)\D*$/,
  /^\D*§[ .,/-]*(?:(?:of|del?|[พค]\.ศ\.) )?(?<year>\d{4})\D*$/,
];

const conventionsOf = perLanguage((locale) => {
  const parts = locale ? new Intl.DateTimeFormat(locale).formatToParts(0) : [];
  // Intl gives American order to plain English, and to English in a region that it has no data for.
  const isUnsettled =
    locale?.language === 'en' && parts[0]?.type === 'month' && !['US', 'PH'].includes(locale.region ?? '');
  const first = parts.find(({ type }) => type !== 'literal')?.type ?? '';
  return {
    order: isUnsettled ? undefined : ORDERS[first],
    language: locale?.language,
  };
});

function orderOf(a: number, b: number): DateOrder | undefined {
  if (a > 12 && b <= 12) return 'dmy';
  return b > 12 && a <= 12 ? 'mdy' : undefined;
}

/** The order of day and month in a text that can be read in one way only. */
export function dateOrderIn(text: string): DateOrder | undefined {
  const match = text.length > MAX_TEXT_LENGTH ? null : YEAR_LAST.exec(splitTime(plainText(text))?.rest.trim() ?? '');
  return match && toDate(text, '') ? orderOf(Number(match[1]), Number(match[3])) : undefined;
}

function inDigits(text: string, language: string, { stated, column }: Hints<DateOrder>): Day | undefined {
  const western = text
    .replace(
      /(令和|平成|昭和|民國|民国) ?(\d{1,3}|元)/,
      (_, era: string, year: string) => `${ERAS[era]! + (Number(year) || 1)}`,
    )
    .replace(/(\d\d?) (?:tháng|thg) (\d\d?),? (?:năm )?(\d{4})/i, '$3-$2-$1');
  const [, year, month, day] = YEAR_FIRST.map((form) => form.exec(western)).find(Boolean) ?? [];
  if (year) return { year: Number(year), month: Number(month), day: day ? Number(day) : undefined };
  const monthAndYear = /^(\d\d?)\/(\d{4})$/.exec(text);
  if (monthAndYear) return { year: Number(monthAndYear[2]), month: Number(monthAndYear[1]) };
  const match = YEAR_LAST.exec(text);
  if (!match) return undefined;
  const a = Number(match[1]);
  const b = Number(match[3]);
  const order = stated ?? orderOf(a, b) ?? column ?? (a === b ? 'dmy' : conventionsOf(language).order);
  return order && { year: Number(match[4]), month: order === 'dmy' ? b : a, day: order === 'dmy' ? a : b };
}

function withMonthName(text: string, language: string, widely: boolean): Day | undefined {
  const words = [...text.matchAll(/[\p{L}\p{M}׳॰]+(?:\.[\u0e00-\u0e7f]+)?/gu)];
  let named = words.filter(([word]) => monthNamed(folded(word), language, widely));
  // "mar" is also Tuesday.
  if (named.length === 2 && isWeekday(folded(named[0]?.[0] ?? ''), language)) named = named.slice(1);
  const [only, another] = named;
  if (!only || another) return undefined;
  const { 0: name, index } = only;
  const marked = `${text.slice(0, index)}§${text.slice(index + name.length)}`.toLowerCase();
  const { year, day } = AROUND_NAME.map((form) => form.exec(marked)).find(Boolean)?.groups ?? {};
  const month = monthNamed(folded(name), language, widely);
  return year && month ? { year: Number(year), month, day: day ? Number(day) : undefined } : undefined;
}

/** Thai pages use Buddhist Era years. Persian and Arabic ones may use Hijri calendars, which are not converted. */
function commonYear(year: number, text: string, language: string): number | undefined {
  const spoken = conventionsOf(language).language;
  if (year > 2400 && (spoken === 'th' || /\p{sc=Thai}/u.test(text))) return year - BUDDHIST_ERA;
  const isHijri = year < 1600 && (spoken === 'fa' || spoken === 'ar' || /\p{sc=Arabic}/u.test(text));
  return isHijri || year < 1000 || year > 2400 ? undefined : year;
}

/** The one date in a text, in ISO 8601 and as exact as the text is. Undefined if it is unclear or impossible. */
export function toDate(text: string, language: string, hints: Hints<DateOrder> = {}): string | undefined {
  const time = text.length > MAX_TEXT_LENGTH ? undefined : splitTime(plainText(text));
  if (!time) return undefined;
  const rest = time.rest.replace(/ +/g, ' ').trim();
  if (/^[12]\d{3}$/.test(rest) && !time.iso) return commonYear(Number(rest), text, language)?.toString();
  const found =
    inDigits(rest, language, hints) ?? withMonthName(rest, language, false) ?? withMonthName(rest, language, true);
  const year = found && commonYear(found.year, text, language);
  if (!year || found.month < 1 || found.month > 12) return undefined;
  const { month, day } = found;
  if (day === undefined) return time.iso ? undefined : `${year}-${twoDigits(month)}`;
  const exists = new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
  return exists ? `${year}-${twoDigits(month)}-${twoDigits(day)}${time.iso}` : undefined;
}
