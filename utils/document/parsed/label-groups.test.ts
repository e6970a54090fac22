// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { pageAnswer } from '../../model/stand-ins/pages';
import { fieldsByKey, pageTable } from '../../model/table/page-table';
import { parse } from '../../testing/dom';
import { readParsed } from './read-parsed';

const city = (town) => `<dl><dt>City</dt><dd>${town}</dd></dl>`;
const cityRow = (town) => `<tr><th>City</th><td>${town}</td></tr>`;
const section = (title, town) => `<section><h2>${title}</h2>${city(town)}</section>`;
const pageOf = (groups, write = section) =>
  `<main><h1>Order</h1>${Object.entries(groups)
    .map(([title, town]) => write(title, town))
    .join('')}</main>`;

const BOTH = { Billing: 'Leeds', Shipping: 'York' };
const PAGES = [{ Shipping: 'Hull' }, { Billing: 'Bath' }, { Billing: 'Ely', Shipping: 'Ely' }, BOTH];
const named = (groups) => Object.fromEntries(Object.entries(groups).map(([title, town]) => [`${title} City`, town]));

/** `areConcurrent`: no page knows of another when it is read. */
function run(pages, spec = {}, areConcurrent = false) {
  const page = { name: 'order', ...spec };
  let learned = NO_PROFILE;
  const records = pages.flatMap((html) => {
    const job = { page, learned: areConcurrent ? NO_PROFILE : learned, pageNumber: 1 };
    const batch = readParsed(parse(html), 'https://shop.test/', job);
    learned = JSON.parse(JSON.stringify(foldProfile(learned, batch.observations)));
    return batch.records;
  });
  const { columns, rows } = pageTable(page, learned, records);
  const names = columns.map(({ name }) => name);
  const filled = (row) => names.flatMap((name, x) => (row[x] && name !== 'title' ? [[name, row[x]]] : []));
  return { learned, records, names, rows: rows.map((row) => Object.fromEntries(filled(row))) };
}

it.each([
  ['headings', (title, town) => `<h3>${title}</h3>${city(town)}`],
  ['nested headings', (title, town) => `<h2>${title}</h2><div><h3>Address</h3><p>City: ${town}</p></div>`],
  ['cards', (title, town) => `<div><div class="card-header"><h4>${title}</h4></div><div>${city(town)}</div></div>`],
  ['captions', (title, town) => `<table><caption>${title}</caption>${cityRow(town)}</table>`],
  ['title rows', (title, town) => `<table><tr><th colspan="2">${title}</th></tr>${cityRow(town)}</table>`],
  ['legends', (title, town) => `<fieldset><legend>${title}</legend>${city(town)}</fieldset>`],
  ['legends with a colon', (title, town) => `<fieldset><legend>${title}:</legend>${city(town)}</fieldset>`],
  [
    'closed accordions',
    (title, town) => `<button aria-expanded="false">${title}</button><div hidden>${city(town)}</div>`,
  ],
  ['summaries', (title, town) => `<details open><summary>${title} (1)</summary>${city(town)}</details>`],
  ['accordions', (title, town) => `<button aria-expanded="true">${title}</button><div>${city(town)}</div>`],
  [
    'tabs',
    (title, town) =>
      `<a role="tab" id="${title}">${title}</a><div role="tabpanel" aria-labelledby="${title}">${city(town)}</div>`,
  ],
])('gives a label a column for each of its %s', (_, write) => {
  expect(run(PAGES.map((groups) => pageOf(groups, write))).rows).toEqual(PAGES.map(named));
});

describe.each([
  ['the page with both groups comes last', PAGES, false],
  ['it comes first', PAGES.toReversed(), false],
  ['pages are read at once', PAGES, true],
  ['they are read at once the other way round', PAGES.toReversed(), true],
])('when %s', (_, pages, areConcurrent) => {
  const read = (spec) =>
    run(
      pages.map((groups) => pageOf(groups)),
      spec,
      areConcurrent,
    );
  const shipping = pages.map(({ Shipping }) => Shipping);

  it('no plain column is left', () => {
    const { names, rows } = read({});
    expect(names.toSorted()).toEqual(['Billing City', 'Shipping City', 'title']);
    expect(rows).toEqual(pages.map(named));
  });

  it('a recipe finds the columns by their numbers', () => {
    const { rows } = read({ fields: { from: { column: 'City' }, to: { column: 'City 2' } } });
    expect(rows).toEqual(pages.map(({ Billing, Shipping }) => ({ from: Billing, to: Shipping })));
  });

  it.each([
    { column: 'Shipping City' },
    { select: 'label:City', group: 'Shipping' },
    { select: 'label:City', usualGroup: 'Shipping' },
  ])('%j keeps to its group', (to) => {
    expect(read({ fields: { to } }).rows.map((row) => row.to)).toEqual(shipping);
  });

  it('a column that was kept on a page with one group stays with it, and the other is added', () => {
    const to = Object.values(fieldsByKey(run([pageOf(PAGES[0])]).learned.columns, () => null)).at(-1);
    const { rows } = read({ fields: { to }, moreFields: 'auto' });
    expect(rows).toEqual(pages.map(({ Billing, Shipping }) => ({ 'Billing City': Billing, to: Shipping })));
  });
});

it.each([{}, { fields: { City: { select: 'label:City', usualGroup: 'Hob Ltd' } } }])(
  'keeps the plain name of a label that has one group on each page, under any title',
  (spec) => {
    const pages = [{ 'Hob Ltd': 'Leeds' }, { 'Tin & Co': 'York' }, { Summary: 'Ely', Details: 'Ely' }];
    const { rows } = run(
      pages.map((groups) => pageOf(groups)),
      spec,
    );
    expect(rows).toEqual([{ City: 'Leeds' }, { City: 'York' }, { City: 'Ely' }]);
  },
);

it('takes no page to lack values once a label has been given to its groups', () => {
  const { records } = run(PAGES.map((groups) => pageOf(groups)));
  const [first, ...others] = records.map((one) => pageAnswer({ heading: '', records: [one] }, { url: '' }).filled);
  for (const filled of others) expect(filled).toEqual(first);
});

describe('a closed section', () => {
  const shown = '<dl><dt>Width</dt><dd>25 cm</dd></dl>';
  const page = (more) => `<main><h1>Lamp</h1>${shown}${more}</main>`;
  const hidden = (attributes = '', facts = city('Ely')) => `<div id="c" hidden ${attributes}>${facts}</div>`;
  const button = (title, attributes = '') =>
    `<button aria-expanded="false" aria-controls="c" ${attributes}>${title}</button>`;

  it.each([
    button('Origin') + hidden(),
    `<details><summary>Origin</summary>${city('Ely')}</details>`,
    `<h3><button aria-expanded="false">Origin</button></h3>${hidden()}`,
    `<div class="accordion-title">Origin</div>${hidden()}`,
    `<ul class="tabs"><li><a href="#c">Origin</a></li></ul>${hidden()}`,
    `<p><b role="tab">About</b><b role="tab">Origin</b></p><div role="tabpanel"></div>${hidden('role="tabpanel"')}`,
    `<button aria-expanded="false">More</button><div hidden>${button('Origin')}${hidden()}</div>`,
  ])('is read: %s', (more) => {
    expect(run([page(more)]).rows).toEqual([{ Width: '25 cm', City: 'Ely' }]);
    expect(run([page(more)], { fields: { from: { select: 'label:City' } } }).rows).toEqual([{ from: 'Ely' }]);
  });

  it.each([
    hidden(),
    button('Origin') + `<template id="c">${city('Ely')}</template>`,
    button('Origin') + hidden('role="dialog"'),
    button('Origin', 'aria-haspopup="dialog"') + hidden(),
    button('Size guide') + hidden(),
    `<div hidden>${button('Origin')}${hidden()}</div>`,
    button('Origin') + hidden('', shown),
  ])('adds nothing: %s', (more) => expect(run([page(more)]).rows).toEqual([{ Width: '25 cm' }]));

  it.each([
    [button('Specifications'), 'Specifications'],
    [button('Technical data') + hidden('', 'Loading…'), 'Technical data'],
    [button('Specifications') + hidden(), undefined],
    [button('Share'), undefined],
  ])('is noted if it lacks its facts: %s', (more, title) =>
    expect(run([page(more)]).learned.unloadedSection).toBe(title),
  );
});
