import { expect, test } from 'vitest';
import { fieldsOf } from '../../model/recipe/fields';
import { validateRecipe } from '../../model/recipe/validate';
import { moveField, pinned, renameField, splitField } from './columns';
import { columnMarks, draftFor, otherHomeOf } from './draft-choice';
import { changed, draftOf, freshDraft, freshEdits, onPage, undone, withHome, withOwnDraft } from './drafts';
import { withList } from './other-lists';
import { startPlaceOf } from './start-place';
import { nameFromTitle } from './title';

const URL = 'https://shop.example/chairs';
const fresh = () => draftOf(freshEdits(URL), URL);
const withPages = (draft, ...pages) => changed(draft, { recipe: { ...draft.recipe, pages } });
const namesOf = (page) => fieldsOf(page).map(([name]) => name);
const previewOf = (keys, isList = true) => ({
  isList,
  columns: keys.map((key) => ({ key, name: key })),
  fields: Object.fromEntries(keys.map((key) => [key, { column: key }])),
  rows: [keys],
});

test('edits are undone one by one', () => {
  const first = changed(fresh(), { options: { maxRows: 5 } });
  const second = withPages(first, { name: 'list', rows: 'li' });
  expect(undone(second)).toMatchObject({ recipe: first.recipe, options: { maxRows: 5 } });
  expect(undone(undone(second))).toMatchObject({ ...freshEdits(URL), history: [] });
});

test('typing in one field is one step of Undo, and none if it ends where it began', () => {
  const type = (draft, visit, ...counts) =>
    counts.reduce((one, maxRows) => changed(one, { options: { ...one.options, maxRows } }, visit), draft);
  const typed = type(fresh(), 'first', 2, 20, 200);
  expect(typed.history).toHaveLength(1);
  expect(undone(typed).options.maxRows).toBeUndefined();
  expect(undone(type(typed, 'second', 20, 2, 25)).options.maxRows).toBe(200);
  expect(type(typed, 'second', 20, 200).history).toHaveLength(1);
  expect(undone(type(typed, 'second', 20, 200, 2000)).options.maxRows).toBe(200);
});

test('a private window and an ordinary one do not share their drafts', async () => {
  const drafts = { open: freshDraft(URL), hidden: { ...freshDraft(URL), isPrivate: true } };
  const on = (isPrivate) => draftFor(drafts, { isPrivate }, URL, async () => previewOf(['title']));
  expect([await on(false), await on(true)]).toEqual(['open', 'hidden']);
  expect(undone(withPages(drafts.hidden, { name: 'list' })).isPrivate).toBe(true);
});

test('a draft whose first edit led to another page is found again on its list', async () => {
  const drafts = { chairs: withPages(freshDraft(URL), { name: 'list', rows: 'li' }) };
  const look = async () => previewOf(['title']);
  expect(await draftFor(drafts, { id: 'chairs' }, `${URL}/1`, look)).toBeUndefined();
  expect(await draftFor(drafts, { id: 'that of the other page' }, URL, look)).toBe('chairs');
});

test('a value that is declared secret does not stay in the history', () => {
  const pages = [{ name: 'list', steps: [{ do: 'type', select: 'input', text: '{pin}' }] }];
  const typed = changed(fresh(), { recipe: { ...fresh().recipe, pages, inputs: { pin: ['swordfish'] } } });
  const secret = changed(typed, { recipe: { ...typed.recipe, inputs: { pin: { secret: true } } } });
  expect(JSON.stringify(secret)).not.toContain('swordfish');
});

test('a list keeps its columns and its followed pages while another is shown', () => {
  const list = { name: 'list', rows: 'li', fields: { z: 'b', a: 'a' }, follow: { a: 'details' }, next: 'auto' };
  const details = { name: 'details', fields: { weight: 'td' } };
  const draft = withPages(fresh(), list, details);
  const other = changed(draft, withList(draft, 0, 'li', 'tr'));
  expect(other.recipe.pages).toEqual([{ name: 'list', rows: 'tr', next: 'auto' }]);
  const back = withList(other, 0, 'tr', 'li').recipe;
  expect(back.pages).toEqual([list, details]);
  expect(namesOf(back.pages[0])).toEqual(['z', 'a']);
});

test('columns named by years keep their order, also in the saved file', () => {
  const page = pinned({ name: 'list', rows: 'auto' }, previewOf(['Country', '2024', '2023']), 'tr');
  const saved = validateRecipe(JSON.parse(JSON.stringify({ ...fresh().recipe, pages: [page] })));
  expect(namesOf(saved.pages[0])).toEqual(['Country', '2024', '2023']);
  expect(namesOf(moveField(page, '2023', -1))).toEqual(['Country', '2023', '2024']);
  expect(renameField(renameField(page, '2024', 'now'), '2023', 'then').order).toBeUndefined();
});

test('a page that is read as one row still takes the columns that only other pages have', () => {
  const page = pinned({ name: 'list', rows: 'auto', next: 'auto' }, previewOf(['name', 'text'], false));
  expect(page).toMatchObject({ moreFields: 'auto' });
  expect(page.rows ?? page.next).toBeUndefined();
});

test('a column that is renamed or split remembers which detected one it is', () => {
  const page = { name: 'list', fields: { price: 'b' }, moreFields: 'auto' };
  const renamed = renameField(renameField(page, 'price', 'cost'), 'cost', 'fee');
  expect(fieldsOf(splitField(renamed, 'fee', '/')).map(([, field]) => field.detectedAs)).toEqual(['price', 'price']);
  expect(renameField(renamed, 'fee', 'price')).toEqual(page);
});

test('a split puts its second part next to the first', () => {
  const page = splitField({ name: 'list', fields: { size: 'b', last: 'i' } }, 'size', 'x');
  expect(fieldsOf(page)).toEqual([
    ['size', { select: 'b', clean: [{ do: 'before', text: 'x' }] }],
    ['size 2', { select: 'b', clean: [{ do: 'rest', text: 'x' }] }],
    ['last', { select: 'i' }],
  ]);
});

test("edits go with their list to the site's other pages, and not to its other lists", async () => {
  const seen = { url: URL, columns: ['name', 'price', 'link'] };
  const drafts = { chairs: { ...withPages(fresh(), { name: 'list', rows: 'tr' }), seen } };
  const on = (url, keys) => draftFor(drafts, { id: 'chairs' }, url, async () => previewOf(keys));
  expect(await on('https://shop.example/tables', ['name', 'price', 'link', 'sale'])).toBe('chairs');
  expect(await on('https://shop.example/customers', ['name', 'town', 'phone'])).toBeUndefined();
  expect(await on('https://other.example/chairs', seen.columns)).toBeUndefined();
  expect(await on(URL, [])).toBe('chairs');
});

test('a picked Next goes to the last page of its list, and to other lists only if they have it', async () => {
  const seen = { url: URL, columns: ['name', 'price'] };
  const drafts = { chairs: { ...withPages(fresh(), { name: 'list', rows: 'tr', next: { click: '.on' } }), seen } };
  const on = (url, control = null) => draftFor(drafts, {}, url, async () => ({ ...previewOf(seen.columns), control }));
  for (const end of ['?page=5', '/page/5/', '/5', '-5.html']) expect(await on(URL + end)).toBe('chairs');
  expect(await on('https://shop.example/tables', { label: 'On' })).toBe('chairs');
  expect(await on('https://shop.example/invoices')).toBeUndefined();
  expect(await on(`${URL}#/invoices`)).toBeUndefined();
});

test('edits do not go to a table that has another column in the place of one of theirs', async () => {
  const tableOf = (keys) => ({
    ...previewOf(keys),
    fields: Object.fromEntries(keys.map((key, x) => [key, { select: `td:nth-child(${x + 1})` }])),
  });
  const own = tableOf(['id', 'name', 'price', 'date']);
  const page = pinned({ name: 'list', rows: 'auto' }, own, 'tr');
  const drafts = { wares: { ...withPages(fresh(), page), seen: { url: URL, columns: columnMarks(own) } } };
  const on = (...keys) => draftFor(drafts, { id: 'wares' }, `${URL}?page=other`, async () => tableOf(keys));
  expect(await on('id', 'name', 'price', 'date', 'note')).toBe('wares');
  expect(await on('id', 'name', 'email', 'date')).toBeUndefined();
  expect(await on('id', 'price', 'name', 'date')).toBeUndefined();
});

test('a saved recipe that was opened is still there after a login', async () => {
  const older = { ...fresh(), changedAt: 1, seen: { url: URL, columns: [] } };
  const opened = { ...fresh(), startsHere: false, visit: { start: URL, url: 'https://shop.example/login' } };
  expect(await draftFor({ older, opened }, 'opened', URL, async () => previewOf(['name']))).toBe('opened');
});

test('recorded steps go along to any page while they are recorded, and afterwards only with their list', async () => {
  const drafts = { search: { ...fresh(), isRecorded: true, seen: { url: URL, columns: ['name', 'price'] } } };
  const on = (isRecording) =>
    draftFor(drafts, { id: 'search', isRecording }, `${URL}/orders`, async () => previewOf(['order']));
  expect([await on(true), await on(false)]).toEqual(['search', undefined]);
});

test('the edits of a page that is one row do not take over a list', async () => {
  const drafts = { item: { ...withPages(fresh(), { name: 'list' }), seen: { url: URL, columns: ['title', 'text'] } } };
  const on = (isList) => draftFor(drafts, { id: 'item' }, `${URL}/2`, async () => previewOf(['title', 'text'], isList));
  expect([await on(true), await on(false)]).toEqual([undefined, 'item']);
});

test.each([
  ['its own page', {}, `${URL}#top`, 'here'],
  ['another filter', {}, `${URL}?wood=oak`, 'elsewhere'],
  ['where its address redirected', { visit: { start: URL, url: `${URL}/` } }, `${URL}/`, 'here'],
])('a saved recipe on %s', (_, facts, url, kind) => {
  expect(startPlaceOf({ ...fresh(), startsHere: false, ...facts }, url).kind).toBe(kind);
});

test.each([
  ['Chairs – Page 2 – Oak & Co', 'Chairs – Oak & Co'],
  ['(3) Inbox', 'Inbox'],
  ['Front page 24 news', 'Front page 24 news'],
  ['shop.example/chairs', 'shop.example'],
  ['', 'shop.example'],
])('the title "%s" names a recipe "%s"', (title, name) => {
  expect(nameFromTitle(title, URL)).toBe(name);
  expect(onPage(fresh(), { url: URL, title }).recipe.name).toBe(name);
});

test('a list that shares edits is told whose they are, and can start fresh without harming them', async () => {
  const other = 'https://shop.example/tables';
  const preview = previewOf(['title', 'price']);
  const edited = changed(withHome(fresh(), { url: URL, title: 'Chairs' }), { options: { maxRows: 5 } });
  const chairs = { ...edited, seen: { url: other, columns: columnMarks(preview) } };
  const idAt = (drafts, url) => draftFor(drafts, {}, url, () => Promise.resolve(preview));
  expect(await idAt({ chairs }, `${other}?page=2`)).toBe('chairs');
  expect([otherHomeOf(chairs, other)?.name, otherHomeOf(chairs, `${URL}/page/2`)]).toEqual(['Chairs', undefined]);

  const drafts = withOwnDraft({ chairs }, 'chairs', 'tables', { url: other });
  const ids = await Promise.all([other, `${other}?page=2`, URL, `${URL}?page=2`].map((url) => idAt(drafts, url)));
  expect(ids).toEqual(['tables', undefined, 'chairs', 'chairs']);
  expect(drafts.chairs.options).toEqual({ maxRows: 5 });
});
