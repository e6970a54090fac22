import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { products } from '../cli/demo/data';
import { commandLine } from './support/cli';
import { demoSite } from './support/demo';
import { csvRows, sheetRows } from './support/files';

const firstBlock = (page, language) =>
  new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(
    readFileSync(new URL(`../docs/${page}.md`, import.meta.url), 'utf8'),
  )[1];

test('the recipe that the manual shows gives every product', async () => {
  const cli = commandLine();
  const recipe = cli.write('recipe.json', (await demoSite()).moved(firstBlock('recipes', 'json')));
  const { rows, code } = await cli.run('scrape', recipe, '--delay', '0');
  expect([code, rows]).toMatchObject([0, products.map(({ name, stock }) => ({ name, stock }))]);
});

test('the commands that the manual shows work', async () => {
  const cli = commandLine();
  for (const line of (await demoSite()).moved(firstBlock('command-line', 'sh')).trim().split('\n')) {
    expect((await cli.run(...line.replaceAll("'", '').split(' ').slice(1))).code, line).toBe(0);
  }
  expect([csvRows(cli.read('shop.csv')).length, (await sheetRows(cli.bytes('shop.xlsx'))).length]).toEqual([58, 59]);
  expect(cli.read('tree.html')).toContain('Chapter 4: Winter');
});
