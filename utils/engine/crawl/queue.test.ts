import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { RunWriter } from '../../data/store/run-writer';
import { createRun } from '../../data/store/runs';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { Starts } from '../../model/recipe/starts';
import { linkKey, positionBelow } from '../../model/run/keys';
import { taskBelow } from '../visit/links';
import { TaskQueue } from './queue';

const addresses = (count) => Array.from({ length: count }, (_, i) => `https://shop.test/${i}`);

async function queueOf(start) {
  const recipe = { version: 1, start, pages: [{ name: 'page', fields: { name: 'h1' } }] };
  const writer = new RunWriter(await createRun(recipe, DEFAULT_OPTIONS), recipe);
  const queue = new TaskQueue(writer, new Starts(recipe));
  await queue.refresh();
  return { queue, writer };
}

function takeAll(queue) {
  const urls = [];
  while (queue.first) urls.push(queue.take().url);
  return urls;
}

test('start addresses come in their order, also past one digit of position', async () => {
  const { queue } = await queueOf(addresses(38));
  expect(takeAll(queue)).toEqual(addresses(38));
});

test("a page's links come before the next start, and a task that was taken does not come again", async () => {
  const { queue, writer } = await queueOf(addresses(2));
  const first = queue.take();
  const url = 'https://shop.test/item';
  const link = taskBelow(first, { key: linkKey(0, url), level: 0, url, position: positionBelow(first.position, 0) });
  await Promise.all([writer.write({ newTasks: [link] }), writer.flush()]);
  queue.noteAdded();
  expect(queue.isCurrent).toBe(false);
  await queue.refresh();
  expect(queue.isCurrent).toBe(true);
  expect(takeAll(queue)).toEqual([url, 'https://shop.test/1']);
});

test('a task that was released without an outcome comes again', async () => {
  const { queue } = await queueOf(addresses(1));
  queue.noteStored(queue.take());
  queue.noteAdded();
  await queue.refresh();
  expect(takeAll(queue)).toEqual(addresses(1));
});

test('a long list of start addresses is stored a part at a time', async () => {
  const { writer } = await queueOf(addresses(401));
  expect(writer.run).toMatchObject({ seeded: 400, tasks: { queued: 400 } });
});
