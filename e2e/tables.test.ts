import ExcelJS from 'exceljs';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { openPanel, scrape } from './support/actions';
import { commandLine } from './support/cli';
import { demoSite } from './support/demo';
import { sharedBrowser } from './support/shared-browser';
import { page } from './support/shop';
import { serve } from './support/site';
import { press, reviewNarrow, sees } from './support/ui';

const shared = sharedBrowser();

const HEADERS = {
  'Kinds of wood': ['Group', 'Wood', 'Weight in kg/m³ Fresh', 'Weight in kg/m³ Dry', '_url'],
  Boards: ['Length', 'Width', 'Price', '_url'],
  Delivery: ['Distance', 'Price', '_url'],
};

async function sheetHeaders(bytes) {
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load(bytes);
  return Object.fromEntries(worksheets.map((sheet) => [sheet.name, sheet.getRow(1).values.slice(1)]));
}

test('the example gives a database table for each table, and a list ends before another table', async () => {
  const cli = commandLine();
  cli.write('recipe.json', (await demoSite()).exampleText('tables.json'));
  expect((await cli.run('scrape', 'recipe.json', '-o', 'timber.sqlite')).code).toBe(0);
  const db = new Database(cli.path('timber.sqlite'));
  for (const [name, headers] of Object.entries(HEADERS))
    expect(Object.keys(db.prepare(`SELECT * FROM "${name}"`).all()[0])).toEqual(headers);

  const rows = (word) => [...'abcdefgh'].map((letter) => `<tr><td>${word} ${letter}<td>${letter} of ${word}`).join('');
  const site = await serve(({ path }) => {
    const [header, next] = path === '/towns' ? ['Town', 'codes'] : ['Code', 'index'];
    const table = `<table><thead><tr><th>Name<th>${header}<tbody>${rows(header)}</table>`;
    const small = '<h2>Signs</h2><table><tr><th>Sign<th>Meaning<th>Since<tr><td>*<td>New<td>May</table>';
    return page(`<h1>Guide</h1>${table}<a rel="next" href="/${next}">Next</a>${small}`);
  });
  const run = await cli.run('scrape', `${site.origin}/towns`, '--delay', '0');
  expect([run.code, run.rows.length, Object.keys(run.rows[0])]).toEqual([0, 8, ['Name', 'Town', '_url']]);
  expect(run.stderr).toMatch(/--as tables[^]*another table/);
});

test('the panel offers each table and all of them, and Excel gets a sheet for each', async () => {
  const { user } = shared;
  const panel = await openPanel(user, await user.open(`${(await demoSite()).origin}/timber`));
  await sees(panel, '3 tables on this page');
  await panel.locator('summary::-p-text(3 tables on this page)').click();
  await panel.locator('.table-choices button::-p-text(Delivery)').click();
  await sees(panel, '1 row in 1 table');
  await panel.locator('.table-choices button').click();
  await sees(panel, '8 rows in 3 tables');
  await reviewNarrow(panel, 'every-table');
  await scrape(panel, 'this page');
  await sees(panel, '8 rows from');
  await press(panel, 'Excel');
  expect(await sheetHeaders(await user.downloaded(/\.xlsx$/))).toEqual(HEADERS);
});
