// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { column, each, nameOf, pageWith, personOf, priceOf, rowsOn, sentenceOf } from '../../../testing/lists';
import { readColumns } from '.';

const item = (n, parts) => `<li class="item"><h3><a href="/p/${n}">${nameOf(n)}</a></h3>${parts}</li>`;
const list = (parts, from = 0) => `<ul class="results">${repeat(6, (n) => item(n + from, parts(n + from)))}</ul>`;
const nameHolding = (row, value) => Object.keys(row).find((name) => row[name] === value);

describe('fields that never meet in a row', () => {
  it('stay apart when their classes name different things', () => {
    const rows = rowsOn(
      list((n) => `<i class="${n % 2 ? 'colour' : 'material'}">${n % 2 ? 'dark' : 'oak'} ${personOf(n)}</i>`),
    );
    expect(column(rows, 'material').filter(Boolean)).toEqual([2, 4, 6].map((n) => `oak ${personOf(n)}`));
  });

  it.each([
    ['Rent', '<p class="terms">Rent: <b>$3.50</b></p>'],
    ['postage price', '<p class="postage">$3.50</p>'],
  ])('keep %s on a later page out of the price', (name, amount) => {
    const rows = rowsOn(
      list((n) => `<span class="price">${priceOf(n)}</span>`),
      list(() => amount, 6),
    );
    expect(nameHolding(rows[6], '$3.50')).toBe(name);
  });
});

it('keeps a bare text in its column when a linked one before it is missing', () => {
  const category = (n) => (n % 2 ? `<li class="fact">in <a href="/category/${n}">${personOf(n)}</a></li>` : '');
  const date = (n) => `<li class="fact"><time>2024-03-0${n}</time></li>`;
  const rows = rowsOn(list((n) => `<ul>${date(n)}${category(n)}<li class="fact">${n} min read</li></ul>`));
  expect(column(rows, 'min read')).toEqual(each(6, (n) => `${n} min read`));
});

it('reads a featured post in an aside into the columns of the others', () => {
  const title = (n) => `<a href="/post-${n}.html">${nameOf(n)}</a>`;
  const facts = (n) =>
    `<footer class="info"><time class="published">2024-03-0${n}</time>
    <address class="vcard author"><a class="url fn" href="/author/${n}">${personOf(n)}</a></address></footer>`;
  const post = (n) =>
    `<li><article><header><h1>${title(n)}</h1></header><div class="entry">${facts(n)}<p>${sentenceOf(n)}</p></div></article></li>`;
  const featured = `<aside><article><h1 class="lead">${title(1)}</h1>${facts(1)}<p>${sentenceOf(1)}</p></article></aside>`;
  const rows = rowsOn(`${featured}<section><ol>${repeat(6, (n) => post(n + 1))}</ol></section>`);
  expect(column(rows, 'title')).toEqual(each(7, nameOf));
  expect(column(rows, 'author')).toEqual(each(7, personOf));
});

it('keeps the released names under a header row with a spanning cell', () => {
  const row = (n) =>
    `<tr><td><p class="summary">${personOf(n)}</p><i>Lot ${n}</i></td><td>${nameOf(n)}</td><td>${n}</td><td>2024-03-0${n}</td></tr>`;
  const head = '<tr class="header"><td colspan="2"><b>Topic</b></td><td><b>Views</b></td><td><b>Date</b></td></tr>';
  const doc = pageWith(`<table>${head}${repeat(6, row)}</table>`);
  const records = [...doc.querySelectorAll('tr')].slice(1).map((one) => [one]);
  const namesIn = (style) => readColumns(records, [], { style }).columns.map(({ name }) => name);
  expect(namesIn('tidy')).toContain('Views');
  expect(namesIn('released')).toContain('summary');
});
