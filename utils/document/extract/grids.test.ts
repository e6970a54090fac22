// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../testing/dom';
import { card, each, nameOf, pageWith, personOf, priceOf, rowsOn } from '../../testing/lists';
import { mainList, readRecords, recordsOfShape } from './records';

const URL = 'https://shop.test/list';
const HEAD = '<thead><tr><th>Ware</th><th>Seller</th><th>Cost</th></tr></thead>';
const valuesOf = (n) => [nameOf(n), personOf(n), priceOf(n)];
const cells = (tag, n) =>
  valuesOf(n)
    .map((value) => `<${tag}>${value}</${tag}>`)
    .join('');
const BODY = `<tbody>${repeat(6, (n) => `<tr>${cells('td', n)}</tr>`)}</tbody>`;
const NAMED = each(6, (n) => ({ Ware: nameOf(n), Seller: personOf(n), Cost: priceOf(n) }));
const deep = (content) => `${'<div>'.repeat(5)}${content}${'</div>'.repeat(5)}`;
const FAR_APART = `<table>${HEAD}</table><div>Filters</div>${deep(`<table>${BODY}</table>`)}`;

describe('headers in another table', () => {
  const blankHead = HEAD.replace(/Ware|Seller|Cost/g, '<span hidden>$&</span>');
  it.each([
    ['far up, behind a bar', FAR_APART],
    ['as a copy of hidden ones', `<div><table>${blankHead}${BODY}</table></div><div><table>${HEAD}</table></div>`],
    [
      'over rows that are plain boxes',
      `<table>${HEAD}</table><div>${repeat(6, (n) => `<div>${cells('div', n)}</div>`)}</div>`,
    ],
  ])('name the columns %s', (_, content) => expect(rowsOn(content)).toEqual(NAMED));

  it('are not taken from beyond another table', () => {
    const between = `<table><tr>${cells('td', 9)}</tr></table>`;
    expect(rowsOn(`<table>${HEAD}</table>${between}${deep(`<table>${BODY}</table>`)}`)[0]).not.toHaveProperty('Ware');
  });

  it('leave an older recipe its column', () => {
    const page = { rows: 'auto', fields: { cost: { column: 'price' } } };
    const { read } = readRecords(mainList(pageWith(FAR_APART), URL).records, page, { columns: [], habits: {} });
    expect(read.map(({ values }) => values.cost)).toEqual(each(6, priceOf));
  });
});

it('reads a row with a pinned part as one row, by its column indexes', () => {
  const row = (index, role, values, from) =>
    `<div role="row" aria-rowindex="${index}">${values.map((value, x) => `<div role="${role}" aria-colindex="${from + x}">${value}</div>`).join('')}</div>`;
  const pane = (from, to) =>
    `<div role="rowgroup">${repeat(6, (n) => row(n + 1, 'gridcell', [...valuesOf(n), `Shelf ${n}`].slice(from, to), from + 1))}</div>`;
  const head = `<div role="rowgroup">${row(1, 'columnheader', ['Ware', 'Seller', 'Cost', 'Place'], 1)}</div>`;
  const { records } = mainList(pageWith(`<div role="grid">${head}${pane(2, 4)}${pane(0, 2)}</div>`), URL);
  const { read } = readRecords(records, { rows: 'auto' }, { columns: [], habits: {} });
  expect(read.map(({ values }) => Object.values(values))).toEqual(each(6, (n) => [...valuesOf(n), `Shelf ${n}`]));
});

it('reads the hidden columns of rows that can be opened', () => {
  const head = HEAD.replace('<th>Cost', '<th hidden>Cost');
  const line = (n) =>
    `<tr aria-expanded="false"><td>${nameOf(n)}</td><td>${personOf(n)}</td><td hidden>${priceOf(n)}</td></tr>`;
  expect(rowsOn(`<table>${head}<tbody>${repeat(6, line)}</tbody></table>`)).toEqual(NAMED);
});

describe('batches inside the batch before', () => {
  const batch = (from, inner = '') => `<div class="batch">${repeat(5, (n) => card(from + n))}${inner}</div>`;
  const titles = (records) => records.map(([head]) => head.querySelector('a').textContent);
  const nested = pageWith(batch(0, batch(5, `<div>${batch(10)}</div>`)));

  it('belong to the list, as it grows and when it has grown', () => {
    const { shape } = mainList(pageWith(batch(0)), URL);
    expect(titles(recordsOfShape(nested, shape))).toEqual(each(15, nameOf));
    expect(titles(mainList(nested, URL).records)).toEqual(each(15, nameOf));
  });

  it('do not under a heading of their own', () => {
    const { shape } = mainList(pageWith(batch(0)), URL);
    const doc = pageWith(batch(0, `<h2>Also seen</h2>${batch(5)}`));
    expect(titles(recordsOfShape(doc, shape))).toEqual(each(5, nameOf));
  });
});
