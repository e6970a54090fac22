import { expect, test } from 'vitest';
import { rowsWhere } from '../../model/collections/condition';
import { NO_LAYOUT } from '../../model/run/layout';
import { laidOut } from '../../model/table/shown';
import { rowObject } from '../../model/table/table';
import { tableWith } from '../../testing/tables';
import { tableDownload } from './download';
import { typedTable, withoutEditor } from './typed';

const textTable = (rows) =>
  tableWith(Object.fromEntries(Object.keys(rows[0]).map((name) => [name, 'text'])), rows.map(Object.values));

async function typed(given, where = []) {
  const [notes, rows] = [[], []];
  const table = await typedTable(withoutEditor(rowsWhere(textTable(given), where)), {
    onNote: (note) => notes.push(note),
  });
  for await (const batch of table.batches()) rows.push(...batch.map((row) => rowObject(table.columns, row)));
  return { rows, notes };
}

test('prices and dates are converted, codes are not, and what stays text is told', async () => {
  const codes = { zip: '01234', version: '1.10', call: '020 7946 0001' };
  expect(
    await typed([
      { price: '$1,299.50', added: '3 May 2026', due: '03/04/2026', ...codes },
      { price: 'Sold out', added: null, due: '05/04/2026', ...codes },
    ]),
  ).toEqual({
    rows: [
      { price: 1299.5, added: '2026-05-03', due: '03/04/2026', ...codes },
      { price: 'Sold out', added: null, due: '05/04/2026', ...codes },
    ],
    notes: [expect.stringContaining('“Sold out”'), expect.stringMatching(/“due” stays text.*"dateOrder"/)],
  });
});

test('mixed currencies get a column, and rows that a condition leaves out still settle a date', async () => {
  const given = [
    { price: '5,50 €', day: '03/04/2026' },
    { price: '$7.00', day: '25/04/2026' },
  ];
  expect(await typed(given, ['price < 6'])).toEqual({
    rows: [{ price: 5.5, 'price currency': '€', day: '2026-04-03' }],
    notes: [expect.stringContaining('mixes currencies (€, $)')],
  });
});

test('a header with a percent or currency sign names a quantity', async () => {
  expect(await typed([{ 'Red %': '40.10', 'Net (€)': '2.50' }])).toEqual({
    rows: [{ 'Red %': 40.1, 'Net (€)': 2.5 }],
    notes: [],
  });
});

test('a date before 1900 is converted if it names its month', async () => {
  const { rows } = await typed([{ born: '3 May 1820', shelf: '14.05.1820' }]);
  expect(rows).toEqual([{ born: '1820-05-03', shelf: '14.05.1820' }]);
});

test('each table is judged alone', async () => {
  const given = [
    { _table: '1', value: '12' },
    { _table: '2', value: '007' },
    { _table: '2', value: '12' },
  ];
  expect((await typed(given)).rows).toEqual([{ _table: '1', value: 12 }, given[1], given[2]]);
});

test.each([
  ['csv', {}, "'=1+1,$2.50"],
  ['csv', { typed: true, formulaGuard: false }, '=1+1,2.5'],
  ['tsv', { typed: true, formulaGuard: false, decimal: 'comma' }, '=1+1\t2,5'],
])('the extension writes %s with %j', async (ending, options, line) => {
  const table = laidOut(textTable([{ name: '=1+1', price: '$2.50' }]), [], NO_LAYOUT);
  const { content } = await tableDownload(table, ending, options);
  expect((await content.text()).split('\r\n')[1]).toBe(line);
});
