import { expect } from 'vitest';
import { readColumns } from '../document/detect/columns';
import { detectLists, findList, rowsSelector } from '../document/detect/lists';
import { selectRecords } from '../document/dom/select';
import { textOf } from '../document/dom/text';
import { parse, repeat } from './dom';

const NAMES = [
  'Copper kettle',
  'Linen apron',
  'Walnut board',
  'Stone mortar',
  'Glass carafe',
  'Iron skillet',
  'Oak ladle',
];
const PEOPLE = ['Ada', 'Brendan', 'Chiara', 'Dmitri', 'Esi', 'Farid', 'Greta'];

export const nameOf = (n) => `${NAMES[n % 7]} no. ${n}`;
export const personOf = (n) => PEOPLE[n % 7];
export const priceOf = (n) => `$${10 + n * 3}.50`;
export const sentenceOf = (n) => `${personOf(n)} has used this one daily for ${n + 1} years and would buy it again.`;

export const card = (n, extra = '') =>
  `<div class="card"><h3><a href="/item/${n}">${nameOf(n)}</a></h3><span class="price">${priceOf(n)}</span>${extra}</div>`;

const menu = (count) => `<ul>${repeat(count, (n) => `<li><a href="/aisle/${n}">Aisle ${n}</a></li>`)}</ul>`;

/** Content between menus that are longer than any fixture's list. */
export const pageWith = (content) =>
  parse(`<title>Shop</title><nav>${menu(20)}</nav><main>${content}</main><footer>${menu(30)}</footer>`);

const named = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.flatMap(({ key, name }) => (key in row ? [[name, row[key]]] : []))));

/** Reads pages as a run does: the list is detected on the first and found again on the others. Rows are by name. */
export function rowsOn(...contents) {
  const docs = contents.map((content) => (typeof content === 'string' ? pageWith(content) : content));
  const first = detectLists(docs[0]).find(({ confident }) => confident);
  if (!first) return [];
  const stored = (data) => JSON.parse(JSON.stringify(data));
  let known = [];
  return docs.flatMap((doc, i) => {
    const table = readColumns(i ? findList(doc, stored(first.shape)) : first.records, known);
    known = stored(table.columns);
    return named(table);
  });
}

export const each = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1));
export const column = (rows, name) => rows.map((row) => row[name]);

/**
 * The first-choice list as the keys in each record, such as `['K1', 'K2']`. A record without a key gives its text.
 * Fails unless the stored shape and the generated selector lead to the same records.
 */
export function keysOn(content) {
  const doc = typeof content === 'string' ? pageWith(content) : content;
  const [list] = detectLists(doc);
  if (!list?.confident) return [];
  const texts = (records) => records.map((record) => textOf(record));
  const rows = rowsSelector(list.records);
  expect(texts(findList(doc, JSON.parse(JSON.stringify(list.shape))))).toEqual(texts(list.records));
  expect(texts(selectRecords(doc, rows.select ?? rows).map(([head]) => [head]))).toEqual(
    texts(list.records.map(([head]) => [head])),
  );
  return texts(list.records).map((text) => [...new Set(text.match(/K\d+/g) ?? [text])].join(' '));
}

export const keys = (count) => each(count, (n) => `K${n}`);
