// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { parse, repeat } from '../../../testing/dom';
import { addDetected } from '../../extract/detected';
import { readColumns } from '.';

function read(render, page = { name: 'list' }) {
  const records = [...parse(repeat(4, (i) => `<li>${render(i)}</li>`)).querySelectorAll('li')].map((one) => [one]);
  const table = readColumns(records, []);
  const rows = records.map(() => ({ values: {} }));
  addDetected(records, rows, table, page, { columns: [], habits: {} });
  return { table, values: Object.values(rows[0].values) };
}

const lot = (i) => `<a class="name" href="/lots/${i}">Lamp ${i}</a> <a class="up" href="/x?id=${i}&csrf=a">Hoch</a>`;

it('an action link and its label are no columns', () => {
  expect(read(lot).values).toEqual(['Lamp 1', 'https://shop.test/lots/1']);
});

it('a recipe that names such a column still finds it', () => {
  const { table } = read(lot);
  const { name } = table.columns.find(({ key, kind }) => kind === 'link' && table.actions.includes(key));
  expect(read(lot, { name: 'list', fields: { up: { column: name } } }).values).toEqual([
    'https://shop.test/x?id=1&csrf=a',
  ]);
});

it.each([
  [(i) => `<a href="/x?op=f2&id=${i}">Lamp ${i}</a>`, 'https://shop.test/x?op=f2&id=1'],
  [(i) => `<b>Lamp ${i}</b> <a role="button" href="/lots/${i}">Open</a>`, 'https://shop.test/lots/1'],
])("a record's only link stays", (render, url) => expect(read(render).values).toContain(url));
