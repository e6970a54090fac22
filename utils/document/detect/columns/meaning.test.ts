// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../../model/reading/profile';
import { detectedKey } from '../../../model/recipe/fields';
import { repeat } from '../../../testing/dom';
import { card, column, each, nameOf, pageWith, personOf, priceOf } from '../../../testing/lists';
import { readParsed } from '../../parsed/read-parsed';

/** The rows as a run gives them, by name. */
function scrape(content, fields) {
  const job = { page: { name: 'list', rows: 'auto', fields }, learned: NO_PROFILE, pageNumber: 1 };
  const { records, observations } = readParsed(pageWith(content), 'https://shop.test/list', job);
  const names = new Map(foldProfile(NO_PROFILE, observations).columns.map(({ key, name }) => [detectedKey(key), name]));
  return records.map(({ values }) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [names.get(key) ?? key, value])),
  );
}

const spoken = (html) => `<span style="position:absolute;left:-9999px">${html}</span>`;
const line = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
const table = (header, cell, above = () => '') =>
  `<table>${line('th', ['Name', 'Price', header])}${repeat(6, (n) => above(n) + line('td', [nameOf(n), priceOf(n), cell(n)]))}</table>`;
const plain = each(6, (n) => ({ Name: nameOf(n), Price: priceOf(n) }));
const state = (n) => (n % 2 ? 'Yes' : 'No');

it.each([
  (n) => `<img src="/${state(n)}.png" alt="${state(n)}">`,
  (n) => `<i class="icon" title="${state(n)}"></i>`,
  (n) => `<svg><title>${state(n)}</title></svg>`,
  (n) => `<i></i>${spoken(state(n))}`,
  (n) => `<button>${state(n)}</button>`,
])('an icon or a switch gives its value: %#', (cell) => {
  expect(column(scrape(table('Boxed', cell)), 'Boxed')).toEqual(each(6, state));
});

it('an icon in a card gives its label, unless every card has the same', () => {
  const icons = (n) => `<i class="stock" title="${state(n)}"></i><i class="pin" title="Place"></i>`;
  const rows = scrape(`<div>${repeat(6, (n) => card(n, icons(n)))}</div>`);
  expect([Object.keys(rows[0]), column(rows, 'stock')]).toEqual([['title', 'price', 'stock', 'link'], each(6, state)]);
});

it('a photo stays a picture', () => {
  const rows = scrape(table('Photo', (n) => `<img src="/${n}.jpg" alt="Photo ${n}">`));
  expect(rows[0].Photo).toBe('https://shop.test/1.jpg');
});

it.each([
  () => '<a>Edit</a> <a>Delete</a>',
  () => '<button>Ausbuchen</button>',
  (n) => `<input type="checkbox"><label>${spoken(`Select ${nameOf(n)}`)}</label>`,
  (n) => spoken(`<a href="/pin/${n}">Pin</a>`),
])('controls are no column: %#', (cell) => expect(scrape(table('Tools', cell))).toEqual(plain));

it.each([
  [table('Tools', () => '<a>Edit</a>'), { column: 'Tools' }, 'Edit'],
  [table(`Owner ${spoken('Sort')}`, personOf), { column: 'Owner Sort' }, personOf(1)],
  [table('Lot', (n) => `<a href="/${n}">L${n}</a> ${spoken('<a>Pin</a>')}`), { column: 'Lot 2' }, 'L1'],
  [table('On', () => '<img src="/y.svg" alt="Yes">'), { column: 'On', type: 'url' }, 'https://shop.test/y.svg'],
])("an earlier release's recipe finds its column: %#", (content, field, value) => {
  expect(scrape(content, { field })[0]).toEqual({ field: value });
});

it('a linked name stays a column beside its row actions', () => {
  const actions = '<a href="/e">Edit</a> | <a href="/d">Delete</a>';
  const owners = (tools) => scrape(table('Owner', (n) => `<a href="/u/${n}">${personOf(n)}</a> ${tools}`));
  expect(column(owners(spoken(actions)), 'Owner')).toEqual(each(6, personOf));
  expect(owners(actions)[0].Owner).toContain(personOf(1));
});

const day = (n) => (n < 4 ? 'Friday' : 'Saturday');

it('a heading above a group is a column', () => {
  const heading = (n) => (n % 3 === 1 ? `<tr><th colspan="3">${day(n)}</th></tr>` : '');
  expect(column(scrape(table('Owner', personOf, heading)), 'group')).toEqual(each(6, day));
  const cards = repeat(6, (n) => (n % 3 === 1 ? `<h2>${day(n)}</h2>` : '') + card(n));
  expect(column(scrape(`<div>${cards}</div>`), 'group')).toEqual(each(6, day));
});

it('a note below a row heads no group', () => {
  const note = (n) => (n === 3 ? '<tr><td colspan="3">Damaged</td></tr>' : '');
  expect(scrape(table('Owner', personOf, note)).some((row) => 'group' in row)).toBe(false);
});

const headed = (header, cells) => line('td', cells).replace('<tr>', `<tr><th>${header}</th>`);

it('a table on its side is turned, and one with row headers is not', () => {
  const fields = { Name: nameOf, Price: priceOf, Owner: personOf, Lot: String };
  const onSide = Object.entries(fields).map(([name, make]) => headed(name, each(5, make)));
  expect(scrape(`<table>${onSide.join('')}</table>`)).toEqual(
    each(5, (n) => ({ Name: nameOf(n), Price: priceOf(n), Owner: personOf(n), Lot: String(n) })),
  );
  expect(scrape(`<table>${repeat(6, (n) => headed(nameOf(n), [personOf(n), priceOf(n)]))}</table>`)).toHaveLength(6);
});

it('a row that is parked off the screen is no record', () => {
  const spare = card(1).replace('<div', '<div style="position:absolute;top:-9999px"');
  expect(scrape(`<div>${repeat(6, (n) => card(n))}${spare}</div>`)).toHaveLength(6);
});

it('headers that stand in no row, in two panes, name the columns', () => {
  const cell = (role, x, text) => `<div role="${role}" aria-colindex="${x}">${text}</div>`;
  const strips = `<div>${cell('columnheader', 1, 'Name')}</div><div>${cell('columnheader', 2, 'Price')}${cell('columnheader', 3, 'Boxed')}</div>`;
  const row = (n) =>
    `<div role="row">${[nameOf(n), priceOf(n), state(n)].map((text, x) => cell('gridcell', x + 1, text)).join('')}</div>`;
  expect(scrape(`<div role="grid">${strips}<div>${repeat(6, row)}</div></div>`)).toEqual(
    each(6, (n) => ({ Name: nameOf(n), Price: priceOf(n), Boxed: state(n) })),
  );
});

it('a recipe that names a piece of a split price still gets that piece', () => {
  const price = (n) => `<p class="cost"><span class="whole">${n + 20}</span><sup class="cents">${n + 40}</sup></p>`;
  const list = `<ul>${repeat(6, (n) => `<li><h3><a href="/p/${n}">${nameOf(n)}</a></h3>${price(n)}</li>`)}</ul>`;
  expect(column(scrape(list), 'cost')).toEqual(each(6, (n) => `${n + 20}.${n + 40}`));
  expect(column(scrape(list, { cents: { column: 'cost 2' } }), 'cents')).toEqual(each(6, (n) => `${n + 40}`));
});
