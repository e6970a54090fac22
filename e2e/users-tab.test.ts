import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { extensionIn } from './support/extension';
import { app, listOf, WARES } from './support/lists';
import { sharedBrowser } from './support/shared-browser';
import { LIST, page, shopPage, slice, tiles, wares } from './support/shop';
import { gate, serve } from './support/site';
import { feed } from './support/sites';

const shared = sharedBrowser();
const PAGED = { ...LIST, next: 'auto' };
const titlesIn = (rows) => rows.match(/[A-Z][a-z]+ [a-z]+ \d+/g);
const titles = (list) => list.map(({ title }) => title);
const OTHERS = wares(99).slice(90);

const NUMBERED = `<label><input type="checkbox" id="sale"> On sale</label>${listOf(1)}<p id="pager"></p>`;
const TURNING = `function mark() { pager.innerHTML = [1, 2, 3, 4, 5].map((n) => '<button ' + (n === at ? 'aria-current="page"' : '') + '>' + n + '</button>').join(' '); }
  pager.onclick = async ({ target }) => { const items = await get(at = Number(target.textContent)); if (!sale.checked) show(items); mark(); };
  sale.onchange = () => show(${JSON.stringify(OTHERS)});
  mark();`;

test('what the user does in their tab is never taken for the next page, and is left as it is', async () => {
  const user = extensionIn(shared);
  const list = wares(40);
  const acts = {
    'typed address': (tab, origin) => tab.goto(`${origin}/search`),
    link: (tab) => Promise.all([tab.waitForNavigation(), tab.click('#elsewhere')]),
    Back: (tab) => tab.goBack(),
  };
  for (const [name, act] of Object.entries(acts)) {
    const held = gate();
    const site = await serve(async ({ path, page: number }) => {
      if (path === '/search') return page(`<div id="list">${tiles(OTHERS)}</div>`);
      if (path === '/slow') return held.opened.then(() => '');
      const next = `<button onclick="fetch('/slow').then(() => (location = '/?page=${number + 1}'))">Next</button>`;
      return page(
        `<a id="elsewhere" href="/search">Search</a><div id="list">${tiles(slice(list, number))}</div>${number < 4 ? next : ''}`,
        ';',
      );
    });
    const tab = await user.open(`${site.origin}/search`);
    await tab.goto(`${site.origin}/`);
    const rows = user.run(`${site.origin}/`, PAGED, { inUsersTab: true });
    await site.asked(({ path }) => path === '/slow');
    await act(tab, site.origin);
    held.open();
    expect([titlesIn(await rows), tab.url()], name).toEqual([titles(list), `${site.origin}/search`]);
    await tab.close();
  }

  const held = gate();
  const site = await serve(
    app(NUMBERED, TURNING, { other: async ({ page: n }) => void (n === 3 && (await held.opened)) }),
  );
  const tab = await user.open(`${site.origin}/`);
  const rows = user.run(`${site.origin}/`, PAGED, { inUsersTab: true });
  await site.asked(({ page: n }) => n === 3);
  await tab.click('#sale');
  held.open();
  expect(titlesIn(await rows)).toEqual(titles(WARES));
  expect(await tab.$eval('h3', (title) => title.textContent)).toBe(OTHERS[0].title);
});

test("a hidden tab is paged or left for one of Gleaner's, and ends where the user started it", async () => {
  const user = extensionIn(shared);
  const list = wares(50);
  const tall = (markup) => markup.replace('padding:6px', 'padding:60px');
  const sites = [
    [app(NUMBERED, TURNING), WARES],
    [({ path, page: n }) => (path === '/' ? tall(feed(list, '/rows')) : tiles(slice(list, n))), list],
  ];
  for (const [route, all] of sites) {
    const { origin } = await serve(route);
    const tab = await user.open(`${origin}/`);
    await user.own.bringToFront();
    await eventually(async () => expect(await tab.evaluate(() => document.hidden)).toBe(true));
    expect(titlesIn(await user.run(`${origin}/`, PAGED, { inUsersTab: true }))).toEqual(titles(all));
    const shown = () => [location.href, document.querySelector('h3').textContent, scrollY, document.hidden];
    await eventually(async () => expect(await tab.evaluate(shown)).toEqual([`${origin}/`, all[0].title, 0, true]));
    await tab.close();
  }
});

test('a pager that posts a form, or is in a frame, is not taken for the user, and is turned back', async () => {
  const user = extensionIn(shared);
  const list = wares(30);
  const posting = (n) => {
    const form = `<form method="post"><input type="hidden" name="page" value="${n + 1}"><button>Next</button></form>`;
    return page(`<div id="list">${tiles(slice(list, n))}</div>${n < 3 ? form : ''}`);
  };
  const sites = {
    '.tile': ({ body }) => posting(Number(new URLSearchParams(body).get('page') ?? 1)),
    'iframe >>> .tile': ({ path, page: n }) =>
      path === '/' ? page('<iframe src="/inner" height="700"></iframe>') : shopPage(list, n),
  };
  for (const [rows, route] of Object.entries(sites)) {
    const site = await serve(route);
    const tab = await user.open(`${site.origin}/`);
    expect(titlesIn(await user.run(tab.url(), { ...PAGED, rows }, { inUsersTab: true }))).toEqual(titles(list));
    const first = () => (frames[0] ?? window).document.querySelector('h3').textContent;
    await eventually(async () => expect(await tab.evaluate(first)).toBe(list[0].title));
  }
});
