import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toDate } from './date';

test.each([
  '2026-03-04',
  '2026/3/4',
  '2026. 3. 4.',
  '20260304',
  'March 4, 2026',
  'Posted on Wed, Mar. 4th, 2026',
  '4th of March 2026',
  '04-MAR-2026',
  '4. März 2026',
  'mercredi 4 mars 2026',
  '4 de marzo de 2026',
  '4 марта 2026 г.',
  '2026. március 4.',
  '2026年3月4日(水)',
  '2026년 3월 4일',
  '令和8年3月4日',
  '２０２６年３月４日',
  '٤ مارس ٢٠٢٦',
  '4 มีนาคม 2569',
  '4 tháng 3, 2026',
])('%s is the fourth of March on any page', (text) => {
  for (const language of ['', 'en', 'de', '?']) expect(toDate(text, language)).toBe('2026-03-04');
});

test.each([
  ['2026-03-04T09:05:07.250Z', '2026-03-04T09:05:07.250Z'],
  ['2026-03-04T09:05-05:00', '2026-03-04T09:05:00-05:00'],
  ['2026-03-04 09:05:07 +0530', '2026-03-04T09:05:07+05:30'],
  ['Wed, 04 Mar 2026 09:05:07 GMT', '2026-03-04T09:05:07Z'],
  ['March 4, 2026 at 12:30 a.m. EST', '2026-03-04T00:30:00-05:00'],
  ['Mar 4 2026, 3pm GMT+2', '2026-03-04T15:00:00+02:00'],
  ['4 mars 2026 à 14h30', '2026-03-04T14:30:00'],
  ['14.03.2026, 9.30 Uhr', '2026-03-14T09:30:00'],
  ['14:30 - 14/03/2026', '2026-03-14T14:30:00'],
  ['9:15 am 14 March 2026', '2026-03-14T09:15:00'],
  ['2026年3月4日 午後3時5分', '2026-03-04T15:05:00'],
  ['March 2026', '2026-03'],
  ['2026年3月', '2026-03'],
  ['1999', '1999'],
  ['13/04/2026', '2026-04-13'],
  ['04/13/2026', '2026-04-13'],
  ['04/04/2026', '2026-04-04'],
  ['29 Feb 2024', '2024-02-29'],
])('%s is %s', (text, iso) => expect(toDate(text, '')).toBe(iso));

test.each([
  ['03/04/2026', 'en-US', '2026-03-04'],
  ['03/04/2026', 'en-GB', '2026-04-03'],
  ['03.04.2026', 'de', '2026-04-03'],
  ['03/04/2026', 'en', undefined],
  ['03/04/2026', 'en-CA', undefined],
  ['03/04/2026', 'ja', undefined],
  ['03/04/2026', '', undefined],
  ['4 listopada 2026', 'pl', '2026-11-04'],
  ['4. listopada 2026.', 'hr', '2026-10-04'],
  ['4 listopada 2026', '', undefined],
  ['mar, 3 feb 2026', 'es', '2026-02-03'],
  ['1404/12/13', 'fa', undefined],
])('%s in "%s" is %s', (text, language, iso) => expect(toDate(text, language)).toBe(iso));

test.each([
  '',
  'yesterday',
  '3 days ago',
  'March 4',
  '3/4/26',
  '2026-02-30',
  '29 Feb 2026',
  '2026-13-01',
  '2026-03-00',
  '13/13/2026',
  '3-5 March 2026',
  'March 4 – April 2, 2026',
  'March - April 2026',
  '2026-03-04 to 2026-03-05',
  '2026-03-04 25:00',
  '2026-03-04 9:00-11:00',
  '2026-03-04 9:00 CST',
  '12:30',
  '1772582400',
  '2 days before March 2026',
])('%j does not convert', (text) => expect(toDate(text, 'en-US')).toBeUndefined());

test('reads what Intl writes', () => {
  const languages = fc.constantFrom(
    ...'en-US en-GB de fr es pt it nl sv da fi pl cs hu tr ru uk el ar he hi th id vi ja zh ko'.split(' '),
  );
  const days = fc.integer({ min: 0, max: 25_000 }).map((day) => new Date(day * 86_400_000));
  const property = fc.property(
    days,
    languages,
    fc.constantFrom('medium', 'long', 'full'),
    (date, language, dateStyle) => {
      const text = new Intl.DateTimeFormat(language, { dateStyle, timeZone: 'UTC' }).format(date);
      expect(toDate(text, language), text).toBe(date.toISOString().slice(0, 10));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
