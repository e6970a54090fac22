// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { convert, item, MANY, pagesOf, read } from '../../../testing/sitemaps';

const SHELF = item('shelf', 'Element', '_root', 'section', MANY);
const SHELVES = `<section><h2>A</h2><ul><li>1<li>2</ul><ul><li>x</ul></section>
  <section><h2>B</h2><ul><li>3</ul><ul><li>y</ul></section>`;

test('a field under both the page and a record is read in the record', () => {
  const { recipe, notes } = convert([SHELF, item('topic', 'Text', '_root,shelf', 'h2')]);
  expect(read(recipe.pages[0], `${SHELVES}<section></section>`)).toEqual([
    { topic: 'A' },
    { topic: 'B' },
    { topic: null },
  ]);
  expect(notes).toEqual([expect.stringContaining('it is read in the record')]);
});

test('a field under both an outer and an inner record is read in the inner one', () => {
  const [page] = pagesOf(SHELF, item('row', 'Element', 'shelf', 'ul', MANY), item('book', 'Text', 'shelf,row', 'li'));
  expect(read(page, SHELVES).map(({ book }) => book)).toEqual(['1', 'x', '3', 'y']);
});

test('a single element inside a repeated one is the first of each', () => {
  const [page] = pagesOf(
    SHELF,
    item('topic', 'Text', 'shelf', 'h2'),
    item('top', 'Element', 'shelf', 'ul'),
    item('book', 'Text', 'top', 'li', MANY),
  );
  expect(read(page, SHELVES).map(({ topic, book }) => topic + book)).toEqual(['A1', 'A2', 'B3']);
});

test.each([
  ['li:last', ['x', 'y']],
  ['li:gt(0)', ['2', 'x', 'y']],
  ['> ul:eq(1) li', ['x', 'y']],
])('the position in %s counts in each record', (selector, books) => {
  const [page] = pagesOf(SHELF, item('book', 'Text', 'shelf', selector, MANY));
  expect(read(page, SHELVES).map(({ book }) => book)).toEqual(books);
});

test.each([
  ['li:first-child()', '1'],
  ['li:last-child( )', '2'],
  ['li:only-of-type()', 'x'],
  ['li:not(:first-child())', '2'],
  ['ul:last() li:first-child():contains(y)', 'y'],
])('empty brackets in %s', (selector, book) => {
  expect(read(pagesOf(item('book', 'Text', '_root', selector))[0], SHELVES)).toEqual([{ book }]);
});

test('a position that is missing gets a note', () => {
  const { notes } = convert([item('a', 'Text', '_root', 'h2'), item('b', 'Text', '_root', 'li:nth-child()')]);
  expect(notes).toEqual(['"b": left out: its selector is empty or malformed']);
});
