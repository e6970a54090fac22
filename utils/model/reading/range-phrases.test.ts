import { expect, test } from 'vitest';
import { refusesDays } from './range-phrases';

test.each([
  ['Choose at most 90 days.', 91, true],
  ['Choose at most 90 days.', 90, false],
  ['Der Zeitraum darf höchstens einen Monat umfassen.', 60, true],
  ['The date range is too wide.', 2, true],
  ['Delivery in 3 days', 90, false],
])('"%s" for %i days', (text, days, expected) => expect(refusesDays(text, days)).toBe(expected));
