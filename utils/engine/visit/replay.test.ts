import { expect, test } from 'vitest';
import { Replay } from './replay';

const records = (ids) => [...ids].map((id) => ({ id, values: { id } }));
const idsOf = (list) => list.map(({ id }) => id).join('');

/** Each page is a string with one letter for each record. */
function replayOf(...pages) {
  const replay = new Replay();
  pages.forEach((ids, index) => replay.add({ index, records: records(ids) }));
  return replay;
}

test('passing records moves the position across pages, and past empty ones', () => {
  const replay = replayOf('ab', '', 'cde');
  expect(replay.position).toEqual({ page: 0, keep: 0 });
  replay.pass(3);
  expect(replay.position).toEqual({ page: 2, keep: 1 });
  expect(idsOf(replay.remaining)).toBe('de');
  replay.pass(2);
  expect(replay.position).toBeUndefined();
});

test.each([
  ['abcd', 4],
  ['abcde', 4],
  ['abx', 2],
  ['ba', 0],
  ['', 0],
])('of the records "%s", %i are expected', (ids, count) => {
  expect(replayOf('ab', 'cd').countExpected(records(ids))).toBe(count);
});

test.each([
  ['shifted', 1],
  ['recovered', 1],
  ['pinned', 2],
])('a second record marked %s leaves %i to reuse', (mark, count) => {
  const replay = new Replay();
  replay.add({ index: 0, records: [{ id: 'a' }, { id: 'b', mark }] });
  expect(replay.countExpected(records('ab'))).toBe(count);
});

test.each([
  ['a', true],
  ['abx', true],
  ['ax', false],
  ['cd', false],
  ['', false],
])('"%s" continues the replay: %s', (ids, continues) => {
  expect(replayOf('ab', 'cd').continuesWith(records(ids))).toBe(continues);
});

test('aligning skips to the matching page, and stays put when none matches', () => {
  const replay = replayOf('ab', 'cd', 'ef');
  expect(replay.alignWith(records('xy'))).toBeUndefined();
  expect(replay.alignWith(records('ef')).map(idsOf)).toEqual(['ab', 'cd']);
  expect(replay.position).toEqual({ page: 2, keep: 0 });
  expect([replay.knowsAny(records('xa')), replay.knowsAny(records('xf'))]).toEqual([false, true]);
});
