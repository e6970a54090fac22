import { expect, test } from 'vitest';
import { exportAs, openPanel, pasteAddresses, record, saveRecipe, scrape, searchFor } from './support/actions';
import { eventually, userBrowser } from './support/browser';
import { showsColumns, showsSamples } from './support/columns';
import { sharedBrowser } from './support/shared-browser';
import { essentials, html, page, shopPage, slice, tiles, wares } from './support/shop';
import { serve } from './support/site';
import { press, review, sees, textOf } from './support/ui';

const shared = sharedBrowser();

test('a search is held to its previewed list, and another list of the site is asked about', async () => {
  const list = wares(30);
  const popular = html(
    slice(list, 3),
    ({ title, price, path }) => `<article><h4><a href="${path}">${title}</a></h4><b>${price}</b></article>`,
  );
  const site = await serve(({ path, url }) => {
    if (path === '/') return page('<form action="/find"><input name="q"><button>Find</button></form>');
    if (path === '/sale') return page(`<div>${tiles(slice(list, 2, 7))}</div>`);
    const isFound = url.searchParams.get('q') === 'mug';
    return page(
      isFound ? `<div>${tiles(slice(list, 1, 6))}</div>` : `<h2>Popular right now</h2><section>${popular}</section>`,
    );
  });
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await openPanel(user, tab);
  await record(panel, async () => {
    await tab.type('[name=q]', 'mug');
    await Promise.all([tab.waitForNavigation(), tab.click('button')]);
  });
  await sees(panel, '6 rows on this page');
  await searchFor(panel, ['sofa', 'mug']);

  await tab.goto(`${site.origin}/sale`);
  await sees(panel, /7 rows on this page/);
  await sees(panel, 'This page, or the recorded one?');
  await review(panel, 'panel-other-list');
  await press(panel, 'The recorded one');
  await sees(panel, '2 times in all');
  await sees(panel, '6 rows on this page');
  await scrape(panel);
  await sees(panel, 'New scrape');
  expect(essentials(await exportAs(user, panel, 'json'))).toEqual(essentials(slice(list, 1, 6)));

  await press(panel, 'New scrape');
  await tab.goto(`${site.origin}/sale`);
  await press(panel, 'This page');
  await scrape(panel);
  await sees(panel, '7 rows from 1 page');
});

test('a run gives the chosen columns and offers the others, and its recipe is repaired after a redesign', async () => {
  const list = wares(20);
  let redesign = (markup) => markup;
  const site = await serve(({ page: number }) => {
    const withGlaze = (end, at) => (number === 2 ? `</span><em class="glaze">Salt glaze ${at}</em></div>` : end);
    return redesign(shopPage(list, number).replaceAll('</span></div>', withGlaze));
  });
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await openPanel(user, tab);
  await press(panel, 'Keep link');
  await panel.locator('::-p-aria([name="Add _url, the page that each row is from"][role="checkbox"])').click();
  await showsColumns(panel, ['title', 'price']);
  await review(panel, 'panel-chosen');
  await saveRecipe(panel, 'Pots');
  await scrape(panel);
  await sees(panel, 'Other pages had 1 column that you did not choose: “Salt glaze”.');
  await review(panel, 'panel-offered-columns');
  expect(await exportAs(user, panel, 'json')).toEqual(essentials(list));
  await press(panel, 'Add it');
  await sees(panel, /price\s+Salt glaze/);

  await press(panel, 'New scrape');
  await press(panel, 'Start over');
  redesign = (markup) =>
    markup.replaceAll('"tile"', '"ware"').replace('"list"', '"shelf"').replaceAll('"price"', '"amount"');
  await tab.goto(site.origin);
  await press(panel, 'Use Pots');
  await sees(panel, 'The site has changed');
  await review(panel, 'panel-site-changed');
  await press(panel, 'Find a repair');
  const other = await user.open('about:blank');
  await eventually(async () => expect(await textOf(panel)).not.toContain('The site has changed'));
  await other.close();
  await tab.bringToFront();
  await sees(panel, 'Use the repaired recipe');
  expect(await textOf(panel)).not.toMatch(/No list found|\.(tile|ware|price|amount)/);
  await press(panel, 'Use the repaired recipe');
  await sees(panel, '10 rows on this page');
  await showsColumns(panel, ['title', 'price']);
  expect(await textOf(panel)).not.toContain('The site has changed');
  await press(panel, 'Start over');
  await showsColumns(panel, ['title', 'price', 'link']);
  await press(panel, 'Use Pots');
  await showsSamples(
    panel,
    'price',
    list.slice(0, 3).map(({ price }) => price),
  );
  await showsColumns(panel, ['title', 'price']);
});

test('a typed limit is undone at once, unsaved edits outlast the browser, and codes reach Excel as text', async () => {
  const releases = [
    ['Kiln', '1.9', '10115'],
    ['Wheel', '1.10', '02134'],
    ['Glaze', '1.11', '94103'],
    ['Slip', '2.1', '60601'],
  ];
  const rows = html(releases, (cells) => `<tr><td>${cells.join('<td>')}`);
  const table = page(`<table><thead><tr><th>Name<th>Version<th>Postcode<tbody>${rows}</table>`);
  const site = await serve(({ path, page: number }) => (path === '/releases' ? table : shopPage(wares(20), number)));
  const first = await userBrowser();
  const before = await openPanel(first, await first.open(site.origin));
  await press(before, 'Keep link');
  await before.type('[aria-label="Most rows"]', '200');
  await sees(before, 'Scrape up to 200 rows');
  await press(before, 'Undo');
  await sees(before, 'Scrape all pages');
  await before.type('[aria-label="Most rows"]', '15');
  const onDisk = () => globalThis.chrome.storage.local.get('drafts').then(({ drafts }) => drafts.json);
  await eventually(async () => expect(await before.evaluate(onDisk)).toContain('"maxRows":15'));
  const other = await serve(() => table);
  const pasted = [`${other.origin}/a`, 'n/a', `${other.origin}/b`];
  await first.clickToolbar(await first.open(other.origin));
  await showsColumns(before, ['Name', 'Version', 'Postcode']);
  await pasteAddresses(before, pasted);
  await eventually(async () => expect(await before.evaluate(onDisk)).toContain('n/a'));
  await first.browser.close();

  const user = await userBrowser({ profile: first.profile });
  const tab = await user.open(`${site.origin}/?page=2`);
  const panel = await openPanel(user, tab);
  await showsColumns(panel, ['title', 'price']);
  await sees(panel, 'Scrape up to 15 rows');

  await tab.goto(`${site.origin}/releases`);
  await showsColumns(panel, ['Name', 'Version', 'Postcode']);
  await scrape(panel);
  await sees(panel, '4 rows from 1 page');
  const [, ...cells] = await exportAs(user, panel, 'xlsx');
  expect(cells.map((row) => row.slice(0, 3))).toEqual(releases);

  await user.clickToolbar(await user.open(other.origin));
  await sees(panel, 'line 2: "n/a" has no usable address');
  expect(await panel.$eval('textarea.code', (box) => box.value)).toBe(pasted.join('\n'));
});
