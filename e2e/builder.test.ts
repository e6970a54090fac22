import { describe, expect, test } from 'vitest';
import { books } from '../cli/demo/data';
import { changeColumn, exportAs, openDashboard, openPanel, runRecipe, saveRecipe, scrape } from './support/actions';
import { eventually, userBrowser } from './support/browser';
import { commandLine } from './support/cli';
import { previewOf, showsColumns, showsSamples } from './support/columns';
import { choose } from './support/dashboard';
import { demoSite } from './support/demo';
import { folder } from './support/folder';
import { scripted } from './support/lists';
import { sharedBrowser } from './support/shared-browser';
import { essentials, html, LIST, page, recipeOf, shopPage, slice, tiles, wares } from './support/shop';
import { serve } from './support/site';
import { fill, press, review, reviewNarrow, sees, tableOf } from './support/ui';

const shared = { withAccess: sharedBrowser(), withoutAccess: sharedBrowser({ hasAccess: false }) };

/** Presses a button that begins pointing, and clicks on the page with the real mouse. */
async function pointAt(panel, button, frame, selector) {
  await press(panel, button);
  await sees(panel, 'Esc cancels');
  await frame.click(selector);
}

async function openLinked(user, panel, path, needsAccess) {
  await press(panel, 'Add columns from its pages…');
  if (needsAccess) await press(panel, 'Allow');
  const target = await user.browser.waitForTarget((one) => one.url().endsWith(path));
  await sees(panel, 'This is one of the pages that');
  return target.page();
}

async function exportedRecipe(user, panel) {
  await press(panel, 'Save and reuse');
  await press(panel, 'Export recipe');
  return JSON.parse(await user.downloaded(/\.json$/));
}

async function importFile(panel, path) {
  await panel.waitForSelector('main[aria-busy="false"]');
  await press(panel, 'Save and reuse');
  await (await panel.$('input[accept^=".json"]')).uploadFile(path);
}

test('a three-level recipe is built by clicks alone, and gives the same rows from the command line', async () => {
  const { origin } = await demoSite();
  const user = await userBrowser();
  await user.willAllow();
  const tab = await user.open(`${origin}/library`);
  const panel = await user.clickToolbar(tab);
  await pointAt(panel, 'Pick a list', tab, '.book a');
  await showsColumns(panel, ['title', 'link']);
  await fill(panel, 'Name of title', 'book');
  await showsColumns(panel, ['book', 'link']);

  const bookTab = await openLinked(user, panel, '/library/1', true);
  await pointAt(panel, 'Pick a list', bookTab, '.chapter a');
  await sees(panel, '4 rows on this page');
  await fill(panel, 'Name of title', 'chapter');
  await showsColumns(panel, ['chapter', 'link']);
  await review(panel, 'panel-followed');

  const chapterTab = await openLinked(user, panel, '/library/1/1');
  await press(panel, 'Add a column');
  await sees(panel, 'Esc cancels');
  await review(panel, 'panel-pointing');
  await chapterTab.click('#text p');
  await sees(panel, 'Spring comes to the valley');
  await press(panel, 'Back to the list');
  await sees(panel, '4 rows on this page');
  await press(panel, 'Back to the list');
  await sees(panel, '3 rows on this page');

  const recipe = await exportedRecipe(user, panel);
  await press(panel, 'Scrape all pages');
  await sees(panel, '12 rows from 16 pages.');
  await press(panel, 'JSON');
  const rows = JSON.parse(await user.downloaded(/\.json$/));
  const text = Object.keys(rows[0]).findLast((name) => rows[0][name].includes('\n'));
  expect(rows.map((row) => [row.book, row.chapter, row[text]])).toEqual(
    books.flatMap(({ title, chapters }) => chapters.map((one) => [title, one.title, one.paragraphs.join('\n')])),
  );
  const cli = commandLine();
  expect((await cli.run('scrape', cli.write('library.json', recipe), '--delay', '0')).rows).toEqual(rows);
});

test('columns are renamed, retyped, moved and removed, and a saved recipe is offered again', async () => {
  const list = wares(25);
  const site = await serve(({ page: number }) => shopPage(list, number));
  const { user } = shared.withAccess;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await showsColumns(panel, ['title', 'price', 'link']);
  await fill(panel, 'Name of price', 'title');
  await sees(panel, 'There is a column named "title" already.');
  await fill(panel, 'Name of price', 'cost');
  await press(panel, 'Change cost');
  await choose(panel, 'Type', 'number');
  await press(panel, 'Keep link');
  await press(panel, 'Move cost up');
  await showsColumns(panel, ['cost', 'title']);
  await showsSamples(
    panel,
    'cost',
    list.slice(0, 3).map(({ price }) => String(Number(price.slice(1)))),
  );
  await press(panel, 'Save and reuse');
  await fill(panel, 'Recipe name', 'Pots');
  await press(panel, 'Save');
  await press(panel, 'Copy as command');
  await sees(panel, 'gleaner scrape Pots.json -o Pots.csv');
  await press(panel, 'Advanced');
  await panel.evaluate(() => document.querySelector('details:nth-last-of-type(2)').scrollIntoView());
  await review(panel, 'panel-reuse');

  await press(panel, 'Start over');
  await showsColumns(panel, ['title', 'price', 'link']);
  await press(panel, 'Use Pots');
  await showsColumns(panel, ['cost', 'title']);
  await press(panel, 'Scrape all pages');
  await sees(panel, 'All 25 rows');
  await eventually(async () =>
    expect((await tableOf(panel)).at(-1)).toEqual([list[24].price.slice(1), list[24].title]),
  );
});

test('a list, a column and the Next control are picked inside a frame and a closed shadow root', async () => {
  const list = wares(30);
  const script = `for (const host of document.querySelectorAll('x-ware')) {
    host.attachShadow({ mode: 'closed' }).innerHTML = '<h3>' + host.dataset.title + '</h3><i style="display:block;height:30px">In stock</i>' }`;
  const site = await serve(({ path, page: number }) => {
    if (path === '/') return page('<iframe id="shop" src="/inner" width="600" height="700"></iframe>');
    const items = html(
      slice(list, number, 5),
      ({ title }) => `<x-ware style="display:block" data-title="${title}"></x-ware>`,
    );
    const onward = number < 6 ? `<span id="odd" onclick="location = '?page=${number + 1}'">Yonder</span>` : '';
    return `<div>${items}</div>${onward}<script>${script}</script>`;
  });
  const { user } = shared.withoutAccess;
  const tab = await user.open(site.origin);
  const inner = tab.frames().at(-1);
  const panel = await user.clickToolbar(tab);
  await pointAt(panel, 'Pick a list', inner, 'x-ware');
  await sees(panel, 'Scrape all pages');
  await pointAt(panel, 'Pick the Next button', inner, '#odd');
  await sees(panel, 'Follows “Yonder”');
  expect(inner.url()).toBe(`${site.origin}/inner`);
  await showsColumns(panel, ['title', 'availability']);
  await press(panel, 'Keep title');
  await showsColumns(panel, ['availability']);
  await press(panel, 'Add a column');
  await sees(panel, 'Esc cancels');
  await (await inner.$('x-ware')).click({ offset: { x: 20, y: 8 } });
  await showsColumns(panel, ['title', 'availability']);
  await press(panel, 'Scrape all pages');
  await sees(panel, '30 rows from 6 pages. No further page was found.');
  await eventually(async () =>
    expect((await tableOf(panel)).slice(1)).toEqual(list.map(({ title }) => [title, 'In stock'])),
  );
});

test('steps are recorded by doing them, and a typed word becomes a list of values', async () => {
  const { origin } = await demoSite();
  const user = await userBrowser();
  const tab = await user.open(`${origin}/search`);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Search or click first');
  await press(panel, 'Record steps');
  await sees(panel, 'Recording.');
  await tab.click('#banner button');
  await tab.type('[name=q]', 'oak');
  await tab.type('[name=sort]', 'C');
  await Promise.all([tab.waitForNavigation(), tab.click('#find')]);
  await sees(panel, /1\. Click.*2\. Type “oak”.*3\. Choose “Cheapest first”.*4\. Click/s);
  await sees(panel, '9 rows on this page');
  await press(panel, 'Done');
  await press(panel, 'Several words…');
  await fill(panel, 'Values of words, one a line', 'oak\nwalnut');
  await press(panel, 'Scrape all pages');
  await sees(panel, 'to open its pages in a window of its own');
  await review(panel, 'panel-steps');
  await user.willAllow();
  await press(panel, 'Allow');
  await sees(panel, "All 17 rows from 2 pages. The site's own total was met.");
});

test('a password that is typed while recording is never kept', async () => {
  const site = await serve(() => page('<form><input name="user"><input name="pin" type="password"></form>'));
  const { user } = shared.withoutAccess;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Search or click first');
  await press(panel, 'Record steps');
  await sees(panel, 'Recording.');
  await tab.type('[name=pin]', 'swordfish');
  await sees(panel, 'Type “{pin}”');
  await press(panel, 'Done');
  const recipe = await exportedRecipe(user, panel);
  expect(recipe.inputs).toEqual({ pin: { secret: true } });
  const kept = ({ storage } = globalThis.chrome) => Promise.all([storage.session.get(), storage.local.get()]);
  expect(JSON.stringify([recipe, await panel.evaluate(kept)])).not.toContain('swordfish');
});

test('pasted addresses are read in order, and the login is exported for the command line', async () => {
  const list = wares(30);
  const site = await serve(({ path, page: number, headers }) => {
    if (path === '/')
      return { headers: { 'set-cookie': 'member=yes; HttpOnly' }, body: page(`<div>${tiles(slice(list, 1))}</div>`) };
    return headers.cookie === 'member=yes'
      ? page(`<div>${tiles(slice(list, number))}</div>`)
      : { status: 401, body: '' };
  });
  const { user } = shared.withAccess;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Read a list of addresses');
  await fill(panel, 'Addresses, one a line', `${site.origin}/all?page={3..2}`);
  const recipe = await exportedRecipe(user, panel);
  await press(panel, 'Export login…');
  await sees(panel, 'can act as you');
  await press(panel, 'Export my login');
  const cli = commandLine();
  const cookies = cli.write('cookies.json', await user.downloaded(/cookies\.json$/));
  const { rows } = await cli.run('scrape', cli.write('recipe.json', recipe), '--cookies', cookies);
  expect(essentials(rows)).toEqual(essentials([...slice(list, 3), ...slice(list, 2)]));
});

test('a Web Scraper sitemap is imported, and a bad file is refused with its cause', async () => {
  const site = await serve(({ page: number }) => shopPage(wares(10), number));
  const selectors = [
    { id: 'ware', type: 'SelectorElement', parentSelectors: ['_root'], selector: '.tile', multiple: true },
    { id: 'what', type: 'SelectorText', parentSelectors: ['ware'], selector: 'a:first' },
  ];
  const files = folder();
  const { user } = shared.withoutAccess;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await importFile(panel, files.write('bad.json', recipeOf(site.origin, [{ name: 'list', feilds: {} }])));
  await sees(panel, 'pages[0].feilds: unknown key, did you mean fields?');
  await (
    await panel.$('input[accept^=".json"]')
  ).uploadFile(files.write('map.txt', { _id: 'pots', startUrl: site.origin, selectors }));
  await showsColumns(panel, ['what']);
});

test('a redesign stops the run, and one click takes the repair that is shown', async () => {
  const list = wares(20);
  let redesign = (markup) => markup;
  const site = await serve(({ page: number }) => redesign(shopPage(list, number)));
  const { user } = shared.withAccess;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await importFile(panel, folder().write('pots.json', recipeOf(site.origin, [{ ...LIST, next: 'auto' }])));
  await showsColumns(panel, ['title', 'price']);
  await press(panel, 'Scrape all pages');
  await sees(panel, '20 rows from 2 pages. No further page was found.');

  redesign = (markup) => markup.replaceAll('class="price"', 'class="amount"');
  await tab.goto(site.origin);
  await press(panel, 'New scrape');
  await press(panel, 'Scrape all pages');
  await sees(panel, 'The site has changed: the column "price" is empty');
  await press(panel, 'Find a repair');
  await sees(panel, 'Gleaner has found a likely new place.');
  await review(panel, 'panel-repair');
  await press(panel, 'Use the repaired recipe');
  await press(panel, 'Scrape all pages');
  await sees(panel, '20 rows from 2 pages. No further page was found.');
  await eventually(async () =>
    expect((await tableOf(panel)).slice(1)).toEqual(list.map(({ title, price }) => [title, price])),
  );
});

describe('exact values', () => {
  const POSTS = wares(14).map((ware, i) => ({
    ...ware,
    kind: 'post',
    note: null,
    stats: { likes: 17_400 + i },
    posted: 1_772_359_200 + i * 60,
    csrf_token: 'hush',
  }));
  const TIMES = ['2026-03-01T10:00:00Z', '2026-03-01T10:01:00Z', '2026-03-01T10:02:00Z'];
  const FOLD = 'Exact values from the page’s data';
  const FILTERED = POSTS.slice(4);
  const feed = ({ path, page: number }) =>
    path === '/api/wares'
      ? { json: { items: number === 1 ? POSTS : FILTERED } }
      : scripted(
          '<label><input type="checkbox" id="recent"> Recent</label><div id="list"></div>',
          `get(1).then(show); $('#recent').onchange = () => get(2).then(show)`,
        );
  const likesIn = (rows) => rows.map(({ likes }) => likes);
  const likesOf = (posts) => posts.map(({ stats }) => stats.likes);
  const offersIn = (panel) => panel.$$eval('.data-offer label', (all) => all.map((one) => one.textContent));

  test('come with a reload, are edited like any column, and are not left empty by a later run', async () => {
    const site = await serve(feed);
    const user = await userBrowser();
    await user.willAllow();
    const tab = await user.open(site.origin);
    await tab.waitForSelector('.tile');
    const panel = await openPanel(user, tab);
    await press(panel, FOLD);
    await reviewNarrow(panel, 'panel-exact-reload');
    await press(panel, 'Reload and get exact values');
    await press(panel, 'Allow');
    await eventually(async () => expect(await offersIn(panel)).toEqual(['stats.likes', 'posted']));
    await showsColumns(panel, ['title', 'price', 'link']);

    await press(panel, 'Add stats.likes');
    await press(panel, 'Add posted');
    await fill(panel, 'Name of stats.likes', 'likes');
    await changeColumn(panel, 'posted', { Type: 'date' });
    await showsSamples(panel, 'posted', TIMES);
    await showsSamples(panel, 'likes', ['17400', '17401', '17402']);
    await reviewNarrow(panel, 'panel-exact-values');
    await saveRecipe(panel, 'Posts');

    // The filter is not in the address, so only this tab has the list.
    await tab.click('#recent');
    await showsSamples(panel, 'likes', ['17404', '17405', '17406']);
    await press(panel, 'Scrape all pages');
    await sees(panel, '10 rows from 1 page');
    expect(likesIn(await exportAs(user, panel, 'json'))).toEqual(likesOf(FILTERED));

    await tab.reload();
    await tab.waitForSelector('.tile');
    await press(panel, 'New scrape');
    await sees(panel, 'Exact values of these rows are missing');
    expect(await panel.$('button.large')).toBeNull();
    await reviewNarrow(panel, 'panel-exact-missing');
    await press(panel, 'Reload and get exact values');
    await showsSamples(panel, 'posted', TIMES);
    await scrape(panel);
    await sees(panel, '14 rows from 1 page');

    const dashboard = await openDashboard(user);
    await runRecipe(dashboard, 'Posts');
    await sees(dashboard, '14 rows from 1 page');
    user.dropDownloads();
    expect(likesIn(await exportAs(user, dashboard, 'json'))).toEqual(likesOf(POSTS));
  });

  test('that came in the markup need no reload', async () => {
    const state = `<script type="application/json" id="state">${JSON.stringify({ posts: POSTS })}</script>`;
    const site = await serve(() => page(`<div id="list">${tiles(POSTS)}</div>${state}`));
    const { user } = shared.withAccess;
    const panel = await openPanel(user, await user.open(site.origin));
    await press(panel, `${FOLD} (2)`);
    await press(panel, 'Show repeated values (4)');
    expect(await offersIn(panel)).toEqual(['stats.likes', 'posted', 'title', 'price', 'path', 'kind']);
    await press(panel, 'Add stats.likes');
    await scrape(panel);
    await sees(panel, '14 rows from 1 page');
    const rows = await exportAs(user, panel, 'json');
    expect(rows.map((row) => row['stats.likes'])).toEqual(likesOf(POSTS));
  });
});

test('pages without a column are not followed, and a list can stop sharing the edits of another', async () => {
  const list = wares(12);
  const site = await serve(({ path }) => {
    if (path === '/jugs' || path === '/mugs')
      return page(`<div>${tiles(slice(list, path === '/jugs' ? 1 : 2, 6))}</div>`);
    return page('<h1>Soon</h1>');
  });
  const { user } = shared.withAccess;
  const tab = await user.open(`${site.origin}/jugs`);
  const panel = await openPanel(user, tab);
  await openLinked(user, panel, list[0].path);
  await sees(panel, 'Without a column, these pages are not read.');
  await review(panel, 'panel-blank-follow');
  await press(panel, 'Back to the list');
  await sees(panel, 'Add columns from its pages…');

  const isRenamed = async () => (await previewOf(panel)).some(([name]) => name === 'jug');
  await fill(panel, 'Name of title', 'jug');
  await eventually(async () => expect(await isRenamed()).toBe(true));
  await tab.goto(`${site.origin}/mugs`);
  await sees(panel, 'This list shares the edits of');
  await review(panel, 'panel-shared-edits');
  await press(panel, 'Start fresh here');
  await eventually(async () => expect((await previewOf(panel)).map(([name]) => name)).toContain('title'));
  await tab.goto(`${site.origin}/jugs`);
  await eventually(async () => expect(await isRenamed()).toBe(true));
});
