import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { finishRecords } from '../../model/run/finish-records';
import { startKey } from '../../model/run/keys';
import { cautionsOf } from '../report/notes';
import { RowWalk } from './rows';
import { RunWriter } from './run-writer';
import { createRun } from './runs';

/** Stores each list of texts as the page of a start address, and reads the rows back. */
async function read(field, pages, { language = 'en', sites = [] } = {}) {
  const page = { name: 'list', rows: 'li', fields: { value: field } };
  const recipe = { version: 1, start: ['https://a.test/'], pages: [page] };
  const writer = new RunWriter(await createRun(recipe, DEFAULT_OPTIONS), recipe);
  for (const [i, texts] of pages.entries()) {
    const url = `https://${sites[i] ?? 'a.test'}/${i}`;
    const raw = texts.map((value) => ({ id: value, values: { value } }));
    const records = await finishRecords({ url, language, records: raw }, page);
    const runId = writer.run.id;
    const before = { runId, key: startKey(i), level: 0, url, inputs: {}, pages: 0, records: 0 };
    const after = { ...before, pages: 1, records: records.length, outcome: 'ok' };
    writer.write({ task: { before, after }, page: { runId, task: before.key, index: 0, url, records } });
  }
  await writer.flush();
  const rows = [];
  for await (const batch of new RowWalk(writer.run, recipe).batches()) rows.push(...batch);
  return { values: rows.map(([value]) => value), width: rows[0].length, notes: cautionsOf(writer.run, recipe) };
}

const DATE = { type: 'date' };
const NUMBER = { type: 'number' };

test.each([
  [DATE, [['01/03/2026', '25/03/2026']], 'en-US', ['2026-03-01', '2026-03-25']],
  [DATE, [['01/03/2026'], ['25/03/2026']], 'en', ['2026-03-01', '2026-03-25']],
  [DATE, [['03/25/2026'], ['01.03.2026']], 'de', ['2026-03-25', '2026-01-03']],
  [{ ...DATE, dateOrder: 'dmy' }, [['01/03/2026']], 'en-US', ['2026-03-01']],
  [NUMBER, [['1.250', '12,5']], 'en', [1250, 12.5]],
  [NUMBER, [['1.250'], ['1.250.000']], 'en', [1250, 1250000]],
  [NUMBER, [['1.899 €'], ['1.85 €']], 'de', [1.899, 1.85]],
  [NUMBER, [['Rp 169.000', '€ 4.50', '$1,299', '1.899,-']], 'en', [169000, 4.5, 1299, 1899]],
  [{ ...NUMBER, decimal: 'comma' }, [['1.250', '1,250']], 'en', [1250, 1.25]],
  [NUMBER, [['(3)', '(1,204)', '0']], 'en', [3, 1204, 0]],
])('%j settles %j without a note', async (field, pages, language, values) =>
  expect(await read(field, pages, { language })).toEqual({ values, width: 2, notes: [] }),
);

test('a guess by the language is told, and what nothing settles stays text', async () => {
  expect(await read(DATE, [['01/03/2026']], { language: 'en-US' })).toMatchObject({
    values: ['2026-01-03'],
    notes: [expect.stringMatching(/^value: 1 value could be read in two ways.*"dateOrder"/)],
  });
  expect((await read(NUMBER, [['1.250']])).notes).toEqual([expect.stringContaining('"decimal"')]);
  expect(await read(DATE, [['01/03/2026', '25/03/2026', '03/25/2026']])).toMatchObject({
    values: ['01/03/2026', '2026-03-25', '2026-03-25'],
    notes: ['value: 1 value is kept as text, since Gleaner could not tell which date is meant.'],
  });
  expect((await read(NUMBER, [['(12)', '340']])).values).toEqual(['(12)', 340]);
  expect((await read({ ...DATE, dateOrder: 'dmy' }, [['03/25/2026']])).values).toEqual(['03/25/2026']);
});

test("one site's form says nothing about another's", async () => {
  const { values } = await read(NUMBER, [['1.250'], ['4.5']], { language: 'de', sites: ['a.test', 'b.test'] });
  expect(values).toEqual([1250, 4.5]);
});
