// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { card, each, keys, keysOn, nameOf, personOf, priceOf, rowsOn, sentenceOf } from '../../../testing/lists';

const link = (n) => `<a href="/item/${n}">K${n} ${nameOf(n)}</a>`;
const product = (n) =>
  `<div class="product"><img src="/${n}.jpg"><h3>${link(n)}</h3><span class="price">${priceOf(n)}</span></div>`;

describe('a record stays whole', () => {
  const head = (n) => `<td>${link(n)}</td><td>2024-03-0${n}</td>`;
  const detail = (n) => `<td>${personOf(n)}</td><td>K${n} ${sentenceOf(n)}</td>`;

  it.each([
    ['two rows of equal width', (n) => `<tr>${head(n)}</tr><tr>${detail(n)}</tr>`],
    ['two named rows', (n) => `<tr class="top">${head(n)}</tr><tr class="more">${detail(n)}</tr>`],
    [
      'three rows',
      (n) => `<tr>${head(n)}</tr><tr>${detail(n)}</tr><tr><td><i>K${n} Filed</i></td><td><b>${n} replies</b></td></tr>`,
    ],
    [
      'a row and a summary across the table',
      (n) => `<tr>${head(n)}<td>${priceOf(n)}</td></tr><tr><td colspan="3">K${n} ${sentenceOf(n)}</td></tr>`,
    ],
    [
      'rows with labels',
      (n) => `<tr><td>Case:</td><td>${link(n)}</td></tr><tr><td>Judge:</td><td>K${n} ${personOf(n)}</td></tr>
        <tr><td>Summary:</td><td>K${n} ${sentenceOf(n)}</td></tr>`,
    ],
  ])('in a table, over %s', (_, rows) => {
    const content = `<table>${repeat(6, rows)}</table>`;
    expect(keysOn(content)).toEqual(keys(6));
  });

  it.each([
    [
      'two blocks of one name',
      (n) => `<div class="row"><div class="col">${link(n)}</div><div class="col">2024-03-0${n}</div></div>
        <div class="row"><div class="col">${personOf(n)}</div><div class="col">K${n} ${sentenceOf(n)}</div></div>`,
    ],
    [
      'three plain blocks',
      (n) => `<div>${link(n)}</div><div>K${n} ${sentenceOf(n)}</div><div><span>K${n} ${priceOf(n)}</span></div>`,
    ],
    [
      'terms that come back',
      (n) => `<dt>Case:</dt><dd>${link(n)}</dd><dt>Summary:</dt><dd>K${n} ${sentenceOf(n)}</dd>`,
    ],
    [
      'linked halves of one block',
      (n) => `<div class="hit"><div class="line"><h3>${link(n)}</h3><span>${sentenceOf(n)}</span></div>
        <div class="line"><h3><a href="/u/${n}">K${n} ${personOf(n)}</a></h3><span>2024-03-0${n} 10:15, in a long thread</span></div></div>`,
    ],
    ['paragraphs', (n) => `<p>${link(n)}</p><p>K${n} ${sentenceOf(n)}</p>`],
  ])('over %s', (_, blocks) => {
    expect(keysOn(`<div>${repeat(6, blocks)}</div>`)).toEqual(keys(6));
  });

  it('on a later page with one record', () => {
    const page = (from, count) =>
      `<table>${repeat(count, (n) => `<tr>${head(from + n)}</tr><tr>${detail(from + n)}</tr>`)}</table>`;
    const rows = rowsOn(page(0, 4), page(4, 1)).map((row) => Object.values(row).join());
    expect(rows).toEqual(each(5, (n) => expect.stringMatching(`${nameOf(n)}.*${sentenceOf(n)}`)));
  });

  it('on a later page where one has a row less', () => {
    const rows = (n) => `<tr>${head(n)}</tr>${n === 6 ? '' : `<tr>${detail(n)}</tr>`}`;
    const pages = [0, 4].map((from) => `<table>${repeat(4, (n) => rows(from + n))}</table>`);
    expect(rowsOn(...pages).map((row) => Object.values(row)[0])).toEqual(each(8, (n) => `K${n} ${nameOf(n)}`));
  });

  it('and is not joined to the next where two looks take turns', () => {
    const parts = (n) => [
      `<div class="pic"><img src="/${n}.jpg"></div>`,
      `<div class="say"><h3>${link(n)}</h3>${sentenceOf(n)}</div>`,
    ];
    const item = (n) =>
      `<div class="item ${n % 2 ? 'left' : 'right'}">${(n % 2 ? parts(n) : parts(n).reverse()).join('')}</div>`;
    expect(keysOn(`<div>${repeat(8, item)}</div>`)).toEqual(keys(8));
  });
});

describe('headings and footers stay out', () => {
  const line = (n) => `<div class="row"><div class="cell">${link(n)}</div><div class="cell">${priceOf(n)}</div></div>`;
  const strip = (a, b) => `<div class="row"><div class="cell">${a}</div><div class="cell">${b}</div></div>`;
  const entry = (n) => `<li>${link(n)} <span>${priceOf(n)}</span></li>`;

  it.each([
    ['a title and a count', `<div>${strip('<h2>Results</h2>', '6 found')}${repeat(6, line)}</div>`],
    [
      'a pager with other words',
      `<div>${repeat(6, line)}${strip('Seite 1 von 9', '<a href="?p=2">2</a> <a href="?p=3">3</a> <a href="?p=2">Weiter</a>')}</div>`,
    ],
    [
      'headings of groups',
      `<ul>${repeat(6, (n) => (n % 3 === 1 ? `<li><span>Shelf ${n}</span></li>` : '') + entry(n))}</ul>`,
    ],
    ['a link to the rest', `<ul>${repeat(6, entry)}<li><a href="/all">See everything</a></li></ul>`],
    [
      'column names over each table',
      repeat(
        2,
        (
          g,
        ) => `<table><thead><tr><td colspan="3">Shelf ${g}</td></tr></thead><tbody><tr><td>Name</td><td>Who</td><td>Price</td></tr>
        ${repeat(3, (i) => `<tr><td>${link(g * 3 - 3 + i)}</td><td>${personOf(i)}</td><td>${priceOf(i)}</td></tr>`)}</tbody></table>`,
      ),
    ],
  ])('of the rows: %s', (_, content) => {
    expect(keysOn(content)).toEqual(keys(6));
  });

  it('of the record before them', () => {
    const entry = (n) =>
      `${n % 3 === 1 ? `<h2>Shelf K9${n}</h2>` : ''}<h3>${link(n)}</h3><p class="summary">${sentenceOf(n)}</p>`;
    expect(keysOn(`<div>${repeat(6, entry)}<p class="note">K99 Prices may change.</p></div>`)).toEqual(keys(6));
  });

  it('of records that are each alone in their group', () => {
    expect(keysOn(`<div>${repeat(6, (n) => `<h2>Day K9${n}</h2>${product(n)}`)}</div>`)).toEqual(keys(6));
  });

  it('of the last record', () => {
    const entry = (n) =>
      `<h3>${link(n)}</h3>${repeat(1 + (n % 2), () => `<div class="summary">${sentenceOf(n)}</div>`)}`;
    expect(keysOn(`<div>${repeat(6, entry)}<div class="legal">K99 All rights reserved.</div></div>`)).toEqual(keys(6));
  });
});

describe('a record without a link stays in', () => {
  it.each([1, 3, 6])('at place %i', (place) => {
    const entry = (n) =>
      `<li>${n === place ? `<b>K${n} ${nameOf(n)}</b>` : `<b>${link(n)}</b>`} <span>${priceOf(n)}</span></li>`;
    expect(keysOn(`<ul>${repeat(6, entry)}</ul>`)).toEqual(keys(6));
  });
});

describe('the results win over a smaller group', () => {
  const rich = (n) => card(n + 50, `<img src="/${n}.jpg"><p>${sentenceOf(n).repeat(6)}</p><time>2024-03-0${n}</time>`);
  const pager = '<div class="pagination"><span>1</span> <a href="?page=2">2</a> <a href="?page=2">Next</a></div>';

  it.each([
    [
      'of wordy products above them',
      `<div class="top">${repeat(4, rich)}</div><div class="grid">${repeat(12, product)}</div>${pager}`,
    ],
    [
      'of wordy products below them',
      `<div><div class="grid">${repeat(12, product)}</div>${pager}</div><div class="top">${repeat(4, rich)}</div>`,
    ],
    [
      'when their wrapper is named for its filters',
      `<div class="top">${repeat(4, (n) => card(n + 50))}</div><div class="filter-products">${repeat(12, product)}</div>`,
    ],
    [
      'when each is named for a pop-up that it opens',
      `<div class="top">${repeat(4, rich)}</div><div>${repeat(12, product).replaceAll('"product"', '"product js-modal"')}</div>${pager}`,
    ],
  ])('%s', (_, content) => {
    expect(keysOn(content)).toEqual(keys(12));
  });
});

describe('search results of uneven shapes', () => {
  const plain = (n) =>
    `<h3>${link(n)}</h3><cite class="url">shop.test/${n}</cite><p class="snippet">${sentenceOf(n)}</p>`;
  const video = (n) =>
    `<div class="media"><div class="thumb"><img src="/${n}.jpg"><span class="length">3:0${n}</span></div>
    <div class="about"><h3>${link(n)}</h3><span class="channel">${personOf(n)}</span></div></div>`;
  const wrapped = (n) =>
    `<div class="frame"><div class="inner">${plain(n)}</div><ul class="links"><li><a href="/a">More</a></li></ul></div>`;
  const shaped = (n) => (n % 4 === 2 ? video(n) : n === 1 ? wrapped(n) : plain(n));

  it.each([
    ['under one name', (n) => `<div class="result">${shaped(n)}</div>`],
    [
      'under several names',
      (n) => `<div class="${n % 4 === 2 ? 'video' : n === 1 ? 'best' : 'web'}">${shaped(n)}</div>`,
    ],
    ['without names', (n) => `<li>${shaped(n)}</li>`],
  ])('are one list %s', (_, result) => {
    expect(keysOn(`<div>${repeat(9, result)}</div>`)).toEqual(keys(9));
  });

  it('leave out a box of other searches', () => {
    const box = `<div class="others"><h3>People also ask</h3>${repeat(4, (n) => `<a href="?q=${n}">${nameOf(n)}</a>`)}</div>`;
    expect(keysOn(`<div>${repeat(7, (n) => `<div class="web">${plain(n)}</div>${n === 3 ? box : ''}`)}</div>`)).toEqual(
      keys(7),
    );
  });
});
