// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { pageTable } from '../../model/table/page-table';
import { parse, repeat } from '../../testing/dom';
import { each, nameOf, priceOf } from '../../testing/lists';
import { readParsed } from './read-parsed';

/** The rows of a list of three pages, whose records have this line. */
function rowsWith(line) {
  const page = { name: 'list', rows: 'auto' };
  let learned = NO_PROFILE;
  const item = (n) =>
    `<li class="person"><h3><a href="/who/${n}">${nameOf(n)}</a></h3><p>${line(n)}</p><div>${priceOf(n)}</div></li>`;
  const records = [0, 8, 16].flatMap((before) => {
    const doc = parse(`<main><ul>${repeat(8, (n) => item(before + n))}</ul></main>`);
    const batch = readParsed(doc, 'https://shop.test/', { page, learned, pageNumber: 1 });
    learned = structuredClone(foldProfile(learned, batch.observations));
    return batch.records;
  });
  const { columns, rows } = pageTable(page, learned, records);
  return rows.map((row) => Object.fromEntries(columns.flatMap(({ name }, x) => (row[x] ? [[name, row[x]]] : []))));
}

const link = (label, number) => `${label} <a class="t" href="tel:${number}">${number}</a> `;
const span = (label, number) => `${label} <span class="t">${number}</span> `;
const bold = (label, number) => `<b>${label}</b> <a href="tel:${number}">${number}</a> `;

it.each([
  ['from the second page on', link, (n) => n > 8 && n % 3 === 0],
  ['from the first page on', link, (n) => n % 3 === 0],
  ['in a row that has no other', link, (n) => n > 8 && n % 7 < 2 && n !== 15],
  ['that are no links', span, (n) => n > 8 && n % 3 === 0],
  ['with bold labels', bold, (n) => n > 8 && n % 3 === 0],
])('keeps the values of one line under their labels: %s', (_, write, hasFax) => {
  const fax = (n) => (hasFax(n) ? `+1999${n}` : undefined);
  const phone = (n) => (n % 7 ? `+1555${n}` : undefined);
  const rows = rowsWith((n) => (fax(n) ? write('Fax', fax(n)) : '') + (phone(n) ? write('Phone', phone(n)) : ''));
  const faxIn = (row) => row.Fax ?? /Fax: (\S+)/.exec(row.other ?? '')?.[1];
  expect(rows.map((row) => [row.Phone, faxIn(row)])).toEqual(each(24, (n) => [phone(n), fax(n)]));
});

it('takes names before figures for values, though one of them is in every row', () => {
  const teams = ['York', 'Bath', 'Hull', 'Ely', 'Deal', 'Rye'];
  const sides = (n) => (n % 2 ? ['Leeds', teams[n % 6]] : [teams[n % 5], 'Leeds']);
  const rows = rowsWith((n) => span(sides(n)[0], n) + span(sides(n)[1], n + 30));
  expect(new Set(rows.map((row) => Object.keys(row).join())).size).toBe(1);
});
