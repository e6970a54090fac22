import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { RunWriter } from '../../data/store/run-writer';
import { createRun } from '../../data/store/runs';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { Starts } from '../../model/recipe/starts';
import { Limits } from './limits';
import { TaskQueue } from './queue';

const page = { name: 'page', rows: '.row', fields: { name: 'h3' } };
const limitsAfter = (pages, options) =>
  new Limits({ run: { pages, options, levels: [] } }, { pages: [page, { ...page, next: 'auto' }] });
const [single, paged, file] = [{ level: 0 }, { level: 1 }, { level: 1, file: {} }];

test.each([
  [{}, false],
  [{ maxPages: 1 }, true],
  [{ maxRows: 1 }, true],
])('%j sets a limit: %s', (options, areSet) => {
  expect(limitsAfter(0, options).areSet).toBe(areSet);
});

test.each([
  [2, false],
  [3, true],
])('after %i pages, a limit of 3 is reached: %s', async (pages, isReached) => {
  expect(await limitsAfter(pages, { maxPages: 3 }).reached()).toBe(isReached);
});

test.each([
  ['one page that leaves room', [single], true],
  ['pages that use up the limit', [single, single], false],
  ['a list of unknown length', [paged], false],
  ['files, which are not counted', [file, file, file], true],
])('whether a page may be read beside %s', (_, earlier, fits) => {
  expect(limitsAfter(1, { maxPages: 3 }).fitsBeside(earlier)).toBe(fits);
});

test.each([
  [2, true],
  [3, false],
])('with two stored rows, a limit of %i is reached: %s', async (maxRows, isReached) => {
  const recipe = { version: 1, start: ['https://shop.test/'], pages: [page] };
  const writer = new RunWriter(await createRun(recipe, { ...DEFAULT_OPTIONS, maxRows }), recipe);
  const queue = new TaskQueue(writer, new Starts(recipe));
  await queue.refresh();
  const before = queue.take();
  const after = { ...before, pages: 1, records: 2, outcome: 'ok', queued: undefined };
  const records = ['a', 'b'].map((name) => ({ id: name, values: { name } }));
  const stored = { runId: before.runId, task: before.key, index: 0, url: before.url, digest: '', records };
  await Promise.all([writer.write({ task: { before, after }, page: stored }), writer.flush()]);
  expect(await new Limits(writer, recipe).reached()).toBe(isReached);
});
