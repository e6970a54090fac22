// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { ownGapsIn, WholeRow } from './unfinished';

function row(n, { price = `$${n}`, link = `href="https://shop.test/${n}"` } = {}) {
  const element = document.createElement('li');
  element.innerHTML = `<a ${link}>Kettle ${n}</a><i>In stock</i><b class="price">${price}</b>`;
  return [element];
}

const wholeRow = new WholeRow();
wholeRow.learn([1, 2, 3, 4, 5].map((n) => row(n)));
const named = (hints) => hints.map(({ name, count }) => [name, count]);

test.each([
  ['$8', '$9', false],
  ['$8', '', true],
  ['$0', '$0', true],
])('the last prices "%s" and "%s" may be stand-ins: %s', (before, last, expected) => {
  expect(wholeRow.suspectsLast([row(8, { price: before }), row(9, { price: last })])).toBe(expected);
});

test('a row lacks what all the first rows had', () => {
  expect(wholeRow.gapsIn([row(8)])).toEqual([]);
  expect(named(wholeRow.gapsIn([row(8, { price: '…' }), row(9, { price: '' })]))).toEqual([['row 1 > b 3', 2]]);
  expect(named(wholeRow.gapsIn([row(8), row(9, { link: '' })]))).toEqual([['row 1 > a 1 link, in some', 1]]);
});

test('a stream may fill an empty field or a placeholder', () => {
  const rows = [row(1, { price: '—' }), row(2, { price: '' }), row(3)];
  const page = { name: 'list', rows: 'li', fields: { title: 'a', cost: '.price' } };
  expect(named(ownGapsIn(rows, page))).toEqual([['cost, in some', 2]]);
  expect(named(ownGapsIn(rows, { name: 'list', rows: 'auto' }))).toEqual([['b price, in some', 2]]);
});
