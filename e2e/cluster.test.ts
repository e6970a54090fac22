import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from './support/cli';
import { csvRows } from './support/files';
import { sharedGleaner } from './support/library';
import { freePort, PASSWORD, redisServer } from './support/redis';
import { essentials, LIST, nextLink, page, recipeOf, shopPage, slice, tile, times, wares } from './support/shop';
import { gate, serve } from './support/site';
import { buttonPager, column, links, linksTo, TEXT, textPage } from './support/sites';

const scrape = sharedGleaner();

async function startWorker(redis, name, ...flags) {
  const cli = commandLine({ TOKEN: 'open-sesame' });
  const worker = cli.start(
    'worker',
    '--redis',
    redis.url,
    '--name',
    name,
    '--profile',
    'own',
    '--user-agent',
    name,
    ...flags,
  );
  await worker.says(/is ready/);
  return worker;
}

test("three workers, one of them killed, a Redis restart and a killed submitter give the local run's output", async () => {
  const list = wares(60);
  let trap;
  const site = await serve(async (request) => {
    const { path, page: number } = request;
    if (trap?.fits(request)) await trap.spring(request);
    if (path.startsWith('/picture'))
      return { headers: { 'content-type': 'image/png' }, body: path.repeat(path.endsWith('/1') ? 500_000 : 1) };
    if (path === '/ware/13') return undefined;
    if (path.startsWith('/ware')) return page(`<p id="text">About ${path}</p><img src="/picture/${path.slice(-1)}">`);
    const items = [...slice(list, number), list[0]].map(tile).join('');
    return page(`<div>${items}</div>${nextLink(number, 6)}`);
  });
  /** Does something in the middle of the next request that fits. */
  const during = (fits, work) =>
    new Promise((resolve) => {
      trap = { fits, spring: (request) => ((trap = undefined), resolve(work(request))) };
    });
  const cli = commandLine();
  const recipe = recipeOf(site.origin, [
    { ...LIST, fields: { ...LIST.fields, link: 'a' }, next: 'auto', follow: { link: 'ware' } },
    { name: 'ware', fields: { text: '#text', picture: { select: 'img', type: 'file' } } },
  ]);
  cli.write('recipe.json', recipe);
  const job = (name, ...flags) =>
    cli.start(
      'scrape',
      'recipe.json',
      '--profile',
      name,
      '-o',
      `${name}.json`,
      '--report',
      `${name}.report`,
      '--files',
      `${name}.files`,
      ...flags,
    );
  const local = await job('local', '--delay', '0').done;

  const redis = await redisServer();
  const workers = Object.fromEntries(
    await Promise.all(
      ['a', 'b', 'c'].map(async (name) => [name, await startWorker(redis, name, '--concurrency', '2')]),
    ),
  );
  const flags = ['--redis', redis.url, '--delay', '30', '--resume'];
  const first = job('shared', ...flags);
  await during(
    ({ page: n }) => n === 3,
    ({ headers }) => workers[headers['user-agent']].child.kill('SIGKILL'),
  );
  await during(
    ({ page: n }) => n === 5,
    () => redis.restart(),
  );
  await during(
    ({ path }) => path === '/ware/55',
    () => first.child.kill('SIGKILL'),
  );
  await first.done;
  const shared = await job('shared', ...flags).done;

  expect([local.code, shared.code]).toEqual([3, 3]);
  expect(JSON.parse(cli.read('shared.json'))).toHaveLength(61);
  for (const name of ['json', 'report', 'files/1.png'])
    expect(cli.read(`shared.${name}`) === cli.read(`local.${name}`), name).toBe(true);
  // Of the pages that hold one file, a manifest names the first that was read.
  const listed = (name) => csvRows(cli.read(`${name}.files/manifest.csv`)).map(({ page, ...file }) => file);
  expect(listed('shared')).toEqual(listed('local'));
  expect(shared.stderr).toMatch(/Pages by worker: [abc] \d+/);
  expect(shared.stderr).not.toContain(PASSWORD);
});

test('pacing and Retry-After hold across workers, SIGTERM finishes the page in hand, and Redis is left clean', async () => {
  const paths = times(14, (i) => `/${i}`);
  const held = gate();
  let refusedAt;
  const site = await serve(async ({ path, at }) => {
    if (path === '/') return page(links(paths));
    if (path === '/12') await held.opened;
    if (path !== '/5' || refusedAt) return textPage(path);
    refusedAt = at;
    return { status: 429, headers: { 'retry-after': '2' }, body: '' };
  });
  const redis = await redisServer();
  const workers = { a: await startWorker(redis, 'a'), b: await startWorker(redis, 'b') };
  const running = scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), {
    redis: redis.url,
    delayMs: 200,
    render: 'never',
  });
  await site.asked(({ path }) => path === '/12');
  const leaving = workers[site.requests.find(({ path }) => path === '/12').headers['user-agent']];
  leaving.child.kill('SIGTERM');
  await leaving.says(/Finishing/);
  held.open();
  expect(column((await running).rows, 'text')).toEqual(paths);
  expect((await leaving.done).code).toBe(0);

  const { requests } = site;
  expect(requests).toHaveLength(16);
  expect(new Set(requests.map(({ headers }) => headers['user-agent'])).size).toBe(2);
  // Two workers that each kept their own pace would need half of this.
  expect(requests.at(-1).at - requests[0].at).toBeGreaterThan(2000 + 14 * 100);
  // What was on its way already cannot be called back.
  expect(requests.filter(({ at }) => at > refusedAt && at < refusedAt + 1950).length).toBeLessThanOrEqual(1);
  expect(
    (await redis.client.keys('*')).filter((key) => !/:(?:meta|id|events|marker|stalled-check|site:.*)$/.test(key)),
  ).toEqual([]);
});

test('detection, limits, a change in rendering, secrets and a lost login work as on one machine', async () => {
  const list = wares(40);
  let isLoggedIn = false;
  const site = await serve(({ path, page: n, headers }) => {
    if (path === '/shop') return shopPage(list, n);
    if (path === '/pager') return buttonPager(list, '/rows');
    if (path === '/rows') return slice(list, n).map(tile).join('');
    if (path === '/login')
      return page(
        `<input id="token"><button onclick="document.cookie = 'token=' + token.value + '-cookie'">Go</button>`,
      );
    if (path === '/own')
      return isLoggedIn && headers.cookie === 'token=open-sesame-cookie'
        ? textPage('mine')
        : { status: 401, body: 'No' };
    if (path === '/app.js')
      return {
        headers: { 'content-type': 'text/javascript' },
        body: `if (location.pathname.slice(6) > 8) text.append('!')`,
      };
    return page(`<p id="text">${path}</p><script src="/app.js"></script>`);
  });
  const redis = await redisServer();
  await startWorker(redis, 'a', '--secret', 'token=TOKEN');
  const shared = (source, options) => scrape(source, { redis: redis.url, ...options });

  expect((await shared(`${site.origin}/shop`)).rows).toEqual((await scrape(`${site.origin}/shop`)).rows);
  const limited = await shared(`${site.origin}/pager`, { maxRows: 15 });
  expect([essentials(limited.rows), limited.summary]).toEqual([
    essentials(list.slice(0, 15)),
    'Stopped at your limit: 15 rows from 2 pages.',
  ]);
  const changing = await shared(recipeOf(`${site.origin}/item/{1..10}`, [TEXT]));
  expect(column(changing.rows, 'text')).toEqual(times(10, (i) => `/item/${i + 1}${i > 7 ? '!' : ''}`));

  const steps = [
    { do: 'type', select: '#token', text: '{token}' },
    { do: 'click', select: 'button' },
  ];
  const own = recipeOf(`${site.origin}/own`, [TEXT], {
    inputs: { token: { secret: true } },
    login: { url: `${site.origin}/login`, steps },
  });
  expect((await shared(own)).code).toBe(4);
  isLoggedIn = true;
  expect(column((await shared(own, { resume: true })).rows, 'text')).toEqual(['mine']);
  const journal = join(redis.dir, 'appendonlydir');
  const written = readdirSync(journal)
    .map((name) => readFileSync(join(journal, name), 'utf8'))
    .join();
  expect([written.includes('mine'), written.includes('open-sesame')]).toEqual([true, false]);
});

test('a Redis that is not there, or a wrong password, gets a clear error that does not repeat the password', async () => {
  const redis = await redisServer();
  const cli = commandLine();
  const absent = await cli.run('worker', '--redis', `rediss://:${PASSWORD}@127.0.0.1:${await freePort()}`);
  expect([absent.code, absent.stderr]).toEqual([
    1,
    expect.stringMatching(/^Redis at 127.0.0.1:\d+ cannot be used: .*ECONNREFUSED[^\n]*\n$/),
  ]);
  const refused = await cli.run('scrape', 'http://127.0.0.1/', '--redis', redis.url.replace(PASSWORD, `${PASSWORD}2`));
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('WRONGPASS')]);
  expect(absent.stderr + refused.stderr).not.toContain(PASSWORD);
});
