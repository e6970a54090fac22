import { perLanguage } from './locale';

/** Pages often declare the wrong language or none, so these are understood on any page. */
const MAIN_LANGUAGES = 'en en-GB de de-AT fr es pt it nl sv da nb fi pl cs hr ro hu tr id ru uk el ar he hi th'.split(
  ' ',
);

interface Names {
  /** A name that means different months in different languages has no number. */
  months: Map<string, number | undefined>;
  weekdays: Set<string>;
}

/** Small letters without accents or points, as people also write them. */
export const folded = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f.׳॰]/g, '')
    .replaceAll('ı', 'i');

function namesIn(locales: (string | Intl.Locale)[]): Names {
  const names: Names = { months: new Map(), weekdays: new Set() };
  for (const locale of locales) {
    for (const width of ['long', 'short'] as const) {
      const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
        new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
      // Many languages decline a month's name after a day.
      const alone = format({ month: width });
      const declined = format({ month: width, day: 'numeric' });
      const weekday = format({ weekday: width });
      for (let month = 1; month <= 12; month++) {
        const date = Date.UTC(2024, month - 1, month);
        const inDate = declined.formatToParts(date).find(({ type }) => type === 'month')?.value ?? '';
        for (const name of [alone.format(date), inDate].map(folded))
          names.months.set(name, names.months.has(name) && names.months.get(name) !== month ? undefined : month);
        names.weekdays.add(folded(weekday.format(Date.UTC(2024, 0, month))));
      }
    }
  }
  return names;
}

const ownNames = perLanguage((locale) => namesIn(locale ? [locale, 'en'] : ['en']));
let mainNames: Names | undefined;

/** The month that a folded word names in the page's language or in English, or with `widely` in any main language. */
export function monthNamed(word: string, language: string, widely: boolean): number | undefined {
  const { months } = widely ? (mainNames ??= namesIn(MAIN_LANGUAGES)) : ownNames(language);
  // Hebrew joins "in" to the name.
  return months.get(word) ?? months.get(word.replace(/^ב/, ''));
}

export const isWeekday = (word: string, language: string): boolean =>
  ownNames(language).weekdays.has(word) || (mainNames ??= namesIn(MAIN_LANGUAGES)).weekdays.has(word);
