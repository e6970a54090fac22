import { expect, test } from 'vitest';
import { closePanel, pasteAddresses } from './support/actions';
import { eventually, userBrowser } from './support/browser';
import { showsColumns } from './support/columns';
import { choose } from './support/dashboard';
import { demoSite } from './support/demo';
import { csvRows, unzipped } from './support/files';
import { logIn, membersShop, SIGN_IN } from './support/members';
import { sharedBrowser } from './support/shared-browser';
import { essentials, nextLink, page, shopPage, slice, tiles, wares } from './support/shop';
import { gate, redirectTo, serve } from './support/site';
import { press, review, sees } from './support/ui';

const shared = sharedBrowser({ hasAccess: false });

/** A pager that has no addresses, and whose third page is held back. */
async function heldPager(list) {
  const third = gate();
  const script = `let n = 1; on.onclick = async () => {
    list.innerHTML = await (await fetch('/rows?page=' + ++n)).text(); on.disabled = n === ${list.length / 10} }`;
  const site = await serve(async ({ path, page: number }) => {
    if (path === '/') return page(`<div id="list">${tiles(slice(list, 1))}</div><button id="on">Next</button>`, script);
    if (number === 3) await third.opened;
    return tiles(slice(list, number));
  });
  return { site, third };
}

test('three clicks take a logged-in list to a CSV, with no access to any site', async () => {
  const list = wares(47);
  const site = await membersShop(list);
  const { user } = shared;
  const tab = await user.open(`${site.origin}/orders`);
  await logIn(tab);

  const panel = await user.clickToolbar(tab);
  await sees(panel, '10 rows here, of 47');
  await sees(panel, 'Follows “Next”');
  await showsColumns(panel, ['title', 'price', 'link']);
  expect(await tab.$eval('.tile', (tile) => getComputedStyle(tile).outlineStyle)).toBe('solid');
  await review(panel, 'panel-preview');

  await press(panel, 'Scrape all pages');
  await sees(panel, "All 47 rows from 5 pages. The site's own total was met.");
  await review(panel, 'panel-complete');
  await press(panel, 'Export CSV');
  const rows = csvRows(await user.downloaded(/\.csv$/));
  expect(rows.map(({ title, price, link }) => ({ title, price, path: link.replace(site.origin, '') }))).toEqual(list);
  expect((await panel.evaluate(() => globalThis.chrome.permissions.getAll())).origins).toEqual([]);
});

test('a run goes on while the panel is closed, and is shown when it opens again', async () => {
  const list = wares(50);
  const { site, third } = await heldPager(list);
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Scrape all pages');
  await sees(panel, '20 rows so far');
  await review(panel, 'panel-running');
  await panel.evaluate(() => window.close()).catch(() => {});
  await eventually(() => expect(panel.isClosed()).toBe(true));
  third.open();
  await site.asked((request) => request.page === 5);

  const reopened = await user.clickToolbar(tab);
  await sees(reopened, 'All 50 rows from 5 pages.');
  await press(reopened, 'JSON');
  expect(essentials(JSON.parse(await user.downloaded(/\.json$/)))).toEqual(essentials(list));
});

test('Pause and Resume lose nothing in a pager that has no addresses', async () => {
  const list = wares(50);
  const { site, third } = await heldPager(list);
  const { user } = shared;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Scrape all pages');
  await site.asked((request) => request.page === 3);
  await press(panel, 'Pause');
  await sees(panel, 'Paused. 20 rows from 2 pages so far.');
  await panel.waitForSelector('[aria-label="Result"]:focus');
  await review(panel, 'panel-paused');
  third.open();
  await press(panel, 'Resume');
  await sees(panel, 'All 50 rows from 5 pages.');
  await press(panel, 'Export CSV');
  expect(essentials(csvRows(await user.downloaded(/\.csv$/)))).toEqual(essentials(list));
});

test('Stop keeps the rows so far, and does not call them complete', async () => {
  const { site } = await heldPager(wares(50));
  const { user } = shared;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Scrape all pages');
  await site.asked((request) => request.page === 3);
  await press(panel, 'Stop');
  await sees(panel, 'Stopped before the end, with 20 rows from 2 pages.');
  await press(panel, 'New scrape');
  await sees(panel, 'Last run: stopped, 20 rows');
});

test('a failed page is named with its cause, and one click retries it', async () => {
  const list = wares(40);
  let isBroken = true;
  const site = await serve(({ page: number }) => (isBroken && number === 3 ? undefined : shopPage(list, number)));
  const { user } = shared;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Scrape all pages');
  await sees(panel, /Incomplete: 20 rows.*page=3\s+the server answered 404/s);
  await review(panel, 'panel-incomplete');
  isBroken = false;
  await press(panel, 'Retry 1 address');
  await sees(panel, '40 rows from 4 pages. No further page was found.');
});

test('after a browser restart a run is offered for resuming, and is not shown as running', async () => {
  const list = wares(50);
  const { site, third } = await heldPager(list);
  const first = await userBrowser();
  const before = await first.clickToolbar(await first.open(site.origin));
  await press(before, 'Scrape all pages');
  await sees(before, '20 rows so far');
  await first.browser.close();
  third.open();

  const user = await userBrowser({ profile: first.profile });
  const panel = await user.clickToolbar(await user.open(site.origin));
  await sees(panel, 'Interrupted when the browser closed. 20 rows from 2 pages so far.');
  await press(panel, 'Resume');
  await sees(panel, 'All 50 rows from 5 pages.');
});

test('a feed in a hidden tab is waited for, not cut short, and no focus is taken', async () => {
  const list = wares(80);
  const third = gate();
  const script = `let n = 1, busy = false;
    const sentinel = new IntersectionObserver(async ([{ isIntersecting }]) => {
      if (!isIntersecting || busy) return;
      busy = true;
      const more = await (await fetch('/rows?page=' + ++n)).text();
      list.insertAdjacentHTML('beforeend', more);
      busy = false;
      sentinel.unobserve(end);
      if (more) sentinel.observe(end);
    });
    sentinel.observe(end);`;
  const site = await serve(async ({ path, page: number }) => {
    if (path === '/')
      return page(`<div id="list">${tiles(slice(list, 1, 16))}</div><div id="end" style="height:2px"></div>`, script);
    if (number === 3) await third.opened;
    return tiles(slice(list, number, 16));
  });
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Scrape all pages');
  await site.asked((request) => request.page === 3);
  const other = await user.open('about:blank');
  // A driven page's own scripts are told that it is visible.
  const outside = tab.mainFrame().isolatedRealm();
  await eventually(async () => expect(await outside.evaluate(() => document.hidden)).toBe(true));
  third.open();
  await sees(panel, 'Waiting for the tab “Pottery”');
  const signs = async ({ chrome } = globalThis) => [
    await chrome.action.getBadgeText({}),
    Object.keys(await chrome.notifications.getAll()).length,
  ];
  await eventually(async () => expect(await panel.evaluate(signs)).toEqual(['wait', 1]));
  await review(panel, 'panel-waiting');
  expect(await other.evaluate(() => document.hidden)).toBe(false);
  await press(panel, 'Show it');
  await sees(panel, /\n80 rows from .* No further page was found\./);
});

test('a page that cannot be scraped says why', async () => {
  const site = await serve(({ path }) => page(path === '/login' ? SIGN_IN : ''));
  const { user } = shared;
  const tab = await user.open('chrome://version');
  const panel = await user.clickToolbar(tab);
  await sees(panel, 'This page cannot be scraped');
  await review(panel, 'panel-browser-page');
  await tab.goto(site.origin);
  await sees(panel, 'Click the Gleaner button');
  await user.clickToolbar(tab);
  await sees(panel, 'No list found here');
  await review(panel, 'panel-no-list');
  await tab.goto(`${site.origin}/login`);
  await sees(panel, 'Log in first');
});

test('"Download all pictures" ends in a ZIP with a manifest', async () => {
  const { origin } = await demoSite();
  const user = await userBrowser();
  await user.willAllow();
  const panel = await user.clickToolbar(await user.open(`${origin}/search?q=lamp`));
  await press(panel, 'Download all pictures');
  await press(panel, 'Allow');
  const { 'manifest.csv': manifest, ...pictures } = unzipped(await user.downloaded(/files\.zip$/));
  expect(Object.keys(pictures)).toHaveLength(6);
  expect(csvRows(manifest).map(({ path }) => path)).toEqual(Object.keys(pictures));
  for (const content of Object.values(pictures)) expect(content).toMatch(/^<svg/);
  await press(panel, 'More formats');
  await review(panel, 'panel-export');
});

test('a finished run downloads its pictures without reading the list again, and leads to all that failed', async () => {
  const picture = { headers: { 'content-type': 'image/svg+xml' }, body: '<svg xmlns="http://www.w3.org/2000/svg"/>' };
  const [held, download] = [gate(), { hasBegun: false }];
  const store = await serve(async ({ path }) => {
    if (download.hasBegun) await held.opened;
    return Number(/\d+/.exec(path)) < 4 ? undefined : picture;
  });
  const tile = ({ title, price }, i) =>
    `<li><img src="${store.origin}/pot-${i}.svg" width="80" height="80"><h3>${title}</h3><p>${price}</p></li>`;
  const body = page(`<ul>${wares(7).map(tile).join('')}</ul>`);
  const site = await serve(() => ({ headers: { 'set-cookie': 'session=1' }, body }));
  const user = await userBrowser({ hasAccess: true });
  const tab = await user.open(site.origin);
  let panel = await user.clickToolbar(tab);
  await press(panel, 'Scrape all pages');
  await sees(panel, 'Download the pictures');
  await review(panel, 'panel-offers-pictures');
  site.requests.length = store.requests.length = 0;
  download.hasBegun = true;
  await press(panel, 'Download the pictures');
  await sees(panel, '0 files so far');
  await press(panel, 'New scrape');
  await sees(panel, /Running, 0 files: .*Scrape all pages/s);
  await review(panel, 'panel-pictures-meanwhile');
  await closePanel(panel);
  held.open();
  panel = await user.clickToolbar(tab);
  const saved = unzipped(await user.downloaded(/files\.zip$/));
  await sees(panel, 'Incomplete, 3 files: ');
  await panel.click('.last-run::-p-text(7 rows)');
  await sees(panel, 'Incomplete: 3 files downloaded; 4 addresses failed.');
  expect(Object.keys(saved)).toEqual(['pot-4.svg', 'pot-5.svg', 'pot-6.svg', 'manifest.csv']);
  expect([site.requests, store.requests.filter(({ headers }) => headers.cookie)]).toEqual([[], []]);
  await review(panel, 'panel-pictures');

  await press(panel, 'See all 4 addresses');
  const list = await (await user.browser.waitForTarget((one) => one.url().endsWith('runs/2/pages'))).asPage();
  await sees(list, /Failed 4.*pot-0.*pot-1.*pot-2.*pot-3/s);
  await review(list, 'dashboard-downloads');
  await sees(panel, '7 rows from 1 page');

  await press(panel, 'More formats');
  await choose(panel, 'Format', 'md');
  await press(panel, 'Save file');
  await sees(panel, /leaves out “(picture|image)”/);
});

const NOTE = '<textarea id="note"></textarea>';

test('a login is done on a page, in the tab itself, and the run goes on there with no access', async () => {
  const list = wares(30);
  const script = `let n = 1; on.onclick = async () => { const answer = await fetch('/rows?page=' + (n + 1));
    if (answer.ok) list.innerHTML = await answer.text(); on.disabled = answer.ok && ++n === 3 }`;
  const site = await serve(({ path, page: number, method, headers }) => {
    if (method === 'POST') return redirectTo('/account', { 'set-cookie': 'member=1' });
    if (path === '/login') return page(SIGN_IN);
    if (path === '/account') return page('<h1>Welcome back</h1>');
    if (path === '/') return page(`<div id="list">${tiles(slice(list, 1))}</div><button id="on">Next</button>`, script);
    return number < 3 || headers.cookie ? tiles(slice(list, number)) : { status: 401, json: { error: 'expired' } };
  });
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Scrape all pages');
  await press(panel, 'Log in');
  const opened = await user.browser.waitForTarget((one) => one.url().startsWith(site.origin) && one !== tab.target());
  expect(opened.url()).toBe(`${site.origin}/`);
  await (await opened.page()).close();
  await tab.bringToFront();
  await tab.goto(`${site.origin}/login`);
  await logIn(tab);
  await press(panel, 'Resume');
  await sees(panel, '30 rows from 3 pages.');
});

test('Resume, Retry and "Allow and go on" leave a tab that the user has used, and runs go on side by side', async () => {
  const list = wares(40);
  const third = gate();
  let isBroken = true;
  const site = await serve(async ({ path, page: number }) => {
    if (path === '/write') return page(NOTE);
    if (path === '/other') return page(`<div>${tiles(wares(7))}</div>`);
    if (number === 3) await third.opened;
    if (isBroken && number === 4) return undefined;
    return page(`${NOTE}<div>${tiles(slice(list, number))}</div>${nextLink(number, 4)}`);
  });
  const user = await userBrowser();
  await user.willAllow();
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await press(panel, 'Scrape all pages');
  await sees(panel, /20 rows so far.*open its page in another tab/s);

  await user.clickToolbar(await user.open(`${site.origin}/other`));
  await sees(panel, /Running, 20 rows: Pottery.*7 rows on this page/s);
  await press(panel, 'Scrape all pages');
  await sees(panel, '7 rows from 1 page');
  await tab.bringToFront();
  await sees(panel, '20 rows so far');
  await review(panel, 'panel-two-runs');

  await press(panel, 'Pause');
  await sees(panel, 'Paused.');
  third.open();
  await tab.type('#note', 'Dear potter');
  await press(panel, 'Resume');
  await sees(panel, 'you went on using the tab');
  expect(await tab.$eval('#note', (note) => note.value)).toBe('Dear potter');
  await tab.goto(`${site.origin}/write`);
  await tab.type('#note', 'Dear potter');
  await press(panel, 'Allow and go on');
  await sees(panel, 'Incomplete: 30 rows');
  isBroken = false;
  await press(panel, 'Retry 1 address');
  await sees(panel, '40 rows from 4 pages.');
  expect(await tab.$eval('#note', (note) => note.value)).toBe('Dear potter');

  const [a, b] = [1, 2].map((number) => `${site.origin}/?page=${number}`);
  const pasted = ['Name\tLink', `Jugs\t${a}`, 'Mugs\tn/a', 'Cups\t', `Bowls\t${b}`, `Jugs again\t${a}`];
  await user.clickToolbar(await user.open(`${site.origin}/other`));
  await pasteAddresses(panel, [a], { leavesBox: false });
  await panel.keyboard.type('23');
  await sees(panel, /page=123 afresh\. The preview is of another page/);
  await press(panel, 'Undo');
  await eventually(async () => expect(await panel.$eval('textarea.code', (box) => box.value)).toMatch(/\/other$/));
  await pasteAddresses(panel, pasted, { leavesBox: false });
  await sees(panel, /line 3 "Mugs \| n\/a", line 4 "Cups"\s+1 repeat was left out/);
  expect(await panel.$eval('textarea.code', (box) => box.value)).toBe(pasted.join('\n'));
  await sees(panel, 'Reads 2 addresses.');
  await review(panel, 'panel-pasted');
  await panel.click('footer button.primary');
  await sees(panel, /2 addresses on 127\.0\.0\.1.*\d+ rows from/s);
});
