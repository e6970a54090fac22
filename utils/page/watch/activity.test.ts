// @vitest-environment jsdom
import { beforeEach, expect, test, vi } from 'vitest';
import { Activity } from './activity';

let activity;
let lastId = 0;
beforeEach(() => void (activity = new Activity()));

function ask(url) {
  activity.note({ type: 'request', id: ++lastId, method: 'GET', url, body: '' });
  return lastId;
}
const answer = (id, status, empty = false) => activity.note({ type: 'end', id, status, empty });

test.each([
  ['press', '/batch?page=3', 400, true],
  ['press', '/more', 422, true],
  ['press', 'https://api.other.test/rows?offset=20', 410, true],
  ['scroll', '/feed/2', 404, true],
  ['scroll', '/feed?cursor=abc', 416, true],
  ['press', '/analytics/click', 404, false],
  ['press', 'https://widgets.other.test/chat', 404, false],
  ['scroll', '/related?limit=5', 404, false],
  ['scroll', '/badge', 400, false],
])('after a %s, %s with %i explains a lack of rows: %s', (action, url, status, counts) => {
  activity.noteAction(action);
  answer(ask(url), status);
  expect(activity.failure(false)?.status).toBe(counts ? status : undefined);
});

test('answers to requests of one instant keep the order of the requests', () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(1000);
  const numbers = {};
  activity.onAnswer = (_, json, requestNumber) => (numbers[json] = requestNumber);
  const [first, second] = [ask('/rows?page=1'), ask('/rows?page=2')];
  activity.note({ type: 'end', id: second, status: 200, json: '[2]' });
  activity.note({ type: 'end', id: first, status: 200, json: '[1]' });
  clock.mockRestore();
  expect(numbers['[1]']).toBeLessThan(numbers['[2]']);
});

test('a side request that fails at every press is not blamed for the end', () => {
  for (const advanced of [true, false]) {
    activity.noteAction('press');
    answer(ask('/stats'), 404);
    if (advanced) activity.noteChange();
    expect(activity.failure(advanced)).toBeNull();
  }
});

test('a refused request for the next batch is reported once the rows stop', () => {
  answer(ask('/rows?page=2'), 400);
  expect(activity.failure(true)).toBeNull();
  activity.noteAction('scroll');
  expect(activity.failure(false)?.status).toBe(400);
});

test('a missing detail of one row is no failure of the feed', () => {
  const first = ask('/price/11');
  const second = ask('/price/12');
  answer(first, 200);
  answer(second, 404);
  activity.noteChange();
  expect([activity.failure(true), activity.failure(false)]).toEqual([null, null]);
});

test('only the answer that should hold the rows can be the empty one', () => {
  const emptyAfter = (rowsAreEmpty) => {
    activity.noteAction('press');
    answer(ask('/seen'), 204, true);
    answer(ask('/rows?page=5'), 200, rowsAreEmpty);
    return activity.answeredEmpty;
  };
  expect([true, false].map(emptyAfter)).toEqual([true, false]);
});
