import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { choose, dashboard } from './support/dashboard';
import { sheetRows } from './support/files';
import { page as sitePage, recipeOf } from './support/shop';
import { serve } from './support/site';
import { firstRow, reviewNarrow } from './support/table';
import { fill, press, review, sees } from './support/ui';

const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.innerText);

test('columns are renamed, moved, hidden and retyped, and exports and the next run follow', async () => {
  const items = [
    ['Desk', '$1,250.00', '01/03/2026'],
    ['Stool', '$19.00', '03/03/2026'],
    ['Shelf', 'from $5', 'soon'],
  ];
  const item = ([title, price, added]) => `<li><b>${title}</b> <i>${price}</i> <u>${added}</u></li>`;
  const site = await serve(() => sitePage(`<ul id="found">${items.map(item).join('')}</ul>`));
  const { user, page, run } = await dashboard();
  const list = { name: 'list', rows: '#found li', fields: { title: 'b', price: 'i', added: 'u' } };
  await run({ ...recipeOf(`${site.origin}/?q={words}`, [list]), name: 'Desks: oak', inputs: { words: ['oak'] } });
  await press(page, 'Columns');
  await fill(page, 'Name of title', 'price');
  await sees(page, 'Another column is already called “price”.');
  await fill(page, 'Name of title', 'Product');
  await page.click('::-p-aria([name="Show _url"][role="checkbox"])');
  await press(page, 'Move Product down');
  await eventually(async () => expect(await focused(page)).toBe('Move Product down'));
  await choose(page, 'Type of added', 'date');
  await sees(page, '2 values could not be read as a date');
  await review(page, 'dashboard-columns');
  await reviewNarrow(page, 'dashboard-columns');
  await choose(page, 'Order of day and month in “added”', 'dmy');
  await press(page, 'Done');
  await firstRow(page, ['$1,250.00', 'Desk', '2026-03-01', 'oak']);
  expect(await focused(page)).toBe('Columns');

  await press(page, 'Run again');
  await sees(page, /Run 2.*Changes.*3 rows · 1 column hidden/s);
  await press(page, 'Excel');
  expect(await sheetRows(await user.downloaded(/^Desks - oak\.xlsx$/))).toEqual([
    ['price', 'Product', 'added', 'words'],
    [1250, 'Desk', new Date('2026-03-01'), 'oak'],
    [19, 'Stool', new Date('2026-03-03'), 'oak'],
    ['from $5', 'Shelf', 'soon', 'oak'],
  ]);
  await sees(page, 'In “price”, 1 value could not be read as a number and stays text: “from $5”.');
  expect(await focused(page)).toBe('Excel');
  await review(page, 'dashboard-notes');

  await press(page, 'Columns');
  await press(page, 'Reset columns');
  await firstRow(page, [...items[0], `${site.origin.slice('http://'.length)}/?q=oak`, 'oak']);
});
