import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { endedRun, item, merged, shopRecipe } from '../../testing/collections';
import { NO_PROFILE } from '../../model/reading/profile';
import { digestOf, withoutKnown } from '../changes/known-rows';
import { knownKeysFor, markDelivered } from '../delivery/ledger';
import { db } from '../store/db';
import { deleteRun } from '../store/runs';

const IDS = ['a', 'b', 'c'];
const [a, b, c] = IDS.map((id) => item(id));
const undelivered = { facts: { awaitsDelivery: true } };

async function standings(how) {
  const { run } = await endedRun(20, [], { onlyNew: 'id', ...how });
  const known = await knownKeysFor(run);
  return IDS.map((id) => known.get(digestOf(id)));
}

/** What a run does with each row. One that is `passed` is left out, and paging goes on past it. */
async function fates(rows, recipe) {
  const known = await knownKeysFor((await endedRun(20, [], { onlyNew: 'id', recipe })).run);
  const records = rows.map((values) => ({ id: values.id, values }));
  return withoutKnown(records, known, 'id', { recipe, learned: NO_PROFILE }).map((one) =>
    one.beforeGap ? 'passed' : one.known ? 'known' : 'given',
  );
}

beforeEach(() => db.delete({ disableAutoOpen: false }));

test('another search leaves out the collection’s rows, and pages past them', async () => {
  await merged(1, [a, b]);
  await deleteRun(1);
  expect(await standings()).toEqual(['known', 'known', undefined]);
  const recipe = shopRecipe(undefined, { inputs: { town: ['York'] } });
  expect(await fates([a, b, c], recipe)).toEqual(['passed', 'passed', 'given']);
});

const OTHER_SITE = { start: ['https://other.test/'] };

test('another site’s row with a known id is given once, unless its texts show it to be the same', async () => {
  const fields = { id: '.id', title: 'h3', stock: '.stock' };
  const row = (id, title) => ({ id, title, stock: title && 'In stock' });
  await merged(1, [row('a', 'Jug'), row('b', 'Mug'), row('c', 'Cup')], { recipe: shopRecipe(fields) });
  const recipe = shopRecipe(fields, OTHER_SITE);
  const rows = [row('a', 'Rake'), row('b', 'Mug'), row('c', null)];
  expect(await fates(rows, recipe)).toEqual(['given', 'passed', 'given']);
  await merged(2, [rows[0]], { recipe, onlyNew: 'id', ...undelivered });
  expect(await fates([rows[0]], recipe)).toEqual(['given']);
  await merged(3, [rows[0]], { recipe, onlyNew: 'id' });
  expect(await fates([rows[0]], recipe)).toEqual(['known']);
  expect(await fates([row('a', 'Jug')], shopRecipe(fields))).toEqual(['known']);
});

test('so is a row of the site’s other list that has no text in common, and the merge tells of it', async () => {
  await merged(1, [a, b]);
  const recipe = shopRecipe(undefined, { start: ['https://shop.test/jobs'] });
  const job = { ...a, title: 'Potter' };
  expect(await fates([job, { id: 'b', price: 9 }], recipe)).toEqual(['given', 'passed']);
  expect(await merged(2, [job], { recipe, onlyNew: 'id' })).toMatchObject({ strangers: 1 });
});

test('paging stops at the rows of an incomplete run only once a whole one has gone past them', async () => {
  await merged(1, [a], { ending: 'failed' });
  expect(await standings()).toEqual(['before-gap', undefined, undefined]);
  await merged(2, [b], { onlyNew: 'id' });
  expect(await standings()).toEqual(['known', 'known', undefined]);
});

test('a row is known once it was delivered, though its run is deleted before', async () => {
  await merged(1, [a]);
  await merged(2, [a, b], undelivered);
  await deleteRun(2);
  expect(await standings()).toEqual(['before-gap', undefined, undefined]);
  const runId = (await db.runs.toCollection().lastKey()) + 1;
  await merged(3, [b, c], { onlyNew: 'id', ...undelivered });
  await markDelivered(runId);
  expect(await standings()).toEqual(['known', 'known', 'known']);
});

test('a row is known by its link, whatever search id that carries', async () => {
  const recipe = shopRecipe({ title: 'h3', link: { select: 'a', type: 'url' } });
  const job = (n, visit) => ({ title: `Job number ${n}`, link: `https://shop.test/job/${n}?sid=b${visit}c9` });
  await merged(1, [job(1, 1), job(2, 1), job(3, 1)], { recipe });
  const known = await knownKeysFor((await endedRun(2, [], { recipe, onlyNew: 'link' })).run);
  expect([1, 4].map((n) => known.get(digestOf(job(n, 2).link, known.rule)))).toEqual(['known', undefined]);
});
