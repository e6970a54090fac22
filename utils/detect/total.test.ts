// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { parse, repeat } from '../testing/dom';
import { detectTotal, totalIn } from './total';

function totalOf(above, inCard = '') {
  const doc = parse(
    `<main>${above}<div>${repeat(10, (n) => `<div class="card">Kettle ${n} ${inCard}</div>`)}</div></main>`,
  );
  return detectTotal(
    doc,
    [...doc.querySelectorAll('.card')].map((card) => [card]),
  );
}

describe('detectTotal', () => {
  it.each([
    ['1 – 10 of 1,051', 1051],
    ['Showing 1–10 of 50 results', 50],
    ['Showing <b>11</b> to <b>20</b> of <b>57</b> entries', 57],
    ['Openings 31 - 40 of 40', 40],
    ['Showing 10 of 44 kettles', 44],
    ['Page 1 of 12 (115 results)', 115],
    ['1.051 Ergebnisse', 1051],
    ['1\u202f051 résultats', 1051],
    ['Найдено 312 товаров', 312],
    ['47 companies found', 47],
    ['Total: 64', 64],
    ['共 120 条', 120],
    ['120件中 1～10件', 120],
    ['총 1,200건', 1200],
  ])('reads "%s"', (text, total) => expect(totalOf(`<p>${text}</p>`)).toBe(total));

  it.each([
    '<p>Page 1 of 12</p>',
    '<p>Page 10 of 12</p>',
    '<p>Pages 1–10 of 40</p>',
    '<p>共 12 页</p>',
    '<p>About <span>3,000 results</span></p>',
    '<p>1–10 of about 3,000 results</p>',
    '<p>1–10 of over 3,000 results</p>',
    '<p>1000+ results</p>',
    '<p>1–10 of 1,000+ results</p>',
    '<p>1–10 of 12k</p>',
    '<p>1–20 results</p>',
    '<p>50 results per page</p>',
    '<p>Top 100 products</p>',
    '<p>Free delivery on 12 items or more</p>',
    '<p>Over the years we sold 400 products</p>',
    '<p>4 results</p>',
    '<p>40 results</p><p>75 results</p>',
    '<p hidden>40 results</p>',
    '<div class="mini-cart"><p>14 items</p></div>',
    '<p>Cart: 14 items</p>',
    '<ul><li><a href="/red">Red</a> <span>31 items</span></li></ul>',
    '<aside><p>31 products</p></aside>',
  ])('does not believe %s', (html) => expect(totalOf(html)).toBeNull());

  it('ignores text inside records', () => expect(totalOf('', '<p>1–10 of 90</p>')).toBeNull());

  it('prefers the range that fits the list', () => {
    expect(totalOf('<p>900 products</p><p>1–10 of 50</p>')).toBe(50);
  });
});

describe('totalIn', () => {
  it.each([
    ['37 companies', 37],
    ['1 – 25 of 1,051', 1051],
    ['About 3,000 results (0.42 seconds)', null],
    ['1000+', 1000],
    ['12 hits for "route 66"', 12],
    ['12 companies in 2024', 12],
    ['No. of rows: 8', 8],
    ['No results', 0],
    ['No results for 2024', 0],
    ['Keine Treffer', 0],
    ['Loading', null],
  ])('reads "%s"', (text, total) => expect(totalIn(text)).toBe(total));
});
