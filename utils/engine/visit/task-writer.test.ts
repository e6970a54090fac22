import { expect, test } from 'vitest';
import { MadeUpList } from '../../testing/made-up-list';
import { startTask } from '../../testing/memory-host';
import { TaskWriter } from './task-writer';

const START = 'https://shop.test/list';
const list = new MadeUpList({ rows: [] });
const batch = (names) => list.reading(1, [...names], true).batch;
const storedRows = (host) =>
  host
    .rowsOf()
    .map(({ name }) => name)
    .join('');

/** Each page is a string with one letter for each row. */
async function logWith(...pages) {
  const host = list.newHost();
  const writer = new TaskWriter(host, startTask(START));
  for (const names of pages) await writer.add(batch(names));
  return { host, writer };
}

test('pages are stored in order and counted', async () => {
  const { host, writer } = await logWith('ab');
  expect(await writer.add(batch('cd'))).toBe('new');
  expect(await writer.add(batch(''))).toBe('empty');
  expect(storedRows(host)).toBe('abcd');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4, dropped: 0 });
});

test('an earlier page is a repeat in any order, and a page with a new row is not', async () => {
  const { writer } = await logWith('ab', 'cd');
  expect(['ab', 'ba', 'ae'].map((names) => writer.isRepeat(batch(names)))).toEqual([true, true, false]);
  expect(writer.isRepeat({ ...batch('ab'), appended: true, usedNetwork: false })).toBe(false);
});

test('a duplicate is counted, and left out of the rows', async () => {
  const { host, writer } = await logWith('ab', 'bc');
  expect(storedRows(host)).toBe('abc');
  expect(writer.counts()).toMatchObject({ records: 4, marks: { duplicate: 1 } });
});

test('after a restart, stored pages are recognised and not stored twice', async () => {
  const { host, writer } = await logWith('ab', 'cd');
  await writer.rewind();
  const results = [];
  for (const names of ['ab', 'cd', 'ef']) results.push(await writer.add(batch(names)));
  expect(results).toEqual(['known', 'known', 'new']);
  expect(storedRows(host)).toBe('abcdef');
});

test('a page that has changed replaces the stored pages from there on', async () => {
  const { host, writer } = await logWith('ab', 'cd', 'ef');
  await writer.rewind();
  await writer.add(batch('ab'));
  expect(await writer.add(batch('cx'))).toBe('new');
  expect(storedRows(host)).toBe('abcx');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4 });
});

test('rows that the site no longer has can be dropped', async () => {
  const { host, writer } = await logWith('ab', 'cd');
  await writer.rewind();
  await writer.add(batch('ab'));
  writer.dropRemaining();
  expect(storedRows(host)).toBe('ab');
});

test('a restart replays only the pages from the checkpoint on', async () => {
  const { writer } = await logWith('ab');
  const location = { url: `${START}?page=2`, number: 2 };
  await writer.add(batch('cd'), { location });
  await writer.rewind();
  expect(writer.checkpoint).toEqual({ ...location, page: 1 });
  expect(writer.replay.remaining.map(({ id }) => id)).toEqual(['c', 'd']);
});

test.each([
  ['ab', 'ok'],
  ['', 'empty'],
])('a page with the rows "%s" ends as %s', async (names, outcome) => {
  const { host, writer } = await logWith(names);
  writer.finish();
  expect(host.taskOf()).toMatchObject({ outcome, queued: undefined });
});
