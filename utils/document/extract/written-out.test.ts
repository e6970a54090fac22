// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { pageTable } from '../../model/table/page-table';
import { repeat } from '../../testing/dom';
import { card, nameOf, pageWith, personOf, priceOf } from '../../testing/lists';
import { readParsed } from '../parsed/read-parsed';

function run(contents, page) {
  let learned = NO_PROFILE;
  const records = contents.flatMap((content, i) => {
    const job = { page, learned, pageNumber: i + 1 };
    const read = readParsed(pageWith(content), 'https://shop.test/list', job);
    learned = foldProfile(learned, read.observations);
    return read.records;
  });
  return pageTable(page, learned, records).rows;
}

const cells = (tag, values) => `<tr>${values.map((value) => `<${tag}>${value}</${tag}>`).join('')}</tr>`;
const table = (headers, rows) => `<table><thead>${cells('th', headers)}</thead><tbody>${rows}</tbody></table>`;
const HEADERS = ['Seller', 'Ware', 'Cost'];
const row = (n) => cells('td', [personOf(n), nameOf(n), priceOf(n)]);
const spanned = (n) => (n % 2 ? row(n).replace('<td>', '<td rowspan="2">') : cells('td', [nameOf(n), priceOf(n)]));
const withOffer = (n) => cells('td', [personOf(n), `Offer ${n}`, nameOf(n), n % 2 ? priceOf(n) : '']);
const TABLE = {
  first: table(HEADERS, repeat(6, row)),
  rows: 'tbody > tr',
  fields: Object.fromEntries(
    HEADERS.map((name, x) => [`my ${name}`, { select: `td:nth-child(${x + 1})`, detectedAs: name }]),
  ),
};
const grid = (cards) => `<div class="grid">${cards}</div>`;
const CARDS = {
  first: grid(repeat(6, card)),
  rows: '.grid > div',
  fields: { title: 'h3', cost: { select: '.price', detectedAs: 'price' }, link: { select: 'a', type: 'url' } },
};
const onSale = (n) => card(n).replace(priceOf(n), () => `<del>$99.00</del> <ins>${priceOf(n)}</ins>`);

test.each([
  ['cells that span rows', TABLE, table(HEADERS, repeat(6, spanned))],
  ['one more column', TABLE, table(['Seller', 'Offer', 'Ware', 'Cost'], repeat(6, withOffer))],
  [
    'one column less',
    TABLE,
    table(
      ['Ware', 'Cost'],
      repeat(6, (n) => cells('td', [nameOf(n), priceOf(n)])),
    ),
  ],
  ['a heading among its rows', TABLE, table(HEADERS, `${repeat(3, row)}<tr><td colspan="3">Sale</td></tr>${row(4)}`)],
  ['sale prices', CARDS, grid(repeat(6, onSale))],
  ['an advert', CARDS, grid(`${repeat(5, card)}<div class="promo"><p>Join our club</p></div>`)],
])('renamed columns give what detection gives on a later page with %s', (_, { first, rows, fields }, later) => {
  const written = { name: 'list', rows, moreRows: 'auto', fields, moreFields: 'auto', naming: 2 };
  expect(run([first, later], written)).toEqual(run([first, later], { name: 'list', rows: 'auto' }));
});

test('a selector that takes part of the detected list keeps to it without `moreRows`', () =>
  expect(run([CARDS.first], { name: 'list', rows: '.card:nth-child(odd)', fields: CARDS.fields })).toHaveLength(3));
