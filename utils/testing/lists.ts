import { readColumns } from '../document/detect/columns';
import { detectLists, findList } from '../document/detect/lists';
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
