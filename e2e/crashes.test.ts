import { readlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, userBrowser } from './support/browser';
import { commandLine } from './support/cli';
import { stopWorker } from './support/faults';
import { essentials, LIST, recipeOf, slice, tiles, wares } from './support/shop';
import { gate, serve } from './support/site';
import { buttonPager, feed, TEXT, textPage, tries } from './support/sites';
import { press, sees } from './support/ui';

const WARES = wares(60);

/** A list without addresses. The first request for each of these pages waits for what is given for it. */
function listSite(markup, onPage) {
  const count = tries();
  return serve(async (request) => {
    if (request.path === '/') return markup(WARES, '/rows');
    if (count(request) === 1) await onPage[request.page]?.();
    return tiles(slice(WARES, request.page));
  });
}

const never = () => gate().opened;
const argsFor = (cli, site, next) => [
  'scrape',
  cli.write('list.json', recipeOf(site.origin, [{ ...LIST, next }])),
  '--delay',
  '0',
];

/** The browser that the test's own command started, by the lock in its profile. */
const browserOf = (cli) =>
  Number(
    readlinkSync(cli.path('profile', 'browser', 'SingletonLock'))
      .split('-')
      .at(-1),
  );

test('Ctrl-C in a pager gives the rows so far and 130, and --resume the whole list', async () => {
  const site = await listSite(buttonPager, { 4: never });
  const cli = commandLine();
  const args = argsFor(cli, site, { click: '#on' });
  const { child, done } = cli.start(...args);
  await site.asked(({ page }) => page === 4);
  child.kill('SIGINT');
  const first = await done;
  expect([first.code, essentials(first.rows)]).toEqual([130, essentials(WARES.slice(0, 30))]);
  expect(first.stderr).toContain('--resume');
  const second = await cli.run(...args, '--resume');
  expect([second.code, essentials(second.rows)]).toEqual([0, essentials(WARES)]);
});

test('SIGKILL in a feed leaves no browser and no lock, and --resume gives the whole list', async () => {
  const site = await listSite(feed, { 5: never });
  const cli = commandLine();
  const args = argsFor(cli, site, { scroll: true });
  const { child, done } = cli.start(...args);
  await site.asked(({ page }) => page === 5);
  const browser = browserOf(cli);
  child.kill('SIGKILL');
  await done;
  await eventually(() => expect(() => process.kill(browser, 0)).toThrow());
  const { code, rows, stderr } = await cli.run(...args, '--resume');
  expect([code, essentials(rows)]).toEqual([0, essentials(WARES)]);
  expect(stderr).toContain('Run 1 ');
  expect(stderr).not.toContain('Waiting');
});

test('a browser that dies is started again, with its latest cookies, and the command ends well', async () => {
  const cli = commandLine();
  let isKilled = false;
  const site = await serve(async ({ path, headers, page }) => {
    if (path === '/in') return { status: 303, headers: { location: '/', 'set-cookie': 'sid=lasting; Max-Age=9000' } };
    if (path === '/') return buttonPager(WARES, '/rows');
    if (page === 3 && !isKilled) {
      await eventually(() => expect(cli.read('profile/cookies.json')).toContain('lasting'));
      isKilled = process.kill(browserOf(cli), 'SIGKILL');
    }
    return headers.cookie ? tiles(slice(WARES, page)) : { status: 401 };
  });
  const start = await serve(() => ({ status: 303, headers: { location: `${site.origin}/${isKilled ? '' : 'in'}` } }));
  const { code, rows, stderr } = await cli.run(...argsFor(cli, start, { click: '#on' }));
  expect([code, essentials(rows)]).toEqual([0, essentials(WARES)]);
  expect(stderr).toContain('Starting it again');
});

test('a second command on one profile waits for the first', async () => {
  const held = gate();
  const site = await serve(({ path }) => held.opened.then(() => textPage(path)));
  const cli = commandLine();
  const start = (name) => cli.start('scrape', cli.write(`${name}.json`, recipeOf(`${site.origin}/${name}`, [TEXT])));
  const first = start('a');
  await site.asked(() => true);
  const second = start('b');
  await second.says(/Another Gleaner command/);
  held.open();
  expect(await first.done).toMatchObject({ code: 0, rows: [{ text: '/a' }] });
  expect(await second.done).toMatchObject({ code: 0, rows: [{ text: '/b' }] });
});

test.each([
  ['pager', buttonPager, 'All 60 rows from 6 pages. The site marks'],
  ['feed', feed, /60 rows from one scrolled list\. (The site marks|No further page)/],
])("a %s in the user's own tab outlasts two stops of the worker", async (_, markup, summary) => {
  const user = await userBrowser();
  const stop = () => stopWorker(user.browser);
  const tall = (...given) => markup(...given).replace('padding:6px', 'padding:60px');
  const site = await listSite(tall, { 3: stop, 5: stop });
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Scrape all pages');
  await sees(panel, summary);
  await press(panel, 'JSON');
  expect(essentials(JSON.parse(await user.downloaded(/\.json$/)))).toEqual(essentials(WARES));
});
