import { expect, test } from 'vitest';
import { showsSameDays, writtenDays } from './written-days';

test.each([
  ['2025-03-04T10:00', [['2025-03-04']]],
  ['04.03.2025', [['2025-03-04']]],
  ['03/04/2025', [['2025-04-03', '2025-03-04']]],
  ['March 4, 2025 to 13 Mar 2025', [['2025-03-04'], ['2025-03-13']]],
  ['4. März 2025', [['2025-03-04']]],
  ['31.02.2025', []],
  ['minutes of the meeting of 2025-03-04', []],
  ['oak', []],
])('the days in %s', (text, days) => {
  expect(writtenDays(text, 'de-DE').map(({ readings }) => readings)).toEqual(days);
});

test.each([
  ['3/4/2025', '03/04/2025', true],
  ['2025-03-04', 'March 4, 2025', true],
  ['2025-03-04 to 2025-03-04', '2025-03-04', true],
  ['03/04/2025', '04/03/2025', false],
  ['03/04/2025', 'March 4, 2025', false],
  ['2025-03-04 to 2025-03-09', '2025-03-04', false],
  ['2025-03-04', '', false],
  ['3/2025', '03/2025', true],
  ['20250304', '20250101', false],
])('a box that was given %s and shows %s', (typed, shown, isSame) => {
  expect(showsSameDays(typed, shown)).toBe(isSame);
});
