// Everyday jobs, done through the panel and the dashboard on the demo's trade store, in a visible browser.
import { expect, test } from 'vitest';
import { catalogue, orders, questions, reviewAt } from '../cli/demo/store/data';
import { matching } from '../cli/demo/store/product-pages';
import * as act from './support/actions';
import { eventually, userBrowser } from './support/browser';
import { sharedBrowser } from './support/shared-browser';
import { times } from './support/shop';
import { chooseRoom, isHidden, listed, shownIn, signIn, storeSite } from './support/store';
import { review, sees } from './support/ui';

const shared = sharedBrowser();
const KITCHEN = catalogue.filter(({ room }) => room === 'Kitchen');
const ALL_OF_THE_STORE = "All 66 rows from 6 pages. The site's own total was met.";
const ALL_OF_THE_KITCHEN = "All 33 rows from 3 pages. The site's own total was met.";

const namesOf = (products) => products.map(({ name }) => name);
const isListPage = (number) => (request) => request.path === '/store' && request.page === number;

/** A new store, a tab that is signed in at one of its pages, and the panel beside it. */
async function begin(path = '', { user = shared.user, room = undefined } = {}) {
  const site = await storeSite();
  const tab = await user.open(site.address(path));
  await signIn(tab);
  if (room) await chooseRoom(tab, room);
  const panel = await act.openPanel(user, tab);
  const exported = (page = panel) => act.exportAs(user, page, 'csv');
  return { user, site, tab, panel, exported };
}

test("2: columns are added from the rows' pages, while the sample page hides the list", async () => {
  const { user, site, tab, panel, exported } = await begin('', { room: 'Kitchen' });
  await act.dropPause(panel);
  await act.addColumnsFromPages(user, panel, site.address('/product/1'));
  await eventually(async () => expect(await isHidden(tab)).toBe(true));
  await act.scrape(panel);
  await sees(panel, 'All 33 rows from 36 pages.');
  expect(await exported()).toMatchObject(KITCHEN.map((one) => ({ ...listed(site, one), ...one.specifications })));
  await eventually(async () => expect((await shownIn(tab)).url).toBe(site.address('?room=Kitchen')));
});

test('4: three words are searched for', async () => {
  const words = ['oak', 'lamp', 'cherry'];
  const { site, tab, panel, exported } = await begin();
  await act.dropPause(panel);
  await act.record(panel, async () => {
    await tab.type('[name=q]', 'oak');
    await Promise.all([tab.waitForNavigation(), tab.click('#find')]);
    await sees(panel, '10 rows on this page');
  });
  await act.searchFor(panel, words);
  await act.scrape(panel);
  const found = words.flatMap((word) => matching(catalogue, word).map((product) => ({ word, product })));
  await sees(panel, `All ${found.length} rows from 3 pages.`);
  const rows = await exported();
  expect(rows).toMatchObject(found.map(({ product }) => listed(site, product)));
  expect(rows.map(act.searchedWord)).toEqual(found.map(({ word }) => word));
});

test('7: a recipe runs from the dashboard, again, after a pause, and on a schedule', async () => {
  const { user, site, panel, exported } = await begin('', { room: 'Kitchen' });
  const kitchen = KITCHEN.map((product) => listed(site, product));
  await act.saveRecipe(panel, 'Kitchen');
  const dashboard = await act.openDashboard(user);
  await act.runRecipe(dashboard, 'Kitchen');
  await sees(dashboard, ALL_OF_THE_KITCHEN);
  expect(await exported(dashboard)).toMatchObject(kitchen);

  const third = site.hold(isListPage(3));
  await act.runAgain(dashboard);
  await third.reached;
  await act.pause(dashboard);
  await sees(dashboard, 'Paused. 24 rows from 2 pages so far.');
  third.release();
  await act.resume(dashboard);
  await sees(dashboard, ALL_OF_THE_KITCHEN);
  expect(await exported(dashboard)).toMatchObject(kitchen);

  await act.scheduleDaily(dashboard, 'Kitchen');
  site.store.skipToNextWeek();
  await act.letScheduleFallDue(dashboard);
  await sees(dashboard, 'All 35 rows from 3 pages.');
  await act.showLatestRun(dashboard);
  const nextWeek = site.store.products.filter(({ room }) => room === 'Kitchen');
  expect(await exported(dashboard)).toMatchObject(nextWeek.map((product) => listed(site, product)));
});

test('8: an endless feed stops at 200 rows', async () => {
  const { panel, exported } = await begin('/reviews');
  await act.dropPause(panel);
  await act.setLimit(panel, 200);
  await act.scrape(panel);
  await sees(panel, 'Stopped at your limit: 200 rows');
  const reviews = times(200, reviewAt).map(({ title, author, text }) => ({ title, author, description: text }));
  expect(await exported()).toMatchObject(reviews);
});

test("9: each row's dialog is read", async () => {
  const { tab, panel, exported } = await begin('/orders');
  await act.dropPause(panel);
  await act.openEachRow(panel, tab, 'tbody button', orders[0].tracking);
  await act.scrape(panel);
  await sees(panel, 'All 24 rows');
  expect(await exported()).toMatchObject(
    orders.map((one) => ({ Order: one.number, Town: one.town, Carrier: one.carrier, Tracking: one.tracking })),
  );
});

test('9: a recorded click that opens a dialog in each row stops the run, which says what to use', async () => {
  const { tab, panel } = await begin('/orders');
  await act.record(panel, async () => {
    await tab.click('tbody button');
    await act.answerEach(panel);
  });
  await act.scrape(panel);
  await sees(panel, /Each click on "Delivery" hides what the click before it showed.*use "Open each row"/);
});

test("9: a recorded click on one row's expander is done for every row", async () => {
  const { tab, panel, exported } = await begin('/questions');
  await act.dropPause(panel);
  await act.record(panel, async () => {
    await tab.click('.question button');
    await act.answerEach(panel);
  });
  await act.scrape(panel);
  await sees(panel, 'All 24 rows');
  const texts = (await exported()).map((row) => Object.values(row));
  expect(texts).toEqual(questions.map(({ question, answer }) => expect.arrayContaining([question, answer])));
});

test('10: a lost login pauses the run, which goes on after a new one', async () => {
  const { site, tab, panel, exported } = await begin();
  site.store.dropLoginMidway();
  await act.dropPause(panel);
  await act.scrape(panel);
  await sees(panel, /needs a login.*36 rows from 3 pages so far/s);
  await review(panel, 'panel-login');
  await signIn(tab);
  await act.resume(panel);
  await sees(panel, ALL_OF_THE_STORE);
  expect(await exported()).toMatchObject(catalogue.map((product) => listed(site, product)));
});

test('11: the user switches tabs on page 1, and then types another address in the same tab', async () => {
  const { user, site, tab, panel, exported } = await begin('', { room: 'Kitchen' });
  const other = await user.open('about:blank');
  await tab.bringToFront();
  await sees(panel, 'of 33');
  const second = site.hold(isListPage(2));
  await act.scrape(panel);
  await other.bringToFront();
  await second.reached;
  expect(await isHidden(other)).toBe(false);

  const search = site.address('/search?q=lamp');
  await tab.bringToFront();
  await tab.goto(search);
  second.release();
  await sees(panel, ALL_OF_THE_KITCHEN);
  expect(await exported()).toMatchObject(KITCHEN.map((product) => listed(site, product)));
  expect(await shownIn(tab)).toEqual({ url: search, names: namesOf(matching(catalogue, 'lamp')) });
});

test('12: the run gives the previewed list, takes no focus, and leaves the tab as it was', async () => {
  const { site, tab, panel, exported } = await begin('', { room: 'Kitchen' });
  const before = { tab: await shownIn(tab), focus: await shared.screen.focused() };
  expect(before.tab).toMatchObject({ room: 'Kitchen', names: namesOf(KITCHEN.slice(0, 12)) });
  const previewed = await act.previewedValues(panel, 'title');
  const last = site.hold(isListPage(3));
  await act.scrape(panel);
  await last.reached;
  expect(await shared.screen.focused()).toBe(before.focus);
  last.release();
  await sees(panel, ALL_OF_THE_KITCHEN);
  await eventually(async () =>
    expect({ tab: await shownIn(tab), focus: await shared.screen.focused() }).toEqual(before),
  );
  const rows = await exported();
  expect(rows).toMatchObject(KITCHEN.map((product) => listed(site, product)));
  expect(previewed.length).toBeGreaterThan(1);
  expect(rows.slice(0, previewed.length).map(({ title }) => title)).toEqual(previewed);
});

test("13: with the site's permission refused, the list is still scraped", async () => {
  const { site, panel, exported } = await begin('', { user: await userBrowser(), room: 'Kitchen' });
  await act.askForLinkedPages(panel);
  await sees(panel, /needs access to 127\.0\.0\.1:\d+ to open the pages that the rows link to/);
  await act.refuseAccess(panel);
  await act.scrape(panel);
  await sees(panel, ALL_OF_THE_KITCHEN);
  expect(await exported()).toMatchObject(KITCHEN.map((product) => listed(site, product)));
  expect(site.requests.filter(({ path }) => path.includes('/product/'))).toEqual([]);
  expect((await panel.evaluate(() => globalThis.chrome.permissions.getAll())).origins).toEqual([]);
});
