import { expect, test } from 'vitest';
import { describeCron, nextDue } from './cron';

test('the next time is in the local zone, and after the given one', () => {
  const friday = new Date(2026, 0, 2, 7, 30).getTime();
  expect(new Date(nextDue('30 7 * * 1-5', friday))).toEqual(new Date(2026, 0, 5, 7, 30));
});

test.each(['', 'daily', '* * * * * *', '61 * * * *', '2030-01-01T00:00:00', '0 0 30 2 *'])('%j is refused', (cron) => {
  expect(() => nextDue(cron, 0)).toThrow(/not a cron expression|never comes/);
});

test('plain schedules are told in words', () => {
  expect(['5 * * * *', '0 9 * * *', '30 18 * * 0', '0 * * * 1'].map(describeCron)).toEqual([
    'Every hour at :05',
    'Every day at 09:00',
    'Every Sunday at 18:30',
    'By cron: 0 * * * 1',
  ]);
});
