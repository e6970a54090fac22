import { expect, test } from 'vitest';
import { recipeIdentity } from './identity';

const page = { name: 'list', rows: 'li', fields: { a: 'b', c: 'i' } };
const recipe = { version: 1, start: ['https://shop.test/{n}'], inputs: { n: [1] }, pages: [page] };
const identityWith = (changes) => recipeIdentity({ ...recipe, ...changes });

test.each([
  { name: 'mine', allow: ['other.test'], loggedIn: '#me' },
  { inputs: { n: ['1'] } },
  { pages: [{ fields: { a: { select: 'b' }, c: 'i' }, rows: 'li', name: 'list' }] },
])('%j is the same recipe', (changes) => expect(identityWith(changes)).toBe(identityWith({})));

test.each([
  { start: ['https://shop.test/'] },
  { inputs: { n: [2] } },
  { pages: [{ ...page, rows: 'p' }] },
  { pages: [{ ...page, fields: { c: 'i', a: 'b' } }] },
  { pages: [{ ...page, fields: undefined }] },
])('%j is another', (changes) => expect(identityWith(changes)).not.toBe(identityWith({})));
