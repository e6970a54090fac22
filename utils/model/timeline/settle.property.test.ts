import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MadeUpPage } from '../../testing/made-up-page';

const PAGES = 3;
const ms = (max) => fc.integer({ min: 15, max });

/** One thing that stands between an input and its rows. */
const link = (maxRequestMs) =>
  fc.oneof(
    fc.record({ kind: fc.constant('timer'), ms: ms(1200) }),
    fc.record({ kind: fc.constant('request'), ms: ms(maxRequestMs) }),
    fc.record({ kind: fc.constant('module'), ms: ms(1500) }),
    fc.record({ kind: fc.constant('frame') }),
    fc.record({ kind: fc.constant('task'), ms: fc.integer({ min: 0, max: 10 }) }),
  );

const site = (maxRequestMs) =>
  fc.record({
    start: fc.array(link(maxRequestMs), { maxLength: 6 }),
    batch: fc.array(link(maxRequestMs), { maxLength: 3 }),
    /** The second half of each batch comes this long after the first. */
    lateHalfMs: fc.option(ms(2000), { nil: undefined }),
    batches: fc.integer({ min: 0, max: 3 }),
    action: fc.constantFrom('press', 'scroll'),
    hasPager: fc.boolean(),
    noise: fc.subarray(['clock', 'countdown', 'poll', 'long poll', 'hang', 'tracker']),
    frameMs: fc.constantFrom(16, 16, 120, 900),
    stalls: fc.array(fc.tuple(ms(12_000), ms(20_000)), { maxLength: 5 }),
  });

const NOISE = {
  clock: (page) => page.interval(1000, () => page.draw(0), 'clock'),
  countdown: (page) => page.interval(250, () => (page.ticks++, page.draw(0)), 'countdown'),
  poll: (page) => page.interval(2000, () => page.request('/status', 50), 'poll'),
  'long poll': (page) => page.request('/events?after=1', 900, () => NOISE['long poll'](page)),
  hang: (page) => page.request('https://chat.test/connect', Infinity),
  tracker: (page) => page.request('https://stats.test/collect', 3000, undefined, 500),
};

function follow(page, [link, ...rest], name, done) {
  const next = () => follow(page, rest, name, done);
  if (!link) done();
  else if (link.kind === 'timer') page.timer(link.ms, next, `${name.replace(/\d/g, '')} ${rest.length}`);
  else if (link.kind === 'request') page.request(`/${'r'.repeat(rest.length + 1)}?${name}`, link.ms, next);
  else if (link.kind === 'module') page.module(`/${'m'.repeat(rest.length + 1)}.js?${name}`, link.ms, next);
  else if (link.kind === 'frame') page.nextFrame(next);
  else page.later(link.ms, next);
}

/** Reads a few pages of one site, each with what the ones before have taught. */
async function read({ start, batch, lateHalfMs, batches, action, hasPager, noise, frameMs, stalls }) {
  const results = [];
  for (let number = 0, habits = {}; number < PAGES; number++) {
    const page = new MadeUpPage({ frameMs, stalls, habits });
    let [given, isBusy] = [0, true];
    const draw = () => {
      page.draw(5);
      const drawRest = () => (page.draw(5), (isBusy = false));
      if (lateHalfMs) page.timer(lateHalfMs, drawRest, 'half');
      else drawRest();
    };
    for (const name of noise) NOISE[name](page);
    follow(page, start, 'start', draw);
    page.onInput[action] = () => {
      if (isBusy || given === batches) return;
      isBusy = true;
      follow(page, batch, `page=${++given + 1}`, draw);
    };
    const end = await page.readAll(action, { hasPager: hasPager && action === 'scroll' });
    results.push({ end, missing: (batches + 1) * 10 - page.taken });
    habits = page.timeline.state.habits;
  }
  return results;
}

const check = (sites, assertion) => fc.assert(fc.asyncProperty(sites, assertion), { seed: 25, numRuns: 300 });

test('every row is read, however slowly the page starts and however the machine stalls', () =>
  check(site(3500), async (plan) => {
    expect(await read(plan)).toEqual(Array(PAGES).fill({ end: 'nothing', missing: 0 }));
  }));

test('where the server takes too long, rows are missing only with a time-out', () =>
  check(site(60_000), async (plan) => {
    for (const { end, missing } of await read(plan)) if (missing) expect(end).toBe('timeout');
  }));
