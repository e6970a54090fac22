// @vitest-environment jsdom
import { expect, test } from 'vitest';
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
