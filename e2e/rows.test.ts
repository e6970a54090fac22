import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { essentials, LIST, nextLink, page, recipeOf, shopPage, slice, tiles, times, wares } from './support/shop';
import { gate, serve } from './support/site';
import { column, feed, links, linksTo, TEXT, textPage } from './support/sites';

const scrape = sharedGleaner();
const link = (select) => ({ select, type: 'url' });

/** Reads the links that `paths` gives for an address, and the text of any other. */
const linkedSite = (paths) => serve(({ path }) => (paths[path] ? page(links(paths[path])) : textPage(path)));

test('rows come in the order of the site, though an early page finishes last', async () => {
  const paths = times(12, (i) => `/${i}`);
  const last = gate();
  const site = await serve(async ({ path }) => {
    if (path === '/') return page(links(paths));
    if (path === '/11') last.open();
    if (path === '/2') await last.opened;
    return textPage(path);
  });
  const { rows, code } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]));
  expect(rows).toEqual(paths.map((path) => ({ index: `To ${path}`, text: path, _url: site.origin + path })));
  expect(code).toBe(0);
});

test('on a name clash the later column carries its page', async () => {
  const site = await linkedSite({ '/': ['/a'] });
  const { rows } = await scrape(recipeOf(site.origin, [linksTo('more'), { name: 'more', fields: { index: '#text' } }]));
  expect(rows).toEqual([{ index: 'To /a', 'more.index': '/a', _url: `${site.origin}/a` }]);
});

test('a record stays, with nulls, when its page fails, is empty or is not named', async () => {
  const pages = {
    '/': page(links(['/gone', '/bare', '/full']).replace('</ul>', '<li><a>No link</a></li></ul>')),
    '/bare': page('<p>Nothing has been written yet.</p>'),
    '/full': textPage('words'),
  };
  const site = await serve(({ path }) => pages[path]);
  const { rows, report, code } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]));
  const pathOf = (url) => new URL(url).pathname;
  expect(rows.map(({ text, _url }) => [text, pathOf(_url)])).toEqual([
    [null, '/gone'],
    [null, '/bare'],
    ['words', '/full'],
    [null, '/'],
  ]);
  const outcomes = Object.fromEntries(report.map(({ url, outcome }) => [pathOf(url), outcome]));
  expect(outcomes).toEqual({ '/': 'ok', '/gone': 'failed', '/bare': 'empty', '/full': 'ok' });
  expect(code).toBe(3);
});

test('equal records stay separate, and a page that repeats an earlier one adds nothing', async () => {
  const [a, b, c] = wares(3);
  const pages = [
    [a, a, b],
    [b, c, c],
  ];
  const site = await serve(({ page: n }) => page(tiles(pages[(n - 1) % 2]) + nextLink(n, Infinity)));
  const { rows, code } = await scrape(recipeOf(site.origin, [{ ...LIST, next: 'auto' }]));
  expect(essentials(rows)).toEqual(essentials(pages.flat()));
  expect(code).toBe(0);
});

test('records that link to one page get its values from one visit, whatever the fragment', async () => {
  const site = await linkedSite({ '/': ['/a#top', '/b', '/a', '/a#reviews'] });
  const { rows } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), { render: 'always' });
  expect(column(rows, 'text')).toEqual(['/a', '/b', '/a', '/a']);
  expect(site.requests.filter(({ path }) => path === '/a')).toHaveLength(1);
});

test('a fragment that is a route makes a page of its own', async () => {
  const routes = ['/app#/one', '/app#/two', '/app#!three', '/app#/four'];
  const app = textPage('', 'text.textContent = location.hash');
  const site = await serve(({ path }) => (path === '/' ? page(links(routes)) : app));
  const { rows } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), { concurrency: 1 });
  expect(column(rows, 'text')).toEqual(routes.map((route) => route.slice(4)));
});

test('a page that follows itself gives the innermost values, and ends on a circle', async () => {
  const site = await linkedSite({ '/': ['/a', '/b'], '/a': ['/a1', '/a2'], '/a2': ['/deep', '/'] });
  const { rows, code } = await scrape(recipeOf(site.origin, [linksTo('index')]));
  expect(column(rows, 'index')).toEqual(['To /a1', 'To /deep', 'To /', 'To /b']);
  expect(code).toBe(0);
});

test('with two follow keys, a one-record page merges into the rows of the list', async () => {
  const list = wares(4);
  const site = await serve(({ path, url }) => {
    const n = Number(url.searchParams.get('n'));
    if (path === '/wares') return page(tiles(slice(list, n, 2)));
    if (path === '/maker') return textPage(`Maker ${n}`);
    const shop = (i) =>
      `<p class="shop"><a href="/wares?n=${i + 1}">Wares</a> <a href="/maker?n=${i + 1}">Maker</a></p>`;
    return page(times(2, shop).join(''));
  });
  const fields = { wares: link('a'), maker: link('a + a') };
  const shops = { name: 'shops', rows: '.shop', fields, follow: { wares: 'list', maker: 'text' } };
  const { rows } = await scrape(recipeOf(site.origin, [shops, LIST, TEXT]));
  expect(rows.map(({ title, text }) => [title, text])).toEqual(
    list.map(({ title }, i) => [title, `Maker ${1 + (i >> 1)}`]),
  );
});

test('each row names the inputs that led to it, also through a shared page', async () => {
  const site = await linkedSite({ '/x': ['/shared'], '/y': ['/shared'] });
  const { rows } = await scrape(recipeOf(`${site.origin}/{q}`, [linksTo('text'), TEXT], { inputs: { q: ['x', 'y'] } }));
  expect(column(rows, '_inputs')).toEqual([{ q: 'x' }, { q: 'y' }]);
});

test('a row limit gives the first rows, and reads no further', async () => {
  const list = wares(200);
  const site = await serve(({ page: n }) => shopPage(list, n));
  const { rows, code, summary } = await scrape(recipeOf(site.origin, [{ ...LIST, next: 'auto' }]), { maxRows: 25 });
  expect(essentials(rows)).toEqual(essentials(list.slice(0, 25)));
  expect([code, summary]).toEqual([0, 'Stopped at your limit: 25 rows from 3 pages.']);
  expect(Math.max(...column(site.requests, 'page'))).toBe(3);
});

test.each([
  [{ maxPages: 8 }, 5],
  [{ maxRows: 6 }, 6],
])('%j over three levels gives the first rows, and a resumed run the rest', async (limit, count) => {
  const books = times(3, (b) => `/${b}`);
  const chaptersOf = (book) => times(4, (c) => `${book}/${c}`);
  const site = await linkedSite({ '/': books, ...Object.fromEntries(books.map((book) => [book, chaptersOf(book)])) });
  const recipe = recipeOf(site.origin, [linksTo('book'), linksTo('text', 'book'), TEXT]);
  const { rows, code } = await scrape(recipe, limit);
  expect(column(rows, 'text')).toEqual(books.flatMap(chaptersOf).slice(0, count));
  expect(code).toBe(0);
  expect(column((await scrape(recipe, { resume: true })).rows, 'text')).toEqual(books.flatMap(chaptersOf));
});

test('each batch of a feed counts as a page', async () => {
  const list = wares(300);
  const site = await serve(({ path, page: n }) => (path === '/' ? feed(list, '/rows', 40) : tiles(slice(list, n, 40))));
  const { rows, code } = await scrape(recipeOf(site.origin, [{ ...LIST, next: { scroll: true } }]), { maxPages: 3 });
  expect(essentials(rows)).toEqual(essentials(list.slice(0, 120)));
  expect(code).toBe(0);
});

test('ten million addresses start at once', async () => {
  const site = await linkedSite({});
  const { rows, run } = await scrape(recipeOf(`${site.origin}/{1..10000000}`, [TEXT]), { maxPages: 12 });
  expect(column(rows, 'text')).toEqual(times(12, (i) => `/${i + 1}`));
  expect(run.seeded).toBeLessThan(1000);
  expect(new Set(column(site.requests, 'path')).size).toBe(12);
});

test('a limit does not hide that the recipe finds nothing', async () => {
  const site = await linkedSite({});
  expect((await scrape(recipeOf(`${site.origin}/{1..9}`, [LIST]), { maxPages: 2 })).code).toBe(5);
});
