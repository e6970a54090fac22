import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { verdictOf } from '../../data/report/verdict';
import { RowWalk } from '../../data/store/rows';
import { RunWriter } from '../../data/store/run-writer';
import { createRun, loadRun, queuedTasks } from '../../data/store/runs';
import { plus } from '../../model/recipe/days';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { Starts } from '../../model/recipe/starts';
import { lengthOf } from '../../model/recipe/windows';
import { halveWindows } from './halve-windows';
import { TaskQueue } from './queue';

const recipe = {
  version: 1,
  start: ['https://a.example/?a={period.start}&b={period.end}'],
  inputs: { period: { from: '2025-01-01', to: '2025-03-31', every: '1 month' } },
  pages: [{ name: 'list', rows: 'li', fields: { id: 'b' }, next: 'auto' }],
};
const itemsOn = (days) => days.map((day, id) => ({ id: String(id), day: plus('2025-01-01', day) }));
const spread = itemsOn(Array.from({ length: 90 }, (_, i) => i));
const busyDay = itemsOn([1, 2, ...Array(25).fill(40), 41, 42, 70]);
const within = (items, { from, to }) => items.filter(({ day }) => day >= from && day <= to);
const silent = (found) => ({ shown: found.slice(0, 20), verdict: { status: 'unconfirmed', doubt: 'no-proof' } });
const counting = (found) => ({
  shown: found.slice(0, 20),
  announced: found.length,
  verdict:
    found.length > 20
      ? { status: 'incomplete', signs: [{ type: 'short-of-total', total: found.length, found: 20 }] }
      : { status: 'confirmed', proof: 'total' },
});

/** Each round starts from the store, as a resumed run does. */
async function scrape(site) {
  const { id: runId } = await createRun(recipe, DEFAULT_OPTIONS);
  const starts = new Starts(recipe);
  for (let goesOn = true; goesOn;) {
    const writer = new RunWriter((await loadRun(runId)).run, recipe);
    await new TaskQueue(writer, starts).refresh();
    for (const before of await queuedTasks(runId, 1000)) {
      const { shown, ...facts } = site(before.window);
      const outcome = facts.verdict.status === 'incomplete' ? 'short' : shown.length ? 'ok' : 'empty';
      const records = shown.map(({ id, day }) => ({ id, values: { id, day } }));
      const after = { ...before, ...facts, outcome, queued: undefined, pages: 1, records: shown.length, hasKeys: true };
      const page = { runId, task: before.key, index: 0, url: before.url, digest: '', records };
      void writer.write({ task: { before, after }, page });
    }
    await writer.flush();
    goesOn = await halveWindows(writer, starts, () => {});
  }
  const { run } = await loadRun(runId);
  const ids = [];
  for await (const rows of new RowWalk(run, recipe).batches()) ids.push(...rows.map(([id]) => id));
  return { ids, ...verdictOf({ ...run, loaded: true, stop: { reason: 'finished' } }) };
}

test.each([
  ['names a higher total', (window) => counting(within(spread, window))],
  ['stops at a round count', (window) => silent(within(spread, window))],
  ...[15, 12].map((cap) => [`stops at ${cap} rows`, (window) => silent(within(spread, window).slice(0, cap))]),
  ['gives nothing for more than ten days', (window) => silent(lengthOf(window) > 10 ? [] : within(spread, window))],
  ['shows one row in every window', (window) => counting([...new Set([spread[0], ...within(spread, window)])])],
])('each row comes once and in order from a site that %s', async (_, site) => {
  expect(await scrape(site)).toMatchObject({ ids: spread.map(({ id }) => id), code: 0 });
});

test.each([counting, silent])('a day that is still cut off is named', async (answer) => {
  const { ids, code, sentence } = await scrape((window) => answer(within(busyDay, window)));
  expect([ids.length, code]).toEqual([25, 3]);
  expect(sentence).toContain('even the shortest window, for 2025-02-10.');
});

test('a site that ignores the dates is reported, and its rows come once', async () => {
  const { ids, code, sentence } = await scrape(() => counting(spread));
  expect([ids.length, code]).toEqual([20, 3]);
  expect(sentence).toContain('3 windows gave the same rows');
});

test('halves that lack rows of their whole are reported', async () => {
  const { code } = await scrape(({ from, to }) => counting(within(spread, { from, to: plus(to, -1) })));
  expect(code).toBe(3);
});

const sparse = itemsOn([3, 9, 30, 31, 40, 45, 58, 59, 70, 89]);

test.each([
  ['last', ({ from, to }) => ({ from, to: plus(to, -1) })],
  ['first', ({ from, to }) => ({ from: plus(from, 1), to })],
])('a site that leaves out the %s day is reported, though no window is cut off', async (_, searched) => {
  const { code, sentence } = await scrape((window) => counting(within(sparse, searched(window))));
  expect(code).toBe(3);
  expect(sentence).toContain('"excludes"');
});

test('edge days that have no rows raise no alarm, and cost two searches each', async () => {
  const items = itemsOn([3, 9, 12, 20, 40, 45, 70]);
  let searches = 0;
  const result = await scrape((window) => (searches++, counting(within(items, window))));
  expect(result).toMatchObject({ ids: items.map(({ id }) => id), code: 0 });
  expect(searches).toBe(7);
});
