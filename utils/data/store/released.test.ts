import 'fake-indexeddb/auto';
import { readdirSync, readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { parseRecipe } from '../../model/import/parse-recipe';
import { recipeSchema } from '../../model/recipe/schema';
import { scheduleSchema } from '../../model/schedule/schema';
import { rowObject } from '../../model/table/table';
import { collected } from '../../testing/tables';
import { BACKUP, lineSchema } from '../backup/format';
import { readBackup } from '../backup/read';
import { restoreBackup } from '../backup/restore';
import { knownKeysFor } from '../delivery/ledger';
import { listFiles, storedFile } from '../files/listing';
import { entryInWords } from '../report/log-lines';
import { verdictOf } from '../report/verdict';
import { runTable } from '../rows/run-table';
import { db } from './db';
import { loadLayout } from './layouts';
import { restOfLog } from './log';
import { recipesFor, saveRecipe } from './recipes';
import { createRun, deleteRun, latestRunOf, queuedTasks, runsOfScrape } from './runs';

const RELEASED = new URL('released/', import.meta.url);

/** Builds the database as that release left it, without Dexie. */
async function putInPlace({ version, stores }) {
  const request = indexedDB.open('gleaner', version);
  request.onupgradeneeded = () => {
    for (const { name, indexes, items, ...options } of stores) {
      const store = request.result.createObjectStore(name, options);
      for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
      for (const item of items) store.add(item.blob ? { ...item, blob: new Blob([item.blob.text], item.blob) } : item);
    }
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
}

async function rowsOf(runId) {
  const { columns, batches } = await runTable(runId);
  return (await collected(batches())).flat().map((row) => rowObject(columns, row));
}

/** Date windows, files behind buttons, contacts, tables, Markdown and grouped facts. */
async function expectJobs() {
  const runs = await db.runs.offset(6).toArray();
  const rows = await Promise.all(runs.map(({ id }) => rowsOf(id)));
  expect(runs.map((run) => verdictOf(run).code)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(rows.map(({ length }) => length)).toEqual([70, 14, 4, 8, 4, 3]);
  expect(rows.map(([first]) => first)).toMatchObject([
    { number: 'P-1001', _inputs: { 'period.start': '01.01.2025', 'period.end': '31.03.2025' } },
    { invoice: 'R-5001 Oak desk.csv' },
    { email: 'info@alder.example', phone: '020 7946 0011' },
    { _table: 'Kinds of wood', Wood: 'Oak' },
    { url: 'http://127.0.0.1:8735/library' },
    { 'Product Width': '41 cm', 'Package Width': '51 cm' },
  ]);
  const [invoice] = (await collected(listFiles(runs[1].id))).flat();
  expect(await (await storedFile(runs[1].id, invoice.id)).text()).toContain('R-5001');
}

async function expectEverything(recipe, format) {
  const runs = await db.runs.limit(6).toArray();
  expect(runs.map((run) => verdictOf(run).code)).toEqual([0, 0, 0, 0, 0, 0]);
  const rows = await Promise.all(runs.map(({ id }) => rowsOf(id)));
  expect(rows.map(({ length }) => length)).toEqual([12, 6, 24, 5, 23, 0]);
  expect(rows[0][5]).toMatchObject({
    book: 'A Field Guide to Gates',
    chapter: 'Chapter 2: Summer',
    text: expect.stringMatching(/^Summer comes.*\nBy the end/),
  });
  expect(rows[2][23]).toMatchObject({ title: 'Walnut tray', price: '$30.50' });
  expect(rows[3][4]).toMatchObject({ depth: 1, status: 200, parent: 'http://127.0.0.1:8735/library/1' });
  const [file] = (await collected(listFiles(2))).flat();
  expect([file.path, await (await storedFile(2, file.id)).text()]).toEqual([
    rows[1][0].picture,
    expect.stringMatching(/^<svg/),
  ]);
  expect(await queuedTasks(3, 10)).toMatchObject([{ pages: 2 }]);
  expect((await latestRunOf(recipe)).id).toBe(1);
  expect(await recipesFor(recipe.start[0])).toMatchObject([{ recipe }]);
  expect(await runsOfScrape((await db.recipes.get(1)).scrapeId)).toMatchObject([{ id: 1 }]);
  expect(scheduleSchema.parse(await db.schedules.get(1)).history).toMatchObject([{ runId: 1 }]);
  expect(await db.fingerprints.get(runs[0].identity)).toBeDefined();
  const logged = (await restOfLog(1)).entries.map(entryInWords);
  expect(logged.at(-1)).toBe(format < 3 ? undefined : 'The run finished.');
  expect((await knownKeysFor(runs[5])).size).toBe(23);
  if (format < 3) expect(await db.runs.count()).toBe(6);
  else await expectJobs();
}

describe.each(readdirSync(RELEASED))('what format %s stored', (name) => {
  const read = (file) => readFileSync(new URL(`${name}/${file}`, RELEASED));
  const recipe = () => parseRecipe(read('recipe.json').toString()).recipe;
  beforeEach(() => db.delete({ disableAutoOpen: false }));

  test('its database opens whole', async () => {
    const warn = vi.spyOn(console, 'warn');
    await putInPlace(JSON.parse(read('database.json')));
    await expectEverything(recipe(), Number(name));
    expect(warn.mock.calls).toEqual([]);
    warn.mockRestore();
  });

  test('its backup restores whole, once, and not at all if it is cut short', async () => {
    const backup = new Blob([read('backup.gleaner')]);
    await expect(restoreBackup(backup.slice(0, -40))).rejects.toThrow(/damaged|cut/);
    expect(await db.runs.count()).toBe(0);
    await restoreBackup(backup);
    expect(await restoreBackup(backup)).toBe('Everything in this backup is here already.');
    await expectEverything(recipe(), Number(name));
  });
});

describe('the kept files of the present format', () => {
  const read = (file) => readFileSync(new URL(`${BACKUP.version}/${file}`, RELEASED));

  test('have every store, with its indexes and an item', () => {
    const indexesOf = (indexes) => indexes.map(({ name, unique }) => `${unique ? '&' : ''}${name}`).sort();
    const { stores } = JSON.parse(read('database.json'));
    expect(Object.fromEntries(stores.map(({ name, indexes }) => [name, indexesOf(indexes)]))).toEqual(
      Object.fromEntries(db.tables.map(({ name, schema }) => [name, indexesOf(schema.indexes)])),
    );
    expect(stores.filter(({ items }) => !items.length)).toEqual([]);
  });

  test("use every key that a backup's schema names, outside recipes", async () => {
    /** By the schema of an object, its keys that no value has had yet, with their paths. */
    const unused = new Map();
    function visit(schema, values, path) {
      if (schema === recipeSchema || schema === recipeSchema.shape.pages) return;
      const { type, innerType, element, options, shape } = schema.def;
      if (innerType) visit(innerType, values, path);
      if (type === 'array') visit(element, values.flat(), path);
      if (type === 'union')
        for (const one of options)
          visit(
            one,
            values.filter((value) => one.safeParse(value).success),
            path,
          );
      if (type !== 'object') return;
      if (!unused.has(schema)) unused.set(schema, new Map(Object.keys(shape).map((key) => [key, `${path}.${key}`])));
      for (const [key, member] of Object.entries(shape)) {
        const given = values.map((value) => value?.[key]).filter((value) => value !== undefined);
        if (given.length) unused.get(schema).delete(key);
        visit(member, given, `${path}.${key}`);
      }
    }
    visit(lineSchema, await collected(readBackup(new Blob([read('backup.gleaner')]))), 'line');
    // Only formats 1 and 2 have this one.
    expect([...unused.values()].flatMap((keys) => [...keys.values()])).toEqual(['line.item.history.seen']);
  });
});

describe.each(['1', '2'])('the upgrade of format %s', (name) => {
  const read = (file) => readFileSync(new URL(`${name}/${file}`, RELEASED));
  beforeEach(() => db.delete({ disableAutoOpen: false }));

  /** Puts the database in place, after `change` has been at its stores' items. */
  function upgradeWith(change) {
    const database = JSON.parse(read('database.json'));
    change(Object.fromEntries(database.stores.map((store) => [store.name, store.items])));
    return putInPlace(database);
  }

  test('agrees with its backup on every id, also of a schedule that is edited later', async () => {
    await upgradeWith(() => {});
    const backup = new Blob([read('backup.gleaner')]);
    expect(await restoreBackup(backup)).toBe('Everything in this backup is here already.');
    await db.schedules.update(1, { cron: '0 8 * * *' });
    expect(await restoreBackup(backup)).toMatch(/^Nothing was added.*a schedule of/);
  });

  test('keeps column edits beyond their run and an edit of the recipe', async () => {
    const columns = [{ key: 'book', name: 'Volume' }];
    await upgradeWith(({ runRecipes }) => (runRecipes[0].layout = { columns }));
    await deleteRun(1);
    const edited = { ...(await db.recipes.get(1)).recipe, start: ['http://127.0.0.1:8735/library?all'] };
    await saveRecipe(edited, 1);
    const { id } = await createRun(edited, (await db.schedules.get(1)).options);
    expect((await loadLayout(id)).columns).toEqual(columns);
  });

  test('gives a copy of a recipe its own scrape, and an edited one the runs of its schedule', async () => {
    await upgradeWith(({ recipes, schedules, runs, knownRows }) => {
      const [first] = recipes;
      recipes.push({ ...first, id: 2 }, { ...first, id: 3, recipe: { ...first.recipe, start: ['http://127.0.0.1/'] } });
      schedules.push({ ...schedules[0], id: 2, recipeId: 3, history: [{ at: 1, runId: 3 }] });
      knownRows.push({ identity: runs[0].identity, column: 'book', digests: ['a'], upTo: 1 });
    });
    const scrapeIds = (await db.recipes.toArray()).map(({ scrapeId }) => scrapeId);
    expect(await Promise.all(scrapeIds.map(runsOfScrape))).toMatchObject([[{ id: 1 }], [], [{ id: 3 }]]);
    expect(await db.knownRows.get([scrapeIds[1], 'book'])).toMatchObject({ digests: ['a'] });
  });
});
