// Usage, after the build: node scripts/keep-release.js NAME
// Stores runs of the demo site, and keeps the database, a backup and a recipe for later releases to open.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Gleaner } from '../dist/cli/index.js';
import { ROOT } from './run.js';

const SITE = 'http://127.0.0.1:8735';
const dir = join(ROOT, 'utils/data/store/released', process.argv[2]);
const example = (name) => JSON.parse(readFileSync(join(ROOT, 'examples', `${name}.json`)));

/** Runs in the extension's page. Adds what only the dashboard stores, and reads every store without Dexie. */
async function dump({ saved, ...recipe }) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const db = await result(indexedDB.open('gleaner'));
  const store = (name) => db.transaction(name, 'readwrite').objectStore(name);
  async function amend(name, key, change) {
    const stored = await result(store(name).get(key));
    await result(store(name).put({ ...stored, ...change }));
  }
  const options = {
    ...{ concurrency: 4, delayMs: 250, render: 'auto', maxPages: 50, maxRows: 100, obeyRobots: true, next: 'Next' },
    ...{ onlyNew: 'book', into: 'books', key: ['book'], slowMoMs: 10, snapshots: true, backoffMs: 500 },
  };
  const { scrapeId, startedAt, updatedAt: at } = await result(store('runs').get(1));
  const sites = [new URL(recipe.start[0]).host];
  const recipeId = await result(
    store('recipes').add({
      scrapeId,
      uid: 'library',
      recipe,
      sites,
      updatedAt: Date.now(),
      options: { ...options, ...saved.options },
    }),
  );
  const { columns } = saved;
  await amend('runRecipes', 1, { layout: { columns, isInherited: true } });
  await amend('collections', 1, { layout: { columns: [{ key: 'title', name: 'Ware' }] } });
  await amend('runs', 2, {
    options: { concurrency: 4, delayMs: 0, render: 'auto', acceptChanges: true, cookieStore: 'private' },
  });
  const [{ key: task }] = await result(store('tasks').getAll(null, 1));
  const picture = 'data:image/png;base64,';
  await result(store('evidence').add({ runId: 1, task, html: '<p>Kept</p>', picture, timeline: '{}' }));
  await result(store('layouts').add({ scrapeId, columns, pages: recipe.pages, editedAt: Date.now() }));
  const told = { note: 'A note.', changes: '1 new.', file: 'Library.csv', failures: ['It failed.'] };
  const problem = { text: 'It is no number.', isTotal: false };
  const outcome = { alert: '“book” is below 20', count: 1, places: [0], names: ['A'], already: 2, problem };
  const alerts = { into: 'books', upTo: { number: 1, at }, outcomes: [outcome] };
  await result(
    store('schedules').add({
      uid: 'daily',
      recipeId,
      cron: '0 9 * * *',
      options,
      keep: 5,
      dueAt: null,
      webhook: 'http://127.0.0.1:8736/in',
      saveAs: 'csv',
      sendsShown: true,
      hasOwnLedger: true,
      notifiesOfChanges: true,
      alerts: [
        { when: 'new', matching: { column: 'book', operator: 'contains', value: 'a' } },
        { when: 'fell', column: 'book' },
        { when: 'below', column: 'book', limit: '20' },
      ],
      history: [{ at, runId: 1, settled: `finished ${startedAt}`, alerts, ...told }],
    }),
  );
  const debts = [
    { kind: 'file', runId: 1, format: 'csv', blobUrl: 'blob:kept' },
    { kind: 'webhook', key: 'rows' },
    { kind: 'webhook', key: 'status', isInterim: true },
    { kind: 'notification', place: 'runs/1/changes', title: 'Library', message: '1 new' },
  ];
  for (const debt of debts) {
    await result(store('outbox').add({ scheduleId: 1, at, debt, tries: 1, dueAt: at, failure: 'It failed.' }));
    if (debt.key) await result(store('webhookParts').add({ scheduleId: 1, key: debt.key, number: 1, body: '{}' }));
  }
  const seen = [{ address: 'http://127.0.0.1:8735/library/1?search=a', texts: ['A'], figures: ['1'], place: 0 }];
  const rule = { passing: ['search'], telling: ['id'], seen, given: { c: 'a' } };
  await result(
    store('knownRows').add({
      identity: 'schedule 1',
      column: 'book',
      digests: ['a'],
      beforeGap: ['b'],
      rule,
      upTo: at,
    }),
  );
  const stores = [];
  for (const name of db.objectStoreNames) {
    const opened = store(name);
    const indexes = [...opened.indexNames]
      .map((one) => opened.index(one))
      .map(({ name, keyPath, multiEntry, unique }) => ({ name, keyPath, multiEntry, unique }));
    const items = await result(opened.getAll());
    for (const item of items) if (item.blob) item.blob = { type: item.blob.type, text: await item.blob.text() };
    stores.push({ name, keyPath: opened.keyPath, autoIncrement: opened.autoIncrement, indexes, items });
  }
  return JSON.stringify({ version: db.version, stores });
}

mkdirSync(dir);
const site = spawn(process.execPath, [join(ROOT, 'dist/cli/main.js'), 'demo', '--serve']);
process.on('exit', () => site.kill());
await once(site.stderr, 'data');
const gleaner = await Gleaner.open({ profile: null });
const runs = [
  [example('library'), { recipeFile: '/recipes/library.json' }],
  [{ ...example('image-search'), inputs: { keyword: ['lamp'] } }],
  [`${SITE}/shop`, { maxPages: 2, awaitsDelivery: true, into: 'prices' }],
  [{ version: 1, start: [`${SITE}/library/1`], pages: [{ name: 'site', map: { include: ['/library/1*'] } }] }],
  [example('job-board'), { into: 'jobs', key: ['id'] }],
  [example('job-board'), { onlyNew: 'id', into: 'jobs' }],
];
for (const [recipe, options] of runs) await gleaner.scrape(recipe, { delayMs: 0, ...options });
// A run that reads a column from another place gives the collection's rows a second version.
const changed = example('job-board');
changed.pages[0].fields.town = 'title';
const { run } = await gleaner.scrape(changed, { delayMs: 0, into: 'jobs' });
await gleaner.bridge.ask('remove', { runId: run.id });
for (const name of ['register', 'invoices', 'contacts', 'tables', 'markdown', 'specifications']) {
  await gleaner.scrape(example(name), { delayMs: 0 });
}
const saved = {
  id: (await gleaner.result(1)).run.scrapeId,
  options: { maxRows: 500 },
  columns: [
    { key: 'book', name: 'Volume', type: 'text' },
    { key: 'chapter', type: 'number', form: 'point' },
    { key: '_url', isHidden: true },
  ],
};
const exported = { ...example('library'), saved };
const [page] = await gleaner.bridge.session.browser.pages();
writeFileSync(join(dir, 'database.json'), await page.evaluate(dump, exported));
const parts = [];
for await (const part of gleaner.bridge.stream('backup')) parts.push(Buffer.from(part, 'base64'));
writeFileSync(join(dir, 'backup.gleaner'), Buffer.concat(parts));
writeFileSync(join(dir, 'recipe.json'), JSON.stringify(exported));
await gleaner.close();
site.kill();
