import { expect, test } from 'vitest';
import { pathsOf } from '../utils/data/report/notes';
import { sharedGleaner } from './support/library';
import { essentials, LIST, page, recipeOf, shopPage, slice, tiles, times, wares } from './support/shop';
import { gate, redirectTo, serve } from './support/site';
import { column, TEXT, textPage } from './support/sites';

const scrape = sharedGleaner();
const isRendering = ({ headers }) => headers['sec-fetch-mode'] === 'navigate';
const numberOf = ({ path }) => Number(path.slice(1));
const numbered = (site, count, spec = TEXT) => recipeOf(`${site.origin}/{1..${count}}`, [spec]);

/** The same code on every page. Only its data says whether it changes anything. */
const correctable = (shown, right) =>
  textPage(shown, `const data = ${JSON.stringify({ right })}; if (data.right) text.textContent = data.right;`);

test('plain pages are fetched, and the summary says so', async () => {
  const list = wares(200);
  const site = await serve(({ page: n }) => shopPage(list, n));
  const recipe = recipeOf(site.origin, [{ ...LIST, next: 'auto' }]);
  const { rows, run } = await scrape(recipe);
  expect(essentials(rows)).toEqual(essentials(list));
  expect(pathsOf(run, recipe)).toEqual(['list: 18 fetched, 2 rendered (fetching gave the rendered rows)']);
});

test('values that a script sets are rendered, and the summary says why', async () => {
  const site = await serve(({ path }) => correctable('0.00', path));
  const recipe = numbered(site, 5);
  const { rows, run } = await scrape(recipe);
  expect(column(rows, 'text')).toEqual(times(5, (i) => `/${i + 1}`));
  expect(pathsOf(run, recipe)).toEqual(['text: 5 rendered (a fetched page differed from its rendered form)']);
});

test('the one page that has a script is rendered, and the others are not', async () => {
  const site = await serve(({ path }) =>
    path === '/17' ? textPage('stale', `text.textContent = '/17'`) : textPage(path),
  );
  const { rows } = await scrape(numbered(site, 30));
  expect(column(rows, 'text')).toEqual(times(30, (i) => `/${i + 1}`));
  expect(column(site.requests.filter(isRendering), 'path')).toEqual(['/1', '/17']);
});

test('a gap that a script fills in one record is rendered', async () => {
  const list = wares(40);
  const script = `for (const price of document.querySelectorAll('[data-price]')) price.textContent = price.dataset.price`;
  const withGap = (markup) => markup.replace(`>${list[24].price}<`, ` data-price="${list[24].price}"><`);
  const site = await serve((request) => withGap(page(tiles(slice(list, numberOf(request))), script)));
  expect(essentials((await scrape(numbered(site, 4, LIST))).rows)).toEqual(essentials(list));
});

test('after a mismatch midway, the pages since the last good comparison are read again', async () => {
  const site = await serve(({ path, page: n }) => {
    const markup = n < 9 ? correctable(`${path}${n}`, `${path}${n}`) : correctable('stale', `${path}${n}`);
    return n > 18 ? undefined : markup;
  });
  const { rows, code } = await scrape(recipeOf(site.origin, [{ ...TEXT, next: { param: 'page' } }]));
  expect(column(rows, 'text')).toEqual(times(18, (i) => `/${i + 1}`));
  expect(code).toBe(0);
});

test('a comparison does not vouch for the pages that were fetched while it was made', async () => {
  const last = gate();
  const site = await serve(async (request) => {
    const n = numberOf(request);
    if (n === 10) last.open();
    if (n === 6 && isRendering(request)) await last.opened;
    return n < 8 ? correctable(request.path, request.path) : correctable('stale', request.path);
  });
  const { rows } = await scrape(numbered(site, 10), { concurrency: 2 });
  expect(column(rows, 'text')).toEqual(times(10, (i) => `/${i + 1}`));
});

const bytes = (hex) => Buffer.from(hex, 'hex');
const encoded = (head, text) =>
  Buffer.concat([Buffer.from(`<html><head>${head}</head><p id="text">`), text, Buffer.from('</p>')]);
const ENCODINGS = [
  ['中文', '; charset=gbk', encoded('', bytes('d6d0cec4'))],
  ['中文', '', encoded('<meta charset="gb2312">', bytes('d6d0cec4'))],
  ['日本', '', encoded('<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">', bytes('93fa967b'))],
  ['Мир', '; charset=windows-1251', encoded('<meta charset="utf-8">', bytes('cce8f0'))],
  ['café', '; charset=windows-1251', Buffer.concat([bytes('efbbbf'), encoded('', Buffer.from('café'))])],
  ['€5', '; charset=iso-8859-1', encoded('', bytes('8035'))],
  ['żółć', '', Buffer.from('\ufeff<p id="text">żółć</p>', 'utf16le')],
];

test.each(['never', 'always'])('pages are decoded as the browser does (render %s)', async (render) => {
  const site = await serve((request) => {
    const [, charset, body] = ENCODINGS[numberOf(request) - 1];
    return { headers: { 'content-type': `text/html${charset}` }, body };
  });
  const { rows } = await scrape(numbered(site, ENCODINGS.length), { render });
  expect(column(rows, 'text')).toEqual(column(ENCODINGS, 0));
});

test.each(['never', 'always'])('links resolve against the final address and <base> (render %s)', async (render) => {
  const anchor = '<a href="item?id=1">Item</a>';
  const answers = {
    '/1': redirectTo('/moved/'),
    '/moved/': redirectTo('/new/place/'),
    '/new/place/': anchor,
    '/2': `<base href="/static/">${anchor}`,
    '/3': redirectTo('/a/b/c'),
    '/a/b/c': `<base target="_blank"><base href="../">${anchor}`,
  };
  const site = await serve(({ path }) => answers[path]);
  const { rows } = await scrape(numbered(site, 3, { name: 'links', fields: { link: { select: 'a', type: 'url' } } }), {
    render,
  });
  expect(rows.map(({ link, _url }) => [link, _url].map((url) => url.replace(site.origin, '')))).toEqual([
    ['/new/place/item?id=1', '/new/place/'],
    ['/static/item?id=1', '/2'],
    ['/a/item?id=1', '/a/b/c'],
  ]);
});
