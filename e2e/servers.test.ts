import { describe, expect, onTestFinished, test } from 'vitest';
import { Gleaner } from '../dist/cli/index.js';
import { eventually } from './support/browser';
import { workerOf } from './support/faults';
import { sharedGleaner } from './support/library';
import { NO_PAUSES } from './support/pace';
import { essentials, LIST, page, recipeOf, shopPage, slice, tiles, times, wares } from './support/shop';
import { serve } from './support/site';
import { buttonPager, column, feed, links, linksTo, TEXT, textPage, tries } from './support/sites';

const scrape = sharedGleaner();
const PAGED = { ...LIST, next: 'auto' };
const SOFT_ERROR = page('<h1>Oops! Something went wrong</h1><p id="text">Please try again later.</p>');
const refusal = (status, headers) => ({ status, headers, body: textPage(`Refused with ${status}`) });

async function evidenceOf(runId) {
  const bridge = (await scrape.bridge().session.browser.pages()).find((one) => one.url().endsWith('bridge.html'));
  return bridge.evaluate(async (id) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open('gleaner'));
    const all = await result(db.transaction('evidence').objectStore('evidence').getAll());
    db.close();
    return all.filter((one) => one.runId === id).map(({ html }) => html);
  }, runId);
}

describe.concurrent('a server that fails', () => {
  test.for(['auto', 'always'])('passing faults are retried (render %s)', async (render, { onTestFinished }) => {
    const whole = textPage('the first half, and the second');
    const cut = { body: whole, cutAt: whole.indexOf(', and') };
    const faults = {
      drop: 'drop',
      cut,
      soft: SOFT_ERROR,
      blank: '',
      408: refusal(408),
      429: refusal(429),
      502: refusal(502),
    };
    const paths = ['/first', ...Object.keys(faults).map((name) => `/${name}`)];
    const count = tries();
    const site = await serve((request) => {
      if (request.path === '/') return page(links(paths));
      return (count(request) <= 2 ? faults[request.path.slice(1)] : undefined) ?? textPage(request.path);
    }, onTestFinished);
    const { rows, code } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), { render, concurrency: 7 });
    expect(column(rows, 'text')).toEqual(paths);
    expect(code).toBe(0);
  });

  test.for(['auto', 'always'])(
    'an error page is evidence, never data (render %s)',
    async (render, { onTestFinished }) => {
      const answers = { '/500': refusal(500), '/404': refusal(404), '/403': refusal(403), '/soft': SOFT_ERROR };
      answers['/soft404'] = page('<h1 id="text">Product not found</h1>');
      const site = await serve(
        ({ path }) =>
          path === '/' ? page(links(['/first', ...Object.keys(answers)])) : (answers[path] ?? textPage('fine')),
        onTestFinished,
      );
      const { rows, report, code, run } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), { render });
      expect(column(rows, 'text')).toEqual(['fine', null, null, null, null, null]);
      expect(code).toBe(3);
      expect(report.find(({ url }) => url.endsWith('/500')).cause).toBe('the server answered 500');
      const asked = (wanted) => site.requests.filter(({ path }) => path === wanted).length;
      expect([asked('/500'), asked('/404')]).toEqual([4, 1]);
      const evidence = (await evidenceOf(run.id)).join();
      for (const words of ['with 500', 'with 404', 'with 403', 'went wrong', 'not found'])
        expect(evidence).toContain(words);
    },
  );

  test.for([
    ['pager', buttonPager, { click: '#on' }],
    ['feed', feed, { scroll: true }],
  ])("a %s's own request is retried, and named if it keeps failing", async ([, markup, next], { onTestFinished }) => {
    const list = wares(50);
    const count = tries();
    let isBroken = true;
    const site = await serve((request) => {
      if (request.path === '/') return markup(list, '/rows').replace('padding:6px', 'padding:60px');
      if (request.page === 3 && count(request) === 1) return refusal(500);
      return request.page === 5 && isBroken ? refusal(503) : tiles(slice(list, request.page));
    }, onTestFinished);
    const recipe = recipeOf(site.origin, [{ ...LIST, next }]);
    const first = await scrape(recipe);
    // A feed's rows that come together with the failure may depend on it, and wait for the retry.
    expect([30, 40].map((length) => essentials(list.slice(0, length)))).toContainEqual(essentials(first.rows));
    expect([first.code, first.report[0].cause]).toEqual([3, expect.stringMatching(/page=5 answered 503/)]);
    isBroken = false;
    const second = await scrape(recipe, { resume: true });
    expect([second.code, essentials(second.rows)]).toEqual([0, essentials(list)]);
  });

  test('an error page in the middle of a list is not its end', async ({ onTestFinished }) => {
    const site = await serve(({ page: n }) => (n === 3 ? SOFT_ERROR : shopPage(wares(40), n)), onTestFinished);
    const { rows, code, report } = await scrape(site.origin);
    expect([rows.length, code]).toEqual([20, 3]);
    expect(report[0]).toMatchObject({ cause: 'the site sent an error page', failedAt: `${site.origin}/?page=3` });
  });

  test('an empty page behind Next is believed only the second time', async ({ onTestFinished }) => {
    const count = tries();
    const site = await serve((request) => {
      const isEmpty = request.page === 4 || (request.page === 2 && count(request) === 1);
      return isEmpty ? page('<p>Hetkinen.</p>') : shopPage(wares(40), request.page);
    }, onTestFinished);
    const { rows, code } = await scrape(recipeOf(site.origin, [PAGED]), { render: 'always' });
    expect([essentials(rows), code]).toEqual([essentials(wares(30)), 0]);
  });

  test.for(['auto', 'always'])('Retry-After holds the whole site (render %s)', async (render, { onTestFinished }) => {
    const paths = times(16, (i) => `/${i}`);
    let refusedAt;
    const site = await serve(({ path, at }) => {
      if (path === '/') return page(links(paths));
      if (path !== '/3' || refusedAt) return textPage(path);
      refusedAt = at;
      return refusal(429, { 'retry-after': '3' });
    }, onTestFinished);
    const { rows } = await scrape(recipeOf(site.origin, [linksTo('text'), TEXT]), { render, concurrency: 2 });
    expect(column(rows, 'text')).toEqual(paths);
    const held = site.requests.filter(({ at }) => at > refusedAt && at < refusedAt + 2950);
    // What was on its way already cannot be called back.
    expect(held.length).toBeLessThanOrEqual(3);
  });

  test('a start page that never comes means that nothing could run', async ({ onTestFinished }) => {
    const site = await serve(() => 'drop', onTestFinished);
    const { code, report } = await scrape(site.origin);
    expect([code, report[0].cause]).toEqual([1, expect.stringMatching(/connection was cut/)]);
  });
});

test('going offline pauses the run and fails nothing', async () => {
  const list = wares(40);
  const count = tries();
  // Loopback is never offline, so the site stands behind a proxy under another name.
  const proxy = await serve(async (request) => {
    if (request.url.host !== 'shop.test') return undefined;
    if (request.page === 3 && count(request) === 1) await setOnline(false);
    return isOnline ? shopPage(list, request.page) : 'drop';
  });
  const gleaner = await Gleaner.open({ profile: null, proxy: proxy.origin });
  onTestFinished(() => gleaner.close());
  const worker = await workerOf(gleaner.bridge.session.browser);
  let isOnline;
  const setOnline = (value) =>
    worker.evaluate(
      (onLine) => void Object.defineProperty(navigator, 'onLine', { value: onLine, configurable: true }),
      (isOnline = value),
    );
  await setOnline(true);
  const run = () => gleaner.scrape(recipeOf('http://shop.test/', [PAGED]), { ...NO_PAUSES, resume: true });
  const first = await run();
  expect(first.summary).toBe('Paused: this computer is offline. 20 rows from 2 pages so far.');
  expect([first.exitCode, first.run.tasks.failed]).toEqual([3, 0]);
  await setOnline(true);
  expect((await run()).summary).toBe('40 rows from 4 pages. No further page was found.');
});

test('a full disk pauses the run with its data intact', async () => {
  const list = wares(60);
  const worker = await workerOf(scrape.bridge().session.browser);
  const setFull = (isFull) =>
    worker.evaluate((full) => {
      const { prototype } = IDBObjectStore;
      globalThis.realPut ??= prototype.put;
      const refuse = () => {
        throw new DOMException('No room', 'QuotaExceededError');
      };
      prototype.put = full ? refuse : globalThis.realPut;
    }, isFull);
  onTestFinished(() => setFull(false));
  const count = tries();
  const site = await serve(async (request) => {
    if (request.page === 4 && count(request) === 1) {
      // A run that has stored no page at all ends with another exit code.
      await eventually(async () => expect((await scrape.bridge().ask('runs', { limit: 1 }))[0].loaded).toBe(true));
      await setFull(true);
    }
    return shopPage(list, request.page);
  });
  const recipe = recipeOf(site.origin, [PAGED]);
  const first = await scrape(recipe);
  expect([first.code, first.summary]).toEqual([3, expect.stringMatching(/^Paused: the disk is full/)]);
  expect(essentials(first.rows)).toEqual(essentials(list.slice(0, first.run.rows)));
  await setFull(false);
  const second = await scrape(recipe, { resume: true });
  expect([second.code, essentials(second.rows)]).toEqual([0, essentials(list)]);
});
