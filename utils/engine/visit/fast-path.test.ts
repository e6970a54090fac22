// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { marksOf } from '../../document/parsed/marks';
import { parse } from '../../testing/dom';
import { FastPath } from './fast-path';

const fetched = (markup, price = '$5') => ({
  records: [{ id: '', values: { price } }],
  marks: marksOf(parse(markup), []),
  control: null,
  total: null,
});

function trusting(...pages) {
  const path = new FastPath({ name: 'ware' }, 'auto', { round: 0 }, () => {});
  for (const page of pages) path.compare(page, page, null, path.openRound());
  return path;
}

const block = (data) => `<script type="application/json">${JSON.stringify(data)}</script><script>draw()</script>`;
const inline = (data) => `<script>window.state = ${JSON.stringify(data)}; draw()</script>`;
const quoted = (data) => `<script>draw(JSON.parse(${JSON.stringify(JSON.stringify(data))}))</script>`;

test.each([block, inline, quoted])('embedded data of a new shape is a reason to render (%#)', (embed) => {
  const path = trusting(fetched(embed({ sale: {}, wares: { 17: { name: 'Mug', tags: ['red'] } } })));
  const accepts = (data) => path.accepts(fetched(embed(data)));
  expect(accepts({ sale: {}, wares: { 52: { name: 'Vase', tags: ['a', 'b'] }, 'a-9': { name: 'Jug' } } })).toBe(true);
  expect(accepts({ sale: { 3: '$0.50' }, wares: { 17: { name: 'Mug' } } })).toBe(false);
});

test('data that no script can read is no reason to render', () => {
  const linked = (data) => fetched(`<script type="application/ld+json">${JSON.stringify(data)}</script>`);
  expect(trusting(linked({ name: 'Mug' })).accepts(linked({ rating: 4 }))).toBe(true);
});

test('data that has a new shape on every page, and never matters, stops being a reason', () => {
  const pages = [...'abcdefghi'].map((key) => fetched(block({ [key]: 1 })));
  expect([2, 8].map((count) => trusting(...pages.slice(0, count)).accepts(pages[8]))).toEqual([false, true]);
});

test('a placeholder where compared pages had a value is not taken for the value', () => {
  const path = trusting(fetched(inline({})));
  const accepted = ['$7', '-3', '…', '—', 'Loading...'].filter((price) => path.accepts(fetched(inline({}), price)));
  expect(accepted).toEqual(['$7', '-3']);
});

test('a dash in some rows does not make a column of dashes acceptable', () => {
  const list = (...prices) => ({ ...fetched(inline({})), records: prices.map((price) => ({ values: { price } })) });
  const path = trusting(list('$5', '—'));
  expect([list('—', '$6'), list('—', '—')].map((page) => path.accepts(page))).toEqual([true, false]);
});
