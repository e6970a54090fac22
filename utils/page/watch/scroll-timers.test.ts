// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { Activity } from './activity';
import { onlyMoved, REVISED } from './scroll-timers';

test.each([
  ['abc', 'abcd', true],
  ['abcd', 'bc', true],
  ['abc', '', true],
  ['abc', 'abX', false],
  ['abc', 'aXbc', false],
  ['abc', 'Xabc', false],
  ['', 'a', true],
])('from the rows "%s" to "%s", the list has only moved: %s', (before, after, expected) => {
  expect(onlyMoved([...before], [...after])).toBe(expected);
});

test('a row that changed after it was read is no move', () => expect(onlyMoved([], [REVISED])).toBe(false));

/** A list after one scroll, whose timer then changed the page. It has been scrolled again since. */
function scrolledTwice({ revisesRows, hasUnreadRows = true, cancelled = undefined }) {
  const activity = new Activity();
  const scroll = (id) => {
    activity.noteAction('scroll');
    activity.note({ type: 'timer', id, key: '1000 29', delayMs: 1000 });
  };
  scroll(1);
  activity.note({ type: 'end', id: 1, cancelled });
  activity.noteChange(revisesRows);
  activity.noteSettled(hasUnreadRows);
  scroll(2);
  return activity;
}

test('a timer that only redraws the margins is still waited for while no new rows have come', () => {
  const activity = scrolledTwice({ revisesRows: false });
  expect(['confirm', 'await', 'final'].map((need) => activity.isBusy(need, true, 0))).toEqual([false, true, true]);
});

test('a timer that changed a row, or has had no row to change, or never fired, is waited for', () => {
  expect(scrolledTwice({ revisesRows: false, cancelled: true }).isBusy('confirm', true, 0)).toBe(true);
  expect(scrolledTwice({ revisesRows: true }).isBusy('confirm', true, 0)).toBe(true);
  expect(scrolledTwice({ revisesRows: false, hasUnreadRows: false }).isBusy('confirm', true, 0)).toBe(true);
});

test('a request is paced once, however many batches its rows are given out in', () => {
  const activity = new Activity();
  activity.note({ type: 'request', id: 1, method: 'GET', url: '/rows', body: '' });
  expect([activity.takeUnpacedRequest(), activity.takeUnpacedRequest()]).toEqual([true, false]);
});
