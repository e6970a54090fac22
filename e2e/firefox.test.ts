import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { demoSite } from './support/demo';
import { csvRows } from './support/files';
import { firefox, FIREFOX_BUILD } from './support/firefox';
import { logIn, membersShop } from './support/members';
import { essentials, LIST, recipeOf, slice, tiles, wares } from './support/shop';
import { serve } from './support/site';
import { feed } from './support/sites';

test('in Firefox, the sidebar takes a logged-in list to a CSV, and recipes run in tabs of their own', async () => {
  const list = wares(47);
  const site = await membersShop(list);
  const user = await firefox();
  const tab = await user.browser.newPage();
  await tab.goto(`${site.origin}/orders`);
  await logIn(tab);
  const sees = (text) => eventually(async () => expect(await user.sidebarText()).toContain(text));

  await user.clickToolbar();
  await sees('10 rows here, of 47');
  await user.press('Scrape all pages');
  await sees('to turn its pages');
  await user.press('Not now');
  await user.allow('http://127.0.0.1/*');
  await user.press('Scrape all pages');
  await sees("All 47 rows from 5 pages. The site's own total was met.");
  await user.press('Export CSV');
  await eventually(() =>
    expect(essentials(csvRows(user.downloaded(`${site.origin.slice(7).replace(':', '-')}.csv`)))).toEqual(
      essentials(list),
    ),
  );

  const { example } = await demoSite();
  const ask = async (type, argument) =>
    JSON.parse(
      await user.inExtension(`browser.runtime.sendMessage(${JSON.stringify({ type, argument })}).then(JSON.stringify)`),
    ).value;
  // Of tabs that share a window, all but one are in the background.
  const feeds = await serve(({ path, page }) =>
    path === '/rows' ? tiles(slice(wares(40), page)) : feed(wares(40), '/rows').replace('padding:6px', 'padding:60px'),
  );
  const jobs = [
    [
      recipeOf(
        [1, 2, 3].map((n) => `${feeds.origin}/${n}`),
        [{ ...LIST, next: 'auto' }],
      ),
      120,
    ],
    [example('library'), 12],
    [example('job-board'), 23],
    [example('search-form'), 15],
    [{ ...example('image-search'), inputs: { keyword: ['lamp'] } }, 6],
  ];
  for (const [recipe, rows] of jobs) {
    const runId = await ask('start', { recipe, options: { concurrency: 2, delayMs: 0, render: 'auto' } });
    await eventually(async () => expect((await ask('run', { runId })).stop).not.toBeNull());
    expect(await ask('run', { runId }), recipe.name).toMatchObject({
      stop: { reason: 'finished' },
      rows,
      tasks: { failed: 0, skipped: 0 },
    });
  }
});

test('web-ext lint finds no error', () => {
  const { stdout } = spawnSync('npx', ['web-ext', 'lint', '--source-dir', FIREFOX_BUILD, '--output', 'json'], {
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  expect(JSON.parse(stdout).errors).toEqual([]);
});
