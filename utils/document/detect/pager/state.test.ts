// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { listPage } from '../../../testing/list-page';
import { pagerState } from './index';

const stateOf = (below, options) => pagerState(...listPage(below, options));
const links = (current, last) =>
  repeat(last, (n) => (n === current ? `<b>${n}</b> ` : `<a href="?page=${n}">${n}</a> `));
const buttons = (current, last) =>
  repeat(last, (n) => `<button class="${n === current ? 'active' : ''}">${n}</button>`);
const NONE = { current: null, highest: null, last: null, isNextDisabled: false, isPresent: false };

describe('pagerState', () => {
  it('takes the edge of a window for the highest page, and not for the last', () => {
    const state = stateOf(`<p>${links(2, 5)}<a href="?page=3">Next</a></p>`, { query: '?page=2' });
    expect(state).toEqual({ ...NONE, current: 2, highest: 5, isPresent: true });
  });

  it.each([
    ['links', `<p>${links(3, 3)}</p>`],
    ['buttons', `<p>${buttons(3, 3)}</p>`],
    ['a counter', '<p>Page <b>3</b> of <b>3</b></p>'],
    ['a box', '<p>Page <input value="3"> of <span>3</span></p>'],
    ['a bare counter', '<p><a href="?page=2">‹</a> 3 / 3</p>'],
    ['a menu', '<select class="pageselector"><option>1<option>2<option selected>3</select>'],
    ['links and page sizes', `<p>${links(3, 3)} <a href="?size=20">20</a> <a href="?size=50">50</a></p>`],
    ['links and a total', `<p>${links(3, 3)} Rows: <b>30</b></p>`],
    ['numbers that are switched off', `<p class="pager">${buttons(3, 3)}<button disabled>4</button></p>`],
  ])('reads a last page with %s', (_, html) => {
    expect(stateOf(html, { query: '?page=3' })).toMatchObject({ current: 3, highest: 3, isPresent: true });
  });

  it.each([
    '<button disabled>Next</button>',
    '<button disabled>Load more</button>',
    '<p><a href="?page=2">Previous</a> <span>Next</span></p>',
    '<p><a href="?page=2">Previous</a> <a href="?page=3">Next</a></p>',
    '<p>(<a href="?until=K">previous page</a>) (next page)</p>',
  ])('sees that %s is switched off', (html) => expect(stateOf(html, { query: '?page=3' }).isNextDisabled).toBe(true));

  it('does not count the way on as a part', () => expect(stateOf('<a href="?page=2">Next</a>')).toEqual(NONE));

  it.each([
    [101, 200, 260, 3],
    [101, 160, 160, 2],
  ])('does not take a page size and the rows %i to %i for page numbers', (from, to, total, last) => {
    const range = `<span>${from}</span> to <span>${to}</span> of <span>${total}</span>`;
    const pages = `<button>Previous</button> <span>Page <span>2</span> of <span>${last}</span></span> <button>Next</button>`;
    const html = `<div><button>100</button> <span>${range}</span> ${pages}</div>`;
    expect(stateOf(html)).toMatchObject({ current: 2, last });
  });

  it('counts a way back', () => {
    expect(stateOf('<a href="/list">Previous</a>', { query: '?page=2' })).toEqual({ ...NONE, isPresent: true });
  });

  it('does not give the count of the run as the current page', () => {
    const [doc, place] = listPage(`<p class="pager">${buttons(0, 4)}</p>`);
    expect(pagerState(doc, { ...place, pageNumber: 2 })).toMatchObject({ current: null, highest: 4 });
  });

  it.each([
    `<div class="carousel">${buttons(1, 4)} <span>1 / 4</span></div>`,
    `<div class="rating">${buttons(2, 5)}</div>`,
    `<table>${repeat(3, (week) => `<tr>${repeat(7, (day) => `<td><a href="/day/${week}${day}">${week * 7 + day - 7}</a>`)}`)}</table>`,
    '<p>Show <b>10</b> <a href="?size=20">20</a> <a href="?size=50">50</a></p>',
    `<h2>Reviews</h2><p>Boils fast.</p><p class="pagination">${buttons(1, 4)}<button>Next</button> Page 1 of 4</p>`,
    '<a href="/">Back</a>',
  ])('is not misled by %s', (html) => expect(stateOf(html)).toEqual(NONE));

  it('ignores page numbers inside records', () => {
    const inCard = repeat(3, (n) => `<a href="/thread?page=${n}">${n}</a> `);
    expect(stateOf('', { inCard })).toEqual(NONE);
  });
});
