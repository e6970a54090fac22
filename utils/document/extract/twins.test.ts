// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { parse } from '../../testing/dom';
import { nameOf } from '../../testing/lists';
import { selectRecords } from '../dom/select';
import { readRecords } from './records';

const MAKERS = ['Acme', 'Bolt', 'Crane', 'Dyer', 'Eland', 'Finch', 'Gorse', 'Heath', 'Ibis', 'Juno', 'Kite', 'Lark'];
const usual = (count, from = 0) => MAKERS.slice(from, from + count).map((maker, n) => [maker, `${n + 3} kg`]);
const onSale = (rows, ...odd) => rows.map((row, n) => (odd.includes(n) ? ['Sale', ...row] : row));
const card = (facts, n) =>
  `<li><h3>${nameOf(n)}</h3><div>${facts.map((fact) => `<span>${fact}</span>`).join('')}</div><p>By ${MAKERS[n]} post</p></li>`;

function run(pages, page = { name: 'list', rows: 'auto' }) {
  let learned = NO_PROFILE;
  return pages.flatMap((rows) => {
    const { read, seen } = readRecords(
      selectRecords(parse(`<ul>${rows.map(card).join('')}</ul>`), 'li'),
      page,
      learned,
    );
    learned = foldProfile(learned, [seen]);
    return read;
  });
}

/** Each row's values in the columns that hold `sample` in the row `at`, and the rows that have a warning. */
function columnsOf(read, sample, at) {
  const keys = sample.map((value) => Object.keys(read[at].values).find((key) => read[at].values[key] === value));
  const warned = read.flatMap(({ warnings }, n) => (warnings ? n : []));
  return { rows: read.map(({ values }) => keys.map((key) => values[key] ?? null)), warned };
}

const PLAIN = usual(6);
const LATER = usual(6, 6);
const priced = PLAIN.map(([maker], n) => [maker, `$${n + 1}.00`]);

test.each([
  ['a badge in a few rows', [onSale(PLAIN, 0, 3)], PLAIN],
  ['a badge before a price', [onSale(priced, 0, 3)], priced],
  ['a badge only on a later page', [PLAIN, onSale(LATER, 2, 4)], [...PLAIN, ...LATER]],
  ['one badge beside a maker that was seen before', [PLAIN, onSale(PLAIN, 2)], [...PLAIN, ...PLAIN]],
  ['one badge that was seen before', [onSale(PLAIN, 0, 3), onSale(LATER, 1)], [...PLAIN, ...LATER]],
  ['a badge in every row of a later page', [PLAIN, onSale(LATER, 0, 1, 2, 3, 4, 5)], [...PLAIN, ...LATER]],
  ['a badge between the values', [PLAIN.map((row, n) => (n % 3 ? row : row.toSpliced(1, 0, 'Sale')))], PLAIN],
  ['a badge after the values', [PLAIN.with(2, [...PLAIN[2], 'Sale'])], PLAIN],
  ['a row without its first value', [PLAIN.with(2, ['9 kg'])], PLAIN.with(2, [null, '9 kg'])],
  ['a badge and a missing value', [onSale(PLAIN, 0, 3).with(2, ['Sale', 'Crane'])], PLAIN.with(2, ['Crane', null])],
  ['words for a price', [onSale(priced, 0, 3).with(2, ['Crane', 'Free'])], priced.with(2, ['Crane', 'Free'])],
])('like siblings keep to their columns with %s', (_, pages, rows) =>
  expect(columnsOf(run(pages), rows[1], 1)).toEqual({ rows, warned: [] }),
);

test('most rows may have the badge', () => {
  const { rows, warned } = columnsOf(run([onSale(PLAIN, 0, 1, 2, 3)]), PLAIN[1], 1);
  expect({ rows, warned }).toEqual({ rows: PLAIN, warned: [] });
});

test('the badge has a column of its own', () =>
  expect(columnsOf(run([onSale(PLAIN, 0, 3)]), ['Sale'], 0).rows.flat()).toEqual([
    'Sale',
    null,
    null,
    'Sale',
    null,
    null,
  ]));

test.each([
  ['the first page', [onSale(PLAIN, 2)], 2],
  ['a later page', [PLAIN, onSale(LATER, 2)], 8],
])('one new text beside another on %s is told, in that row alone', (_, pages, odd) => {
  const read = run(pages);
  const { rows, warned } = columnsOf(read, PLAIN[1], 1);
  expect([warned, rows[odd][1]]).toEqual([[odd], '5 kg']);
  const maker = Object.keys(read[1].values).find((key) => read[1].values[key] === 'Bolt');
  expect(read[odd].warnings).toContain(`_place:${maker}`);
});

test.each([
  [undefined, 'text 4'],
  [2, 'kg'],
])('a recipe with naming %s finds its values under the names that they had', (naming, overflow) => {
  const columns = ['text', 'text 2', 'text 3', overflow];
  const fields = Object.fromEntries(columns.map((column) => [column, { column }]));
  const read = run([onSale(PLAIN, 0, 3)], { name: 'list', rows: 'li', fields, naming });
  expect(read.map(({ values }) => Object.values(values))).toEqual(
    PLAIN.map(([maker, weight]) => [maker, weight, `By ${maker} post`, weight]),
  );
});

test('a second date is told from the first by its format', () => {
  const days = PLAIN.map((_, n) => [`2024.05.1${n}`]);
  expect(columnsOf(run([days.with(2, [...days[2], '-2024.06.01'])]), days[1], 1)).toEqual({ rows: days, warned: [] });
});

test('a renamed column follows its value where its selector would not', () => {
  const fields = { maker: { select: 'span:nth-of-type(1)', detectedAs: 'text' } };
  const page = { name: 'list', rows: 'li', fields, moreFields: 'offer', naming: 2 };
  const read = run([PLAIN, onSale(LATER, 2, 4), [['New', 'Moor', '2 kg']]], page);
  expect(read.slice(0, -1).map(({ values }) => values.maker)).toEqual(MAKERS);
  expect(read.at(-1).warnings).toContain('_place:maker');
});
