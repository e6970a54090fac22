// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { repeat } from '../../../testing/dom';
import { card, rowsOn } from '../../../testing/lists';

const link = (kind: string, count: number): string => `<a class="count ${kind}" href="/${kind}/${count}">${count}</a>`;

test.each([
  ['its own kind', '<span class="count approved zero">0</span>', ''],
  ['a hidden neighbour', '<span class="count none">0</span>', '<span class="count pending none" hidden>0</span>'],
])('a count that is no link does not give way to the next one, told by %s', (_, zero, unused) => {
  const counts = (n: number): string => (n % 3 ? link('approved', 10 + n) + unused : zero + link('pending', 90 + n));
  const rows = rowsOn(`<div>${repeat(6, (n) => card(n, `<div class="counts">${counts(n)}</div>`))}</div>`);
  const columnOf = (row: number, value: string): string | undefined =>
    Object.keys(rows[row]).find((name) => rows[row][name] === value);
  const [approved, pending] = [columnOf(0, '11'), columnOf(2, '93')];
  expect([approved, pending]).not.toContain(undefined);
  expect(pending).not.toBe(approved);
});
