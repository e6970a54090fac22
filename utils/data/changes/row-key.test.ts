import { expect, test } from 'vitest';
import { tableWith } from '../../testing/tables';
import { rowKeyOf } from './row-key';

const keyOf = (first, names) =>
  rowKeyOf(
    tableWith(
      { first: 'text', price: 'text', name: 'text' },
      first.map((value, y) => [value, `$${y}.50`, names[y]]),
    ),
  );

test.each([
  ['tells the rows apart', ['Bath', 'York'], ['Ada', 'Esi'], { key: 'first', isDistinct: true }],
  ['repeats', ['Bath', 'Bath'], ['Ada', 'Esi'], { key: 'name', isDistinct: true }],
  ['numbers the rows', ['1.', '2.'], ['Ada', 'Esi'], { key: 'name', isDistinct: true }],
  ['repeats, as all but the price do', ['Bath', 'Bath'], ['Ada', 'Ada'], { key: 'first', isDistinct: false }],
])('the key of a table whose first column %s', async (_, first, names, key) =>
  expect(await keyOf(first, names)).toEqual(key),
);
