import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import { draftFor } from './draft-choice';
import { changed, draftOf, editsOfSaved, enteredIn, freshDraft, hashOfStarts } from './drafts';
import { lastingDrafts } from './lasting-drafts';
import { secretNameOf, withRecorded } from './steps';

const URL = 'https://shop.example/chairs';
const DAY_MS = 86_400_000;
const fresh = freshDraft(URL);
const limited = (draft) => changed(draft, { options: { ...DEFAULT_OPTIONS, maxRows: 5 } });
const withRecipe = (draft, parts) => changed(draft, { recipe: { ...draft.recipe, ...parts }, startsHere: false });
const onDisk = (draft) => lastingDrafts({ draft }, Date.now());
const typing = (text) => ({ do: 'type', select: 'input', text });

test('only recent, unsaved edits of an ordinary window are kept', () => {
  const saved = draftOf(editsOfSaved({ id: 1, recipe: fresh.recipe }), URL);
  const drafts = {
    fresh,
    saved,
    edited: limited(fresh),
    editOfSaved: limited(saved),
    private: { ...limited(fresh), isPrivate: true },
    old: { ...limited(fresh), changedAt: Date.now() - 31 * DAY_MS },
  };
  expect(Object.keys(lastingDrafts(drafts, Date.now()))).toEqual(['edited', 'editOfSaved']);
});

const typed = withRecipe(fresh, { pages: [{ name: 'list', steps: [typing('swordfish')] }] });
const secret = withRecipe(fresh, {
  pages: [{ name: 'list', steps: [typing('{pin}')] }],
  inputs: { pin: { secret: true } },
});

test.each([
  ['an address', withRecipe(fresh, { start: ['https://ada:swordfish@shop.example/'] })],
  ['a step that was removed', withRecipe(typed, { pages: [{ name: 'list' }] })],
  ['the steps of another list', { ...secret, otherLists: { other: typed.recipe.pages } }],
  ['where a form led', { ...secret, seen: { url: `${URL}?pin=swordfish` }, ledTo: { url: `${URL}?pin=swordfish` } }],
])('a password in %s is not kept', (_, draft) => {
  expect(JSON.stringify(draft)).toContain('swordfish');
  expect(onDisk(draft)).toHaveProperty('draft');
  expect(JSON.stringify(onDisk(draft))).not.toContain('swordfish');
});

const withEntered = (draft, entered) => ({
  ...draft,
  entered: { startsHash: hashOfStarts(draft.recipe.start), ...entered },
});

test('pasted lines that were left out are kept through edits, without any password', () => {
  const lines = (login) =>
    `Jugs\thttps://${login}shop.example/\nMugs\tn/a\n${login}shop.example:x\nmailto:jo@shop.example`;
  const entered = (login) => ({ text: lines(login), notes: [`line 3 "${login}shop.example:x"`] });
  const pasted = withRecipe(fresh, { start: ['https://ada:swordfish@shop.example/'] });
  const { draft } = onDisk(limited(withEntered(pasted, entered('ada:swordfish@'))));
  expect(enteredIn(draft)).toMatchObject(entered(''));
  expect(JSON.stringify(draft)).not.toContain('swordfish');
});

test('a text without any address is kept, though it changed nothing', () => {
  const entered = { text: 'n/a', fault: 'No line is an address.' };
  expect(enteredIn(onDisk(withEntered(fresh, entered)).draft)).toMatchObject(entered);
});

test('a draft that is kept without its addresses is found at its start', async () =>
  expect(await draftFor(onDisk(secret), {}, URL, () => Promise.reject(new Error('not looked at')))).toBe('draft'));

test('a password stays secret when the page shows it', () => {
  expect(withRecorded(secret.recipe, 0, typing('swordfish'))).toEqual(secret.recipe);
  const names = ['user_password', 'otp', 'cardNumber', 'q', 'postcode', 'hotpot'];
  expect(names.filter((name) => secretNameOf({ step: typing('x'), name }))).toEqual(names.slice(0, 3));
});
