import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine, parseLines } from './support/cli';
import { dashboard } from './support/dashboard';
import { unzipped } from './support/files';
import { LIST, page as sitePage, recipeOf, shopPage, tiles, wares } from './support/shop';
import { gate, redirectTo, serve } from './support/site';
import { tries } from './support/sites';
import { press, review, sees } from './support/ui';

const PAGED = { ...LIST, next: 'auto' };
const DRAWS_LATE = `setTimeout(() => (list.innerHTML = '${tiles(wares(10))}'), 500)`;
const BROKEN = {
  status: 500,
  body: sitePage('<h1>The kiln is cold</h1><input type="hidden" name="t" value="private-1">', 'key = "private-2"'),
};

test('--log and --debug say what happened, picture what went wrong, and hold nothing private', async () => {
  const count = tries();
  const site = await serve((request) => {
    if (request.path === '/loop') return redirectTo('/loop');
    if (request.path === '/broken') return BROKEN;
    if (request.path === '/short')
      return sitePage('<p>Showing 1-10 of 45 results</p><div id="list"></div>', DRAWS_LATE);
    return request.page === 2 && count(request) === 1 ? { status: 503, body: '' } : shopPage(wares(20), request.page);
  });
  const cli = commandLine({ GLEANER_BACKOFF_MS: '0' });
  const starts = ['/shop?api_key=private-3', '/loop', '/broken', '/short'].map((path) => site.origin + path);
  const recipe = cli.write('recipe.json', recipeOf(starts, [PAGED]));

  const refused = await cli.run('scrape', recipe, '--debug', recipe);
  expect([refused.code, refused.stderr, site.requests]).toEqual([2, expect.stringMatching(/cannot be written/), []]);

  const flags = ['--log', 'log.jsonl', '--debug', 'debug', '--delay', '0', '--render', 'always'];
  const { code, stderr } = await cli.run('scrape', recipe, ...flags);
  expect([code, stderr]).toEqual([3, expect.stringMatching(/loop: the address redirects in a circle/)]);
  const read = (path) => readFileSync(cli.path(path), 'latin1');
  const log = parseLines(read('log.jsonl'));
  expect([log[0].event, log.at(-1).event]).toEqual(['start', 'stop']);
  for (const wanted of [
    { event: 'page', url: `${site.origin}/shop?api_key=***`, status: 200, ms: expect.any(Number) },
    { event: 'wait', url: `${site.origin}/short`, outcome: 'ready' },
    { event: 'control', choice: 'chosen', label: 'Next' },
    { event: 'retry', url: `${site.origin}/shop?page=2`, status: 503, try: 1 },
    { event: 'end', outcome: 'ok', reason: 'no-control', rows: 20 },
    { event: 'end', outcome: 'failed', reason: 'redirect-loop' },
  ])
    expect(log).toContainEqual(expect.objectContaining(wanted));

  expect(read('debug/log.jsonl')).toBe(read('log.jsonl'));
  const pages = parseLines(read('debug/pages.jsonl'));
  expect(pages.map(({ outcome }) => outcome)).toEqual(['ok', 'failed', 'short']);
  expect(read(`debug/${pages[1].html}`)).toContain('The kiln is cold');
  for (const { picture } of pages) expect(read(`debug/${picture}`)).toMatch(/^.PNG/);
  for (const name of readdirSync(cli.path('debug'))) expect(read(`debug/${name}`)).not.toContain('private');
});

test('the dashboard says what a page hangs on, shows the log, and saves a report', async () => {
  const slow = gate();
  const site = await serve(async ({ path, page: number }) => {
    if (path === '/rows') return slow.opened.then(() => tiles(wares(10)));
    if (number === 2) return BROKEN;
    const script = "fetch('/rows?token=private-3').then(async (rows) => (list.innerHTML = await rows.text()))";
    return sitePage('<div id="list"></div><p><a href="?page=2">Next</a></p>', script);
  });
  const { user, page, run } = await dashboard();
  await run(recipeOf(site.origin, [PAGED]), { backoffMs: 0 });
  await sees(page, /Waiting for a request \(.*\/rows\).* \(try 1 of 4, \d+ s\)\s+127\.0\.0\.1/);
  slow.open();
  await sees(page, 'Incomplete');
  await press(page, 'Log');
  await sees(page, /ended a list in doubt.*Try 1 failed: the server answered 500\..*The run finished\./s);
  await review(page, 'dashboard-log');

  await press(page, 'Save a report for a bug');
  const files = unzipped(await user.downloaded(/^gleaner-report-1\.zip$/));
  expect(JSON.parse(files['report.json'])).toMatchObject({
    versions: { gleaner: expect.any(String), browser: expect.stringContaining('Chrome') },
    verdict: { exitCode: 3, rows: 10 },
    pages: [{ file: 'pages/run-1-001-failed.html', cause: 'the server answered 500' }],
  });
  expect(files['pages/run-1-001-failed.html']).toContain('The kiln is cold');
  expect(files['log.jsonl']).toContain('"event":"hang"');
  expect(Object.values(files).join()).not.toContain('private');
});
