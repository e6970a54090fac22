import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { books, companies, jobs, orders, products } from '../cli/demo/data';
import { permits } from '../cli/demo/register';
import { commandLine, parseLines } from './support/cli';
import { demoSite } from './support/demo';
import { csvRows, unzipped } from './support/files';
import { sharedGleaner } from './support/library';

const scrape = sharedGleaner();
const priceOf = ({ price }) => Number(price.slice(1));
const named = (word) => products.filter(({ name }) => name.toLowerCase().includes(word));

async function commandWith(name) {
  const site = await demoSite();
  const cli = commandLine();
  cli.write('recipe.json', site.exampleText(`${name}.json`));
  return { ...cli, site, scrape: (...flags) => cli.run('scrape', 'recipe.json', '--delay', '0', ...flags) };
}

test('the library gives its chapters in order, as an EPUB and as nested JSON', async () => {
  const cli = await commandWith('library');
  expect((await cli.scrape('-o', 'library.epub')).code).toBe(0);
  const text = Object.values(unzipped(cli.bytes('library.epub'))).join();
  const places = books.flatMap(({ chapters }) => chapters.map(({ paragraphs }) => text.indexOf(paragraphs[0])));
  expect([places[0] > 0, places]).toEqual([true, places.toSorted((a, b) => a - b)]);
  const { rows } = await cli.run('export', '--nested');
  expect(rows.map(({ book, chapters }) => [book, chapters.length])).toEqual(books.map(({ title }) => [title, 4]));
});

test('the directory follows profiles and no adverts, and reports empty and cut-off searches', async () => {
  const cli = await commandWith('directory');
  const { rows, code } = await cli.scrape(
    '--report',
    'report.jsonl',
    '--input',
    'keyword=steel',
    '--input',
    'keyword=',
  );
  const searches = parseLines(cli.read('report.jsonl')).filter(({ url }) => url.includes('/directory'));
  expect(searches.map(({ outcome }) => outcome)).toEqual(Array(4).fill(['empty', 'short']).flat());
  expect([rows.length, code]).toEqual([20, 3]);
  for (const { company, staff, founded } of rows) {
    const real = companies.find(({ name }) => name === company);
    expect([staff, founded]).toEqual([Number(real.staff.replace(',', '')), real.founded]);
  }
});

test("the register's busy quarter is halved, and each permit comes once", async () => {
  const { rows, code } = await scrape((await demoSite()).example('register'));
  expect([rows.map(({ number }) => number), code]).toEqual([permits.map(({ number }) => number), 0]);
});

test('the search form is filled in for each word', async () => {
  const { rows, code } = await scrape((await demoSite()).example('search-form'));
  const expected = ['oak', 'lamp'].flatMap((word) =>
    named(word)
      .map(priceOf)
      .sort((a, b) => a - b),
  );
  expect([rows.map(({ price }) => price), code]).toEqual([expected, 0]);
});

test("the job board is read from the page's own requests", async () => {
  const { rows } = await scrape((await demoSite()).example('job-board'));
  expect(rows).toMatchObject(jobs.map(({ id, place, salary }) => ({ id, town: place.town, salary })));
});

test("each order's dialog is read", async () => {
  const { rows, code } = await scrape((await demoSite()).example('orders'));
  expect(rows).toMatchObject(orders.map(({ id, town, carrier }) => ({ order: String(id), town, carrier })));
  expect(code).toBe(0);
});

test("each invoice's button gives its file", async () => {
  const { rows, code } = await scrape((await demoSite()).example('invoices'));
  expect([rows.map(({ invoice }) => invoice), code]).toEqual([orders.map(({ id, item }) => `R-${id} ${item}.csv`), 0]);
});

test('a list of addresses gives a row each, in its order', async () => {
  const cli = await commandWith('address-list');
  const { rows } = await cli.scrape('--urls', cli.write('addresses.txt', cli.site.exampleText('addresses.txt')));
  expect(rows).toMatchObject(
    [3, 14, 15, 9].map((id) => ({ name: products[id - 1].name, price: priceOf(products[id - 1]) })),
  );
});

test('closed specifications are read by group, and typed', async () => {
  const { rows, code } = await (await commandWith('specifications')).scrape('--typed');
  const facts = { Added: '2026-05-02', 'Product Width': '41 cm', 'Package Width': '51 cm', Origin: products[0].maker };
  expect([rows.length, rows[0], code]).toMatchObject([3, { price: priceOf(products[0]), ...facts }, 0]);
});

test('the image search needs a keyword, and saves its pictures by name', async () => {
  const cli = await commandWith('image-search');
  expect(await cli.scrape()).toMatchObject({ code: 2, stderr: expect.stringContaining('--input keyword=') });
  const { rows } = await cli.scrape('--input', 'keyword=lamp', '--files', 'pictures');
  const names = named('lamp')
    .map(({ name }) => `${name}.svg`)
    .sort();
  expect(rows.map(({ picture }) => picture)).toEqual(names);
  expect(readdirSync(cli.path('pictures')).sort()).toEqual([...names, 'manifest.csv'].sort());
  expect(csvRows(cli.read('pictures/manifest.csv'))).toHaveLength(names.length);
});

test('cache warming loads a group of routes', async () => {
  const cli = await commandWith('cache-warming');
  const { rows, code } = await cli.run('warm', 'recipe.json', '--group', 'shop', '--delay', '0');
  expect([rows.map(({ ok }) => ok), code]).toEqual([Array(5).fill(true), 0]);
});

test('the library is saved as Markdown', async () => {
  const cli = await commandWith('markdown');
  expect((await cli.scrape('--markdown', 'pages')).code).toBe(0);
  expect(cli.read('pages/library.md')).toContain(books[0].title);
});

test("each supplier's contacts come from its own site, with a recipe and without", async () => {
  const site = await demoSite();
  const expected = [
    { email: 'info@alder.example', phone: '020 7946 0011', social: ['https://www.instagram.com/alder.example'] },
    { email: 'post@birke.example', phone: '030 23125 012', phone_page: expect.stringContaining('/impressum') },
    { email: 'sales@cedar.example', phone: '(202) 555-0143', contacts_note: null },
    { email: null, phone: null, contacts_note: expect.stringContaining('publishes no') },
  ];
  expect(await scrape(site.example('contacts'))).toMatchObject({ rows: expected, code: 0 });
  expect((await scrape(`${site.origin}/suppliers`, { contacts: true })).rows).toMatchObject(expected);
});
