// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { card, nameOf, pageWith, priceOf, sentenceOf } from '../../../testing/lists';
import { selectRecords } from '../../dom/select';
import { fieldsFor, readColumns } from '../columns';
import { detectLists, rowsSelector } from './index';

const recordsOn = (doc) => detectLists(doc)[0].records;
const select = (doc, rows) =>
  typeof rows === 'string' ? selectRecords(doc, rows) : selectRecords(doc, rows.select, true);

describe('generated selectors', () => {
  const soup = (n) =>
    `<li class="css-1x9k2p flex mt-4 ${n % 2 ? 'odd' : 'even'} post-${800 + n} offer" id="offer-${n}">
    <h3 class="sc-bdVaJa text-lg">${nameOf(n)}</h3><b class="css-9z8y7x" data-testid="cost">${priceOf(n)}</b></li>`;

  it('prefer meaning to hashes, looks, states and counters', () => {
    const records = recordsOn(pageWith(`<ul>${repeat(5, soup)}</ul>`));
    expect(rowsSelector(records)).toMatch(/^(?:main )?li\.offer$/);
    const { columns } = readColumns(records, []);
    const byKey = fieldsFor(columns, records);
    const fields = columns.map(({ key }) => byKey[key] ?? null);
    expect(fields).toEqual([{ select: 'h3' }, { select: expect.stringContaining('[data-testid="cost"]') }]);
  });

  it.each([
    [
      'cards beside a sidebar of cards',
      (n) => `<div id="results">${repeat(n, card)}</div><aside>${repeat(3, card)}</aside>`,
    ],
    ['bare items', (n) => `<ul>${repeat(n, (i) => `<li><a href="/${i}">${nameOf(i)}</a> ${priceOf(i)}</li>`)}</ul>`],
    [
      'table rows',
      (n) =>
        `<table><tr><th>A</th><th>B</th></tr>${repeat(n, (i) => `<tr><td>${nameOf(i)}</td><td>${i}</td></tr>`)}</table>`,
    ],
    [
      'siblings',
      (n) => `<dl>${repeat(n, (i) => `<dt><a href="/${i}">${nameOf(i)}</a></dt><dd>${sentenceOf(i)}</dd>`)}</dl>`,
    ],
    ['a shadow root', (n) => `<shop-list><template shadowrootmode="open">${repeat(n, card)}</template></shop-list>`],
  ])('find exactly the records, on a page of another length too: %s', (_, render) => {
    const doc = pageWith(render(6));
    const rows = rowsSelector(recordsOn(doc));
    expect(select(doc, rows)).toEqual(recordsOn(doc));
    expect([1, 9].map((count) => select(pageWith(render(count)), rows).length)).toEqual([1, 9]);
  });
});
