import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { startKey } from '../../model/run/keys';
import { mergeLines } from '../../model/run/merge';
import { day, endedRun, goneIn, item, merged, rowsIn, shopRecipe } from '../../testing/collections';
import { collected } from '../../testing/tables';
import { db } from '../store/db';
import { saveLayout } from '../store/layouts';
import { deleteRun } from '../store/runs';
import { changesOfRun } from './changes';
import { checkMerge, withMerge } from './merge-run';
import { rowHistory } from './rows';
import { collectionNamed, deleteCollection, listCollections } from './store';

// Small batches, so that a few rows cross their borders.
vi.mock('./batch', () => ({ ROWS_AT_ONCE: 2, EVENTS_AT_ONCE: 3 }));

const iso = (number) => new Date(day(number)).toISOString();
const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((id) => item(id));
const historyOf = async (place) => rowHistory(await collectionNamed('shop'), place);
const refusal = async (...given) => {
  const { run, recipe } = await endedRun(9, [], ...given);
  return checkMerge(run, recipe).catch((error) => error.message);
};

beforeEach(() => db.delete({ disableAutoOpen: false }));

test('a collection has a row for each key, in the order of first sight, and says what each run changed', async () => {
  expect(mergeLines(await merged(1, [a, b, c]))).toEqual(['3 new; 3 rows in shop. Its key is "id".']);
  expect(mergeLines(await merged(2, [d, item('c', 4), b]))).toEqual(['1 new, 1 changed, 1 gone; 4 rows in shop.']);
  await deleteRun(2);
  expect(await rowsIn()).toMatchObject([
    { ...a, _first_seen: iso(1), _last_seen: iso(1), _gone: true },
    { ...b, _first_seen: iso(1), _last_seen: iso(2), _gone: false },
    { ...item('c', 4), _gone: false },
    { ...d, _first_seen: iso(2) },
  ]);
  expect((await collected(changesOfRun(2))).flat()).toMatchObject([
    { change: 'gone', values: a },
    { change: 'changed', values: item('c', 4), was: { price: 5 } },
    { change: 'added', values: d },
  ]);
  expect(await listCollections()).toMatchObject([{ name: 'shop', rows: 4, gone: 1 }]);
  await deleteCollection('shop');
  expect(await Promise.all([db.collectionRows.count(), db.collectionEvents.count()])).toEqual([0, 0]);
  await expect(rowsIn()).rejects.toThrow('There is no collection "shop". There are none yet.');
});

test('a history has a version for each change and each return', async () => {
  const days = [[a, b], [a, b], [item('a', 4), b], [b], [item('a', 4), b], [item('a', 3), item('b', 6)]];
  const merges = [];
  for (const [i, rows] of days.entries()) merges.push(await merged(i + 1, rows));
  expect(mergeLines(merges[4])).toEqual(['1 back; 2 rows in shop.']);
  const versions = (await rowsIn('shop', { history: true })).map((row) => [
    row.id,
    row.price,
    row._first_seen,
    row._last_seen,
    row._gone,
  ]);
  expect(versions).toEqual([
    ['a', 5, iso(1), iso(2), false],
    ['a', 4, iso(3), iso(3), true],
    ['a', 4, iso(5), iso(5), false],
    ['a', 3, iso(6), iso(6), false],
    ['b', 5, iso(1), iso(5), false],
    ['b', 6, iso(6), iso(6), false],
  ]);
  expect((await historyOf(0))[1]).toMatchObject({ values: { price: 4 }, goneAt: day(4) });
});

describe('gone', () => {
  const search = (town) => ({ recipe: shopRecipe(undefined, { inputs: { town: [town] } }) });

  test.each([
    { ending: 'failed' },
    { ending: 'limited' },
    { ending: 'doubtful' },
    { ending: 'unproven' },
    { ending: 'stopped' },
  ])('no row is after a run that is $ending', async (how) => {
    await merged(1, [a, b]);
    expect(await merged(2, [a], how)).toMatchObject({ gone: 0, spared: 'incomplete' });
    expect(await goneIn()).toEqual([]);
  });

  test('no row is after an only-new run, and all are after a list that is rightly empty', async () => {
    await merged(1, [a, b, c]);
    expect(await merged(2, [d], { onlyNew: 'id' })).toMatchObject({ added: 1, gone: 0 });
    expect(await merged(3, [])).toMatchObject({ gone: 4 });
  });

  test('a row is without proof of the end, on a site that never gave any', async () => {
    await merged(1, [a, b], { ending: 'unproven' });
    expect(await merged(2, [a], { ending: 'unproven' })).toMatchObject({ gone: 1 });
  });

  test('a row is once no search lists it', async () => {
    await merged(1, [a, b], search('York'));
    expect(await merged(2, [b, c], search('Bath'))).toMatchObject({ gone: 0, spared: 'other-search' });
    await merged(3, [d], search('York'));
    expect(await goneIn()).toEqual(['a']);
    await merged(4, [c], search('Bath'));
    expect(await goneIn()).toEqual(['a', 'b']);
  });

  test('an edit of the columns leaves the search the same', async () => {
    await merged(1, [a, b]);
    await merged(2, [{ id: 'a', note: 'x' }], { recipe: shopRecipe({ id: '.code', note: 'p' }, { name: 'Edited' }) });
    expect(await goneIn()).toEqual(['b']);
  });

  test('another selector of rows answers only for the rows that it has seen', async () => {
    const recipe = shopRecipe();
    recipe.pages[0].rows = '.tile';
    await merged(1, [a, b, c]);
    await merged(2, [a, b], { recipe });
    await merged(3, [a], { recipe });
    expect(await goneIn()).toEqual(['b']);
  });

  test('a run that ends after a later one changes no value, and brings no row back', async () => {
    await merged(1, [a, b]);
    await merged(3, [item('a', 3), d]);
    await merged(2, [item('a', 4), b, c]);
    expect((await rowsIn())[0].price).toBe(3);
    expect(await goneIn()).toEqual(['b', 'c']);
  });
});

describe('values', () => {
  test('one that an incomplete run lacks is no change, nor is it when it comes', async () => {
    await merged(1, [a]);
    expect(await merged(2, [item('a', null), item('b', null)], { ending: 'failed' })).toMatchObject({ changed: 0 });
    expect(await rowsIn()).toMatchObject([{ price: 5 }, { price: null }]);
    expect(await merged(3, [item('a', null), b])).toMatchObject({ changed: 1 });
    expect(await historyOf(1)).toMatchObject([{ values: b }]);
  });

  test('columns may come and go, and be renamed or retyped', async () => {
    await merged(1, [{ id: '1', title: 'One', price: '$1.50' }], {
      recipe: shopRecipe({ id: '.id', title: 'h3', price: '.price' }),
    });
    const fields = { code: { select: '.id', type: 'number' }, cost: { select: '.price', type: 'number' }, stock: 'b' };
    const merge = await merged(2, [{ code: 1, cost: 1.5, stock: 'yes' }], { recipe: shopRecipe(fields), key: ['id'] });
    expect(mergeLines(merge)).toEqual(['No changes; 1 row in shop.']);
    const [row] = await rowsIn();
    expect(Object.entries(row).slice(0, 5)).toEqual(
      Object.entries({ code: 1, title: 'One', cost: 1.5, stock: 'yes', _url: 'https://shop.test/' }),
    );
  });

  test('a column of another site is another column, though its selector is the same', async () => {
    await merged(1, [a]);
    const recipe = shopRecipe({ id: '.id', brand: 'h3' }, { start: ['https://other.test/'] });
    await merged(2, [{ id: 'b', brand: 'Acme' }], { recipe });
    expect(await rowsIn()).toMatchObject([
      { title: 'Item a', brand: null },
      { title: null, brand: 'Acme' },
    ]);
  });

  test('a key may be named as it is shown, and column edits change no row', async () => {
    await endedRun(1, [a]);
    await saveLayout(1, {
      columns: [
        { key: 'title', name: 'Product' },
        { key: 'price', type: 'text' },
      ],
    });
    expect(await refusal({ key: ['Product'] })).toBeUndefined();
    expect(await merged(2, [a], { key: ['Product'] })).toMatchObject({ key: ['title'] });
    await saveLayout(3, { columns: [{ key: 'title', name: 'Name' }] });
    expect(await merged(3, [a], { key: ['Product'] })).toMatchObject({ added: 0, changed: 0 });
  });

  test('a search id in a link makes no other row, and no change', async () => {
    const recipe = shopRecipe({ title: 'h3', link: { select: 'a', type: 'url' } });
    const jobs = (visit, numbers) =>
      numbers.map((n, i) => ({
        title: `Job number ${n}`,
        link: `https://shop.test/job/${n}?position=${i + 1}&sid=b${visit}c9`,
      }));
    await merged(1, jobs(1, [1, 2, 3, 4, 5, 6]), { recipe });
    expect(await merged(2, jobs(2, [2, 3, 4, 5, 6, 7]), { recipe })).toMatchObject({ added: 1, changed: 0, gone: 1 });
  });
});

describe('keys', () => {
  test('rows without one, or with a repeated one, are counted', async () => {
    const merge = await merged(1, [a, item(null), a, item('a', 9), b], { key: ['id'] });
    expect(mergeLines(merge)).toEqual([
      '2 new; 2 rows in shop.',
      '1 row was left out of shop for having no "id".',
      '1 row was left out of shop for having the same "id" as an earlier row, with other values.',
    ]);
  });

  test('one may have several columns', async () => {
    expect(await merged(1, [a, item('a', 9)], { key: ['id', 'price'] })).toMatchObject({ rows: 2, repeated: 0 });
    expect(await refusal({ key: ['price', 'id'] })).toBeUndefined();
  });

  test('a wrong one is refused before the run', async () => {
    expect(await refusal({ key: ['sku'] })).toBe('There is no column "sku". There are: id, title, price, _url.');
    await merged(1, [a]);
    expect(await refusal({ key: ['title'] })).toMatch('The key of shop is "id", and cannot become "title".');
    expect(await refusal({ recipe: shopRecipe({ title: 'h3' }) })).toMatch('this scrape has no column "id"');
  });

  const cleaned = shopRecipe({
    id: { select: '.id', clean: [{ do: 'after', text: 'No.' }] },
    title: 'h3',
    price: { select: '.price', type: 'number' },
  });
  const marked = (row) => ({ ...row, id: `No. ${row.id}` });

  test.each(['complete', 'limited'])(
    'an edit that makes most known rows new is refused in a %s run',
    async (ending) => {
      await merged(1, [a, b, c].map(marked));
      const { failure } = await merged(2, [a, b, d], { recipe: cleaned, ending });
      expect(failure).toMatch('As it is read now, "id" would make 2 known rows new.');
      expect(await rowsIn()).toHaveLength(3);
    },
  );

  test('an edit that makes a few known rows new is told, once', async () => {
    await merged(1, [marked(a), b, c]);
    expect(mergeLines(await merged(2, [a, b, c, d], { recipe: cleaned }))[1]).toBe(
      '1 known row came as new, since "id" is read in another way now.',
    );
    expect(mergeLines(await merged(3, [{ ...a, id: 'e' }, b, c, d], { recipe: cleaned }))).toHaveLength(1);
  });

  test('an edit is no matter where the rows are other ones', async () => {
    await merged(1, [a, b]);
    expect(mergeLines(await merged(2, [c, d], { recipe: cleaned }))).toEqual(['2 new, 2 gone; 4 rows in shop.']);
  });

  test('an id that two sites give to different things is told', async () => {
    await merged(1, [a, b]);
    const recipe = shopRecipe(undefined, { start: ['https://other.test/'] });
    const lines = mergeLines(await merged(2, [{ ...a, title: 'Garden hose' }, item('b', 9)], { recipe }));
    expect(lines[1]).toMatch('1 row replaced another search\'s with the same "id" and no text in common.');
  });

  test('a merge fails, and changes nothing, where the key cannot do its work', async () => {
    expect((await merged(1, [a, a, item('a', 9)])).failure).toMatch('No one column tells the rows apart');
    expect(await listCollections()).toEqual([]);
    await merged(2, [item('#1'), item('#2')], { key: ['id'] });
    const before = await rowsIn();
    expect((await merged(3, [item(null)])).failure).toBe('No row has a value in "id".');
    const recipe = shopRecipe({ id: { select: '.id', type: 'number' } });
    expect((await merged(4, [{ id: 1 }, { id: 2 }], { recipe })).failure).toMatch('With its new type');
    expect(await rowsIn()).toEqual(before);
  });
});

describe('a merge', () => {
  const later = [item('c', 4), d, item('e'), item('f'), item('b', 1)];
  const state = async () => [await rowsIn(), await rowsIn('shop', { history: true }), await listCollections()];

  /** Lets so many writes through, and fails the next as a kill would. */
  async function cutShort({ run, recipe }, writes) {
    const transaction = db.transaction.bind(db);
    const spy = vi
      .spyOn(db, 'transaction')
      .mockImplementation((...given) => (writes-- > 0 ? transaction(...given) : Promise.reject(new Error('Killed.'))));
    return (await withMerge(run, recipe).finally(() => spy.mockRestore())).merge;
  }

  test('that is cut short at any write leaves the old state, whichever run comes next', async () => {
    const first = [a, b, c, item('x'), item('y'), item('z')];
    await merged(1, first);
    await merged(3, first);
    const [rows, history] = await state();
    for (let writes = 0; ; writes++) {
      await db.delete({ disableAutoOpen: false });
      await merged(1, first);
      const old = await state();
      const result = await cutShort(await endedRun(2, later), writes);
      if (!result.failure) return expect(writes).toBeGreaterThan(3);
      expect(await state()).toEqual(old);
      expect(await collected(changesOfRun(2))).toEqual([]);
      expect(mergeLines(await merged(3, first))).toEqual(['No changes; 6 rows in shop.']);
      expect((await state()).slice(0, 2)).toEqual([rows, history]);
    }
  });

  test('of one run counts once, however often the run ends', async () => {
    await merged(1, [a, b, c]);
    const ended = await endedRun(2, later);
    await cutShort(ended, 2);
    const { merge } = await withMerge(ended.run, ended.recipe);
    expect(merge).toMatchObject({ added: 3, changed: 2, gone: 1, rows: 6 });
    const rows = await rowsIn('shop', { history: true });
    expect((await withMerge(ended.run, ended.recipe)).merge).toEqual(merge);
    expect(await rowsIn('shop', { history: true })).toEqual(rows);
    expect((await collected(changesOfRun(2))).flat()).toHaveLength(6);
  });

  test('reads no row that another search listed', async () => {
    const others = Array.from({ length: 30 }, (_, i) => item(`other ${i}`));
    await merged(1, others, { recipe: shopRecipe(undefined, { start: ['https://shop.test/all'] }) });
    await merged(2, [a, b]);
    const read = [];
    const note = (row) => (row && read.push(row.cells[0]), row);
    db.collectionRows.hook('reading', note);
    await merged(3, [a]).finally(() => db.collectionRows.hook('reading').unsubscribe(note));
    expect(read).toEqual(['a', 'b']);
  });
});

test('a run in the user’s tab marks rows gone only if its list proved to be that of its address', async () => {
  async function mergedFromTab(on, records, isListOfAddress) {
    const { run, recipe } = await endedRun(on, records);
    await db.tasks.update([run.id, startKey(0)], { adopted: true, isListOfAddress });
    return mergeLines((await withMerge(run, recipe)).merge)[0];
  }
  await mergedFromTab(1, [a, b, c]);
  expect(await mergedFromTab(2, [a, b, c])).toBe('No changes; 3 rows in shop.');
  expect(await mergedFromTab(3, [a], false)).toContain('No row was marked gone, since your tab may have had a filter.');
  expect(await goneIn()).toEqual([]);
  expect(await mergedFromTab(4, [a, b], true)).toBe('1 gone; 3 rows in shop.');
});

test('a row’s history does not call a link changed for its search id', async () => {
  const recipe = shopRecipe({ id: '.id', title: 'h3', price: '.price', link: { select: 'a', type: 'url' } });
  const listed = (search, price) =>
    ['a', 'b', 'c'].map((id) => ({ ...item(id, price), link: `https://shop.test/${id}?sid=${search}` }));
  await merged(1, listed('k3j4h5', '$5'), { recipe });
  await merged(2, listed('p9q8r7', '$4'), { recipe });
  expect((await historyOf(0)).map(({ changed }) => changed)).toEqual([[], ['price']]);
});

test('a search that begins at a relative day marks no row gone', async () => {
  const inputs = { period: { from: 'yesterday', to: 'yesterday' } };
  const recipe = { ...shopRecipe(), start: ['https://shop.example/?day={period.start}'], inputs };
  await merged(1, [a, b], { recipe });
  expect(await merged(2, [c], { recipe })).toMatchObject({ added: 1, gone: 0, spared: 'moving-dates' });
});
