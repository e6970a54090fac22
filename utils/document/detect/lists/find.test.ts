// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { card, column, each, nameOf, personOf, priceOf, rowsOn } from '../../../testing/lists';

const list = (from, count, render = card) => `<div id="results">${repeat(count, (n) => render(from + n - 1))}</div>`;
const titles = (...pages) => column(rowsOn(...pages), 'title');

describe('the same list on a later page', () => {
  it('is found with one row, beside a longer list', () => {
    expect(titles(list(1, 5), `${list(6, 1)}<div id="more">${repeat(8, (n) => card(n + 50))}</div>`)).toEqual(
      each(6, nameOf),
    );
  });

  it('is found with one card in one grid row', () => {
    const row = (from, count) => `<div class="row">${repeat(count, (n) => card(from + n - 1))}</div>`;
    expect(titles(`<div>${row(1, 3)}${row(4, 3)}</div>`, `<div>${row(7, 1)}</div>`)).toEqual(each(7, nameOf));
  });

  it('is empty when only suggestions are left', () => {
    expect(titles(list(1, 5), `${list(6, 0)}<div id="more">${repeat(4, (n) => card(n + 50))}</div>`)).toEqual(
      each(5, nameOf),
    );
  });

  it('is found under a new notice, and in a new wrapper', () => {
    const pages = [
      list(1, 4),
      `<div class="notice">Sale ends soon</div>${list(5, 4)}`,
      `<section>${list(9, 4)}</section>`,
    ];
    expect(titles(...pages)).toEqual(each(12, nameOf));
  });

  it.each([
    ['generated', (build, part) => `css-${build}x${part}q7`],
    ['module', (build, part) => `Card_${['root', 'name', 'seller', 'price', 'grid'][part]}__${build}K${part}zQ`],
  ])('keeps its columns when %s class names change', (_, classOf) => {
    const page = (build, from, count) =>
      `<div class="${classOf(build, 4)}">${repeat(count, (i) => {
        const n = from + i - 1;
        const seller = n % 3 ? `<span class="${classOf(build, 2)}">${personOf(n)}</span>` : '';
        return `<div class="${classOf(build, 0)}"><a class="${classOf(build, 1)}" href="/item/${n}">${nameOf(n)}</a>
          ${seller}<span class="${classOf(build, 3)}">${priceOf(n)}</span></div>`;
      })}</div>`;
    const rows = rowsOn(page('a1', 1, 4), page('b2', 5, 4), page('c3', 9, 1));
    const names = Object.keys(rows[0]);
    expect(rows.map((row) => names.map((name) => row[name]))).toEqual(
      each(9, (n) => [nameOf(n), priceOf(n), n % 3 ? personOf(n) : undefined, `https://shop.test/item/${n}`]),
    );
  });
});
