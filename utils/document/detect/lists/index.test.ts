// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { parse, repeat } from '../../../testing/dom';
import { card, column, each, nameOf, pageWith, personOf, priceOf, rowsOn, sentenceOf } from '../../../testing/lists';
import { detectLists, listAround } from './index';

const titles = (content) => column(rowsOn(content), 'title');
const values = (content) => rowsOn(content).map((row) => Object.values(row));

describe('cards', () => {
  it('takes them over longer menus', () => {
    expect(rowsOn(`<div>${repeat(5, card)}</div>`)).toEqual(
      each(5, (n) => ({ title: nameOf(n), link: `https://shop.test/item/${n}`, price: priceOf(n) })),
    );
  });

  it('joins grid rows, down to a last row of one', () => {
    const cell = (n) => (n <= 7 ? `<div class="col-md-4">${card(n)}</div>` : '');
    const grid = repeat(3, (y) => `<div class="row">${repeat(3, (x) => cell(3 * y - 3 + x))}</div>`);
    expect(titles(grid)).toEqual(each(7, nameOf));
  });

  it('joins groups under headings', () => {
    const group = (g) => `<section><h2>Shelf ${g}</h2><div>${repeat(4, (n) => card(4 * g - 4 + n))}</div></section>`;
    expect(titles(repeat(3, group))).toEqual(each(12, nameOf));
  });

  it('reads a table that only lays them out', () => {
    const row = (y) => `<tr>${repeat(3, (x) => `<td>${card(3 * y - 3 + x)}</td>`)}</tr>`;
    expect(titles(`<table>${repeat(3, row)}</table>`)).toEqual(each(9, nameOf));
  });

  it('leaves out an advert, a hidden template and a pager among them', () => {
    const advert = '<div class="card ad"><h3><a href="https://ads.test">Cheap loans</a></h3><span>Now</span></div>';
    const template = card(99).replace('<div', '<div hidden');
    const pager = '<div class="card"><a href="?page=2">2</a> <a href="?page=2">Next</a></div>';
    const list = repeat(6, (n) => card(n) + (n === 3 ? advert : ''));
    expect(titles(`<div>${template}${list}${pager}</div>`)).toEqual(each(6, nameOf));
  });

  it('keeps two equal records', () => {
    expect(titles(`<div>${[1, 2, 2, 3, 4].map((n) => card(n)).join('')}</div>`)).toEqual([1, 2, 2, 3, 4].map(nameOf));
  });
});

describe('ranking', () => {
  it.each([
    ['a sidebar', (cards) => `<aside>${cards}</aside>`],
    ['a carousel', (cards) => `<div class="promo-carousel">${cards}</div>`],
    ['recommendations', (cards) => `<div id="related-products">${cards}</div>`],
  ])('puts more cards in %s second', (_, wrap) => {
    const doc = pageWith(`${wrap(repeat(12, (n) => card(n + 50)))}<ol>${repeat(5, (n) => `<li>${card(n)}</li>`)}</ol>`);
    const lists = detectLists(doc);
    expect(lists[0].records).toHaveLength(5);
    expect(lists.slice(1).map(({ records }) => records.length)).toContain(12);
  });

  it.each(['<button>Details</button>', '<a role="button">Show more</a>'])('takes names that each have %s', (button) => {
    const row = (n) => `<div class="entry"><h3>Ask ${personOf(n)}</h3>${button}</div>`;
    expect(titles(`<div>${repeat(6, row)}</div>`)).toEqual(each(6, (n) => `Ask ${personOf(n)}`));
  });

  it('passes over filters with counts', () => {
    const facet = (n) =>
      `<li><a href="?maker=${n}">${personOf(n)} works ${'and sons '.repeat(n % 3)}(${n * 7})</a></li>`;
    expect(titles(`<ul>${repeat(25, facet)}</ul><div>${repeat(4, card)}</div>`)).toEqual(each(4, nameOf));
  });

  it.each([
    ['menus', ''],
    ['an article', `<article><h1>Kettles</h1>${repeat(9, (n) => `<p>${sentenceOf(n).repeat(3)}</p>`)}</article>`],
    ['placeholders', `<div>${repeat(8, () => '<div class="card"><h3>Loading</h3><span>Wait</span></div>')}</div>`],
    ['a form', `<form>${repeat(7, (n) => `<div class="field"><label>${personOf(n)}</label><input></div>`)}</form>`],
  ])('is sure of no list on a page of %s', (_, content) => {
    expect(detectLists(pageWith(content)).filter(({ confident }) => confident)).toEqual([]);
  });

  it('finds the list around an element that the user points at', () => {
    const doc = pageWith(`<div>${repeat(9, card)}</div><aside>${repeat(3, (n) => card(n + 20))}</aside>`);
    expect(listAround(doc.querySelector('aside .price')).records.flat()).toEqual([
      ...doc.querySelectorAll('aside .card'),
    ]);
  });

  it.each([
    ['a wrapper', (list) => `<div style="display: none">${list}</div>`],
    ['the body', (list) => `<body style="display: none">${list}</body>`],
  ])('sees through %s that a saved page hides until its script runs', (_, wrap) => {
    expect(titles(parse(wrap(`<div>${repeat(6, card)}</div>`)))).toEqual(each(6, nameOf));
  });
});

describe('records over siblings', () => {
  it('pairs the terms of a definition list with their definitions', () => {
    const entry = (n) => `<dt><a href="/item/${n}">${nameOf(n)}</a></dt><dd>${sentenceOf(n)}</dd>`;
    expect(values(`<dl>${repeat(6, entry)}</dl>`)).toEqual(
      each(6, (n) => [nameOf(n), sentenceOf(n), `https://shop.test/item/${n}`]),
    );
  });

  it('gathers what follows each heading, and stops at the pager', () => {
    const entry = (n) =>
      `<h3><a href="/item/${n}">${nameOf(n)}</a></h3>${n === 2 ? '' : `<p class="price">${priceOf(n)}</p>`}
      <p class="summary">${sentenceOf(n)}</p>`;
    const rows = rowsOn(`${repeat(5, entry)}<p><a href="?page=2">Next</a></p>`);
    expect(rows).toEqual(
      each(5, (n) => ({
        title: nameOf(n),
        link: `https://shop.test/item/${n}`,
        price: n === 2 ? undefined : priceOf(n),
        summary: sentenceOf(n),
      })),
    );
  });

  it('joins table rows that take turns', () => {
    const entry = (n) =>
      `<tr class="story"><td class="rank">${n}.</td><td class="title"><a href="/item/${n}">${nameOf(n)}</a></td></tr>
      <tr><td></td><td class="subtext"><span class="score">${n * 9} points</span> by
      <a href="/user/${n}" class="user">${personOf(n)}</a></td></tr><tr class="spacer"></tr>`;
    expect(rowsOn(`<table>${repeat(6, entry)}</table>`)).toMatchObject(
      each(6, (n) => ({ title: nameOf(n), score: `${n * 9} points`, user: personOf(n) })),
    );
  });
});

describe('forum threads', () => {
  const post = (n, body, replies = '') =>
    `<div class="post"><div class="post-head"><a class="author" href="/u/${n}">${personOf(n)}</a>
    <time class="when">2024-03-0${n} 10:15</time><a class="permalink" href="#p${n}">#${n}</a></div>
    <div class="post-body">${body}</div>${replies}</div>`;

  it('takes the posts, not the long list that one of them holds', () => {
    const bullets = `<p>My list:</p><ul>${repeat(30, (n) => `<li><b>${nameOf(n)}</b> ${sentenceOf(n)}</li>`)}</ul>`;
    const rows = rowsOn(`<div>${post(1, bullets)}${post(2, 'Thanks a lot!')}${post(3, sentenceOf(3))}</div>`);
    expect(column(rows, 'author')).toEqual(each(3, personOf));
  });

  it('keeps a message of several paragraphs and a quotation in one column', () => {
    const body = (n) =>
      (n === 2 ? '<blockquote>Is it good?</blockquote>' : '') + repeat(n, (i) => `<p>${sentenceOf(i)}</p>`);
    const rows = rowsOn(`<div>${repeat(4, (n) => post(n, body(n)))}</div>`);
    expect(column(rows, 'content')).toEqual(
      each(4, (n) => (n === 2 ? 'Is it good? ' : '') + each(n, sentenceOf).join(' ')),
    );
  });

  it('gives each nested reply its own row, once', () => {
    const say = (n, replies) => post(n, sentenceOf(n), replies && `<div class="replies">${replies}</div>`);
    const rows = rowsOn(`<div>${say(1, say(2, say(3)) + say(4))}${say(5)}${say(6, say(7))}</div>`);
    expect(column(rows, 'author')).toEqual(each(7, personOf));
    expect(column(rows, 'content')).toEqual(each(7, sentenceOf));
  });
});

describe('open shadow roots', () => {
  it('finds a list inside one', () => {
    const doc = pageWith('<shop-list></shop-list>');
    doc.querySelector('shop-list').attachShadow({ mode: 'open' }).innerHTML = repeat(5, card);
    expect(titles(doc)).toEqual(each(5, nameOf));
  });

  it('reads records that each have one, with slotted content', () => {
    const doc = pageWith(repeat(5, (n) => `<shop-card><span class="price">${priceOf(n)}</span></shop-card>`));
    doc.querySelectorAll('shop-card').forEach((host, i) => {
      host.attachShadow({ mode: 'open' }).innerHTML = `<h3>${nameOf(i + 1)}</h3><slot></slot>`;
    });
    expect(rowsOn(doc)).toEqual(each(5, (n) => ({ title: nameOf(n), price: priceOf(n) })));
  });

  it('reads one that the markup declares', () => {
    expect(titles(`<div><template shadowrootmode="open">${repeat(5, card)}</template></div>`)).toEqual(each(5, nameOf));
  });
});
