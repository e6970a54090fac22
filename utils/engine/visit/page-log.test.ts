import { expect, test } from 'vitest';
import { MadeUpList } from '../../testing/made-up-list';
import { startTask } from '../../testing/memory-host';
import { PageLog } from './page-log';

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
  const log = new PageLog(host, startTask(START));
  for (const names of pages) await log.add(batch(names));
  return { host, log };
}

test('pages are stored in order and counted', async () => {
  const { host, log } = await logWith('ab');
  expect(await log.add(batch('cd'))).toBe('new');
  expect(await log.add(batch(''))).toBe('empty');
  expect(storedRows(host)).toBe('abcd');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4, dropped: 0 });
});

test('an earlier page is a repeat in any order, and a page with a new row is not', async () => {
  const { log } = await logWith('ab', 'cd');
  expect(['ab', 'ba', 'ae'].map((names) => log.isRepeat(batch(names)))).toEqual([true, true, false]);
  expect(log.isRepeat({ ...batch('ab'), appended: true, usedNetwork: false })).toBe(false);
});

test('a duplicate is counted, and left out of the rows', async () => {
  const { host, log } = await logWith('ab', 'bc');
  expect(storedRows(host)).toBe('abc');
  expect(log.counts()).toMatchObject({ records: 4, marks: { duplicate: 1 } });
});

test('after a restart, stored pages are recognised and not stored twice', async () => {
  const { host, log } = await logWith('ab', 'cd');
  await log.rewind();
  const results = [];
  for (const names of ['ab', 'cd', 'ef']) results.push(await log.add(batch(names)));
  expect(results).toEqual(['known', 'known', 'new']);
  expect(storedRows(host)).toBe('abcdef');
});

test('a page that has changed replaces the stored pages from there on', async () => {
  const { host, log } = await logWith('ab', 'cd', 'ef');
  await log.rewind();
  await log.add(batch('ab'));
  expect(await log.add(batch('cx'))).toBe('new');
  expect(storedRows(host)).toBe('abcx');
  expect(host.taskOf()).toMatchObject({ pages: 2, records: 4 });
});

test('rows that the site no longer has can be dropped', async () => {
  const { host, log } = await logWith('ab', 'cd');
  await log.rewind();
  await log.add(batch('ab'));
  log.dropRemaining();
  expect(storedRows(host)).toBe('ab');
});

test('a restart replays only the pages from the checkpoint on', async () => {
  const { log } = await logWith('ab');
  const location = { url: `${START}?page=2`, number: 2 };
  await log.add(batch('cd'), { location });
  await log.rewind();
  expect(log.checkpoint).toEqual({ ...location, page: 1 });
  expect(log.replay.remaining.map(({ id }) => id)).toEqual(['c', 'd']);
});

test.each([
  ['ab', 'ok'],
  ['', 'empty'],
])('a page with the rows "%s" ends as %s', async (names, outcome) => {
  const { host, log } = await logWith(names);
  log.finish();
  expect(host.taskOf()).toMatchObject({ outcome, queued: undefined });
});
