import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { NO_LAYOUT } from '../../model/run/layout';
import { bytesOf } from '../../testing/tables';
import { restoreBackup } from '../backup/restore';
import { writeBackup } from '../backup/write';
import { runTable } from '../rows/run-table';
import { shownTable } from '../rows/shown-table';
import { db } from './db';
import { saveLayout } from './layouts';
import { createRun, deleteRun } from './runs';

const OPTIONS = { concurrency: 1, delayMs: 0, render: 'auto' };
const named = (name) => ({ columns: [{ key: 'title', name }] });
const firstName = async (runId) => (await shownTable(runId)).columns[0].name;

async function newRun(start = 'https://shop.test/') {
  const { id } = await createRun(
    { version: 1, start: [start], pages: [{ name: 'list', fields: { title: 'h1' } }] },
    OPTIONS,
  );
  await db.runs.update(id, { stop: { reason: 'stopped' } });
  return id;
}

beforeEach(() => db.delete({ disableAutoOpen: false }));

test('later runs of a recipe inherit a layout, though its run is deleted', async () => {
  const first = await newRun();
  await saveLayout(first, named('Product'));
  const second = await newRun();
  await deleteRun(first);
  const runs = [second, await newRun(), await newRun('https://other.test/')];
  expect(await Promise.all(runs.map(firstName))).toEqual(['Product', 'Product', 'title']);
});

test('an edit reaches later runs up to one with edits of its own, and no earlier run', async () => {
  const runs = [await newRun(), await newRun(), await newRun(), await newRun(), await newRun()];
  await saveLayout(runs[3], NO_LAYOUT);
  await saveLayout(runs[1], named('Product'));
  expect(await Promise.all(runs.map(firstName))).toEqual(['title', 'Product', 'Product', 'title', 'title']);
});

test('a layout survives a backup, and leaves the command line’s table alone', async () => {
  await saveLayout(await newRun(), named('Product'));
  const backup = new Blob([await bytesOf(writeBackup())]);
  await db.delete({ disableAutoOpen: false });
  await restoreBackup(backup);
  expect([await firstName(1), (await runTable(1)).columns[0].name]).toEqual(['Product', 'title']);
});
