// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../../testing/dom';
import { pageWith, sentenceOf } from '../../../testing/lists';
import { pageRecord } from './page-record';

const productWith = (below: string, above = ''): Record<string, string> =>
  pageRecord(pageWith(`${above}<h1>Oak bench</h1>${below}`), 'product');

test.each([
  ['a count touches it', '<div><span class="price">$200</span><span>2 bids</span></div>', '$200'],
  ['its cents have an element and no mark', '<div class="price">$<span>12</span><span>99</span></div>', '$12.99'],
  ['its cents follow thousands', '<p class="price">1.173<sup>34</sup> <span>Lei</span></p>', '1.173,34 Lei'],
  ['it is whole and has an element', '<p class="price">$<span>29</span></p>', '$29'],
  ['no name marks it', '<p>Or with cushion $140.00</p><div class="x1">$120.00</div>', '$120.00'],
])('reads the price where %s', (_, content, price) => expect(productWith(content).price).toBe(price));

test('prefers the price that is shown twice to that of another seller', () => {
  const own = '<div class="price">$66.75</div>';
  expect(productWith(`<p>${sentenceOf(1)}</p>${own}${own}`, '<div class="price">$65.27</div>').price).toBe('$66.75');
});

test.each([
  ['<div id="availability">Auf Lager.</div>', 'In stock'],
  ['<div class="stock">Actuellement indisponible. Nous ne savons pas quand il reviendra.</div>', 'Out of stock'],
  ['<div class="stock">Only 3 left in stock</div>', 'Only 3 left in stock'],
])('reads the stock from %s above the heading', (note, stock) =>
  expect(productWith('', note).availability).toBe(stock),
);

test.each([
  ['<p>Item #418295</p>', '418295'],
  ['<span>Bestellnummer 106606</span>', '106606'],
  ['<p>Cod produs: DR2401</p>', 'DR2401'],
  ['<span itemprop="sku">OB-1</span>', 'OB-1'],
  ['<p>Item #418295</p><p>Item #418296</p>', undefined],
])('reads the code in %s', (content, sku) => expect(productWith(content).sku).toBe(sku));

const declaring = (data: object, content = '<p class="price">$140.00</p>', query = ''): Record<string, string> => {
  const script = `<script type="application/ld+json">${JSON.stringify(data)}</script>`;
  return pageRecord(parse(`${script}<h1>Oak bench</h1>${content}`, `https://shop.test/bench${query}`), 'product');
};
const BENCH = { '@type': 'Product', name: 'Oak bench' };

test.each([
  { ...BENCH, image: { name: 'Bench', url: '/a.jpg' } },
  { ...BENCH, image: [{ url: '/gallery', contentUrl: '/a.jpg' }] },
  { ...BENCH, image: [{ name: 'No file' }, '/a.jpg'] },
  {
    '@graph': [
      { ...BENCH, image: { '@id': '#main' } },
      { '@id': '#main', name: { '@id': '#main' }, url: '/a.jpg' },
    ],
  },
])('a picture is its address: %j', (data) => expect(declaring(data).picture).toBe('https://shop.test/a.jpg'));

const offer = (size: string, price: number, availability: string): object => ({
  url: `?size=${size}`,
  price,
  availability,
});
const OFFERS = [
  { sku: 'B-S1', ...offer('S', 120, 'InStock') },
  { sku: 'B-M2', ...offer('M', 140, 'InStock') },
  { sku: 'B-L3', ...offer('L', 140, 'OutOfStock') },
];
const GROUP = {
  ...BENCH,
  '@type': 'ProductGroup',
  hasVariant: OFFERS.map(({ sku, ...offers }) => ({ sku, size: sku[2], image: `/${sku}.jpg`, offers })),
};

test.each([
  ['its address', { ...BENCH, sku: 'B-S1', offers: OFFERS }, undefined, '?size=L&from=mail'],
  ['its address, where no price is shown', { ...BENCH, offers: { lowPrice: 120, offers: OFFERS } }, '', '?size=L'],
  ['its price', { ...BENCH, offers: [OFFERS[0], OFFERS[2]] }, undefined, ''],
  ['its code', GROUP, '<p class="price">$140.00</p><p>SKU B-L3</p>', ''],
  ['the chosen option', GROUP, '<p class="price">$140.00</p><select><option>S<option selected>L</select>', ''],
])('a row is the variant that is known by %s', (_, data, content, query) => {
  const { sku, availability, price } = declaring(data, content, query);
  expect([sku, availability, price]).toEqual(['B-L3', 'Out of stock', expect.stringContaining('140')]);
});

test("a variant's picture is its own, and no code is guessed among variants", () => {
  expect(declaring(GROUP, undefined, '?size=M').picture).toBe('https://shop.test/B-M2.jpg');
  expect(declaring(GROUP).sku).toBeUndefined();
});

test('microdata has variants and pictures too', () => {
  const meta = (name: string, value: string): string => `<meta itemprop="${name}" content="${value}">`;
  const sold = (sku: string, price: string): string =>
    `<div itemprop="offers" itemscope>${meta('sku', sku)}${meta('price', price)}</div>`;
  const image = `<p itemprop="image" itemscope>${meta('name', 'Bench')}<a itemprop="contentUrl" href="/a.jpg">Zoom</a></p>`;
  const product = `<div itemscope itemtype="https://schema.org/Product">${image}${sold('S', '120')}${sold('L', '140')}</div>`;
  expect(productWith(`<p class="price">$140.00</p>${product}`)).toMatchObject({
    sku: 'L',
    picture: 'https://shop.test/a.jpg',
  });
});

test.each([
  ['<table>_</table>', '<tr><th>L</th><td>V</td></tr>'],
  ['<dl>_</dl>', '<dt>L</dt><dd>V</dd>'],
  ['<ul>_</ul>', '<li>L: <b>V</b></li>'],
])('the labels tell the price from other amounts in %s', (around, line) => {
  const priced = (...facts: [string, string][]): Record<string, string> =>
    productWith(around.replace('_', () => facts.map(([l, v]) => line.replace('V', () => v).replace('L', l)).join('')));
  expect(priced(['Former price', '$201'], ['Price', '$10.00'])).toMatchObject({ price: '$10.00', 'old price': '$201' });
  for (const [other, own] of [
    ['Trade price', 'Price'],
    ['Price per metre', 'Price'],
    ['Prix conseillé', 'Prix'],
    ['Ehemaliger Preis', 'Preis'],
    ['Deposit', 'Price'],
    ['Price', 'Sale price'],
  ] as const) {
    expect([other, priced([other, '$201'], [own, '$10.00']).price]).toEqual([other, '$10.00']);
    expect([other, priced([own, '$10.00'], [other, '$201']).price]).toEqual([other, '$10.00']);
  }
});
