import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { recipeForAddress } from '../../model/recipe/starts';
import { collected } from '../../testing/tables';
import { restoreBackup } from '../backup/restore';
import { writeBackup } from '../backup/write';
import { db } from './db';
import { KEPT_ENTRIES, restOfLog } from './log';
import { RunWriter } from './run-writer';
import { createRun, deleteRun } from './runs';

const recipe = recipeForAddress('https://shop.test/');
const timesIn = async (...range) => (await restOfLog(...range)).entries.map(({ time }) => time);

async function log(writer, from, count) {
  for (let time = from; time < from + count; time++) void writer.log({ time, event: 'stop', reason: 'paused' });
  await writer.flush();
}

let run;
beforeEach(async () => {
  await db.delete({ disableAutoOpen: false });
  run = { ...(await createRun(recipe, DEFAULT_OPTIONS)), stop: { reason: 'paused' } };
});

test('a resumed run adds to its log, which is read on from where it was left, and a closed writer adds nothing', async () => {
  const first = new RunWriter(run, recipe);
  await log(first, 0, 2);
  await first.close();
  await log(first, 50, 1);
  const { next } = await restOfLog(run.id);
  await log(new RunWriter(run, recipe), 2, 2);
  expect([await timesIn(run.id), await timesIn(run.id, next)]).toEqual([
    [0, 1, 2, 3],
    [2, 3],
  ]);
});

test('a long log keeps its beginning and its end, and says how much lay between', async () => {
  const writer = new RunWriter(run, recipe);
  for (let from = 0; from < 30_000; from += 500) await log(writer, from, 500);
  const { entries } = await restOfLog(run.id);
  const { first, last } = KEPT_ENTRIES;
  expect([entries.length, entries[0].time, entries.at(-1).time]).toEqual([first + 1 + last, 0, 29_999]);
  expect(entries[first]).toMatchObject({ event: 'omitted', count: 30_000 - first - last });
});

test('the log goes with its run, into a backup and out of the store', async () => {
  await log(new RunWriter(run, recipe), 0, 3);
  const backup = new Blob(await collected(writeBackup()));
  await deleteRun(run.id);
  expect(await db.logs.count()).toBe(0);
  await restoreBackup(backup);
  expect(await timesIn(run.id + 1)).toEqual([0, 1, 2]);
});
