import { expect, test } from 'vitest';
import { NO_EVIDENCE } from './evidence';
import { batchSeen, factsSeen, foldEvidence, totalSeen } from './observations';

const FACTS = { total: null, possibleTotals: [], pager: null, declared: null };
const page = (number, rows, facts) =>
  batchSeen('rendered', { ...FACTS, ...facts, records: Array(rows).fill({}), appended: false }, number);
const fold = (...groups) => foldEvidence(NO_EVIDENCE, groups.flat());
const orders = (items) =>
  items.length ? items.flatMap((one, i) => orders(items.toSpliced(i, 1)).map((rest) => [one, ...rest])) : [[]];
const gap = (source, number, reason) => ({ kind: 'gap', source, gap: { page: number, reason } });

test("other witnesses' totals stand beside the page's own", () => {
  const evidence = fold(page(1, 10, { total: 50, dataTotal: 52, grid: { rows: 51 } }), totalSeen('probe', 49));
  expect(evidence).toMatchObject({ total: 50, otherTotals: { data: 52, aria: 51, probe: 49 } });
});

test('what different witnesses saw gives the same evidence in any order', () => {
  const seen = [
    page(1, 10, { total: 50 }),
    totalSeen('data', 52),
    factsSeen('probe', { ...FACTS, total: 49 }),
    gap('paging', 2, 'empty-page'),
    gap('probe', 4, 'repeat'),
    { kind: 'shift', source: 'paging', shift: { of: 'rows', page: 3 } },
  ];
  const [first, ...others] = orders(seen).map((order) => fold(...order));
  expect(first).toMatchObject({ total: 50, otherTotals: { data: 52 }, gap: { page: 4 }, shift: { page: 3 } });
  for (const other of others) expect(other).toEqual(first);
});

test("a probe gives a total only where the list had none, and never a grid's counts", () => {
  const probed = factsSeen('probe', { ...FACTS, total: 49, grid: { rows: 5 } });
  expect(fold(page(1, 10), probed)).toMatchObject({ total: 49, grid: undefined });
  expect(fold(page(1, 10, { total: 50, grid: { rows: 50 } }), probed)).toMatchObject({ total: 50, grid: { rows: 50 } });
});

test("a probe's total is compared with the next page only", () => {
  const probed = fold(page(1, 10, { total: 50 }), totalSeen('probe', 49));
  expect(probed.laterTotal).toBe(49);
  expect(foldEvidence(probed, page(2, 10))).toMatchObject({ laterTotal: undefined, otherTotals: { probe: 49 } });
});

test('a pager that jumps leaves a gap, and a page that is read again is not counted twice', () => {
  const at = (current) => ({ pager: { current, highest: 9, last: null, isPresent: true } });
  expect(fold(page(1, 10, at(1)), page(2, 10, at(3))).gap).toEqual({ page: 2, reason: 'skipped' });
  expect(fold(page(1, 10), page(2, 4), page(2, 4))).toMatchObject({ reachedPage: 2, previousLength: 10 });
});

test('evidence that an earlier release stored goes on, and is left as it was', () => {
  const stored = { pageNumber: 3, firstPage: 1, reachedPage: 3, total: 44, possibleTotals: [], lastLength: 10 };
  const after = foldEvidence(Object.freeze(stored), page(4, 4, { dataTotal: 44 }));
  expect(after).toMatchObject({ reachedPage: 4, total: 44, previousLength: 10, otherTotals: { data: 44 } });
});
