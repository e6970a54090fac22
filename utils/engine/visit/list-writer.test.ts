import { expect, test } from 'vitest';
import { MadeUpList } from '../../testing/made-up-list';
import { startTask } from '../../testing/memory-host';
import { ListWriter } from './list-writer';
import { TaskWriter } from './task-writer';

const START = 'https://shop.test/list';
const site = new MadeUpList({ rows: [] });
const batch = (names) => site.reading(1, [...names], true).batch;
const storedRows = (host) =>
  host
    .rowsOf()
    .map(({ name }) => name)
    .join('');

/** Each page is a string with one letter for each row. */
async function stored(...pages) {
  const host = site.newHost();
  const writer = new TaskWriter(host, startTask(START));
  const list = await ListWriter.open(host, writer);
  for (const names of pages) await list.add(batch(names));
  return { host, writer, list };
}

test('pages are stored in order and counted', async () => {
  const { host, list } = await stored('ab');
  expect(await list.add(batch('cd'))).toBe('new');
  expect(await list.add(batch(''))).toBe('empty');
  expect(storedRows(host)).toBe('abcd');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4, dropped: 0 });
});

test('an earlier page is a repeat in any order, and a page with a new row is not', async () => {
  const { list } = await stored('ab', 'cd');
  expect(['ab', 'ba', 'ae'].map((names) => list.isRepeat(batch(names)))).toEqual([true, true, false]);
  expect(list.isRepeat({ ...batch('ab'), appended: true, usedNetwork: false })).toBe(false);
});

test('a duplicate is counted, and left out of the rows', async () => {
  const { host, list } = await stored('ab', 'bc');
  expect(storedRows(host)).toBe('abc');
  expect(list.counts()).toMatchObject({ records: 4, marks: { duplicate: 1 } });
});

test('after a restart, stored pages are recognised and not stored twice', async () => {
  const { host, writer } = await stored('ab', 'cd');
  const list = await ListWriter.open(host, writer);
  const results = [];
  for (const names of ['ab', 'cd', 'ef']) results.push(await list.add(batch(names)));
  expect(results).toEqual(['known', 'known', 'new']);
  expect(storedRows(host)).toBe('abcdef');
});

test('a page that has changed replaces the stored pages from there on', async () => {
  const { host, writer } = await stored('ab', 'cd', 'ef');
  const list = await ListWriter.open(host, writer);
  await list.add(batch('ab'));
  expect(await list.add(batch('cx'))).toBe('new');
  expect(storedRows(host)).toBe('abcx');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4 });
});

test('rows that the site no longer has can be dropped', async () => {
  const { host, writer } = await stored('ab', 'cd');
  const list = await ListWriter.open(host, writer);
  await list.add(batch('ab'));
  list.dropRemaining();
  expect(storedRows(host)).toBe('ab');
});

test('a restart replays only the pages from the checkpoint on', async () => {
  const { host, writer, list: first } = await stored('ab');
  const location = { url: `${START}?page=2`, number: 2 };
  await first.add(batch('cd'), { location });
  const list = await ListWriter.open(host, writer);
  expect(writer.checkpoint).toEqual({ ...location, page: 1 });
  expect(list.replay.remaining.map(({ id }) => id)).toEqual(['c', 'd']);
});

test.each([
  [['a', 'b'], 'ok'],
  [[], 'empty'],
])('a list with the rows %j ends as %s', async (rows, outcome) => {
  const made = new MadeUpList({ rows });
  const host = made.newHost();
  await made.read(host);
  expect(host.taskOf()).toMatchObject({ outcome, queued: undefined });
});
