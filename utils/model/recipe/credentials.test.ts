import { expect, test } from 'vitest';
import { whyNotInStore, cookieStoreOf } from '../run/cookie-store';
import { splitCredentials } from './credentials';
import { recipeForMap } from './kinds';
import { recipeForAddress } from './starts';

test.each([
  ['https://ann:p%40ss:1@www.a.test/x?to=b@c', 'https://www.a.test/x?to=b@c', { 'a.test': ['ann', 'p@ss:1'] }],
  ['http://ann@b.test:pw%@a.test:81/{1..3}', 'http://a.test:81/{1..3}', { 'a.test:81': ['ann@b.test', 'pw%'] }],
  ['https://a.test/@ann', 'https://a.test/@ann', {}],
])('the name and password leave %s', (given, bare, expected) => {
  const { recipe, credentials } = splitCredentials({ ...recipeForAddress(bare), start: [given] });
  expect(recipe.start).toEqual([bare]);
  expect(Object.entries(credentials).map(([site, one]) => [site, Object.values(one)])).toEqual(
    Object.entries(expected),
  );
});

test('a private window or a container reads pages, and refuses what only a fetch can do', () => {
  const tabs = [{ incognito: true }, { cookieStoreId: 'firefox-container-2' }, { cookieStoreId: 'firefox-default' }];
  expect(tabs.map(cookieStoreOf)).toEqual(['private', 'firefox-container-2', undefined]);
  expect(whyNotInStore(recipeForAddress('https://a.test/'), { cookieStore: 'private' })).toBeUndefined();
  expect(whyNotInStore(recipeForMap('https://a.test/'), { cookieStore: 'firefox-container-2' })).toMatch(
    /cannot map a site with the login of a container/,
  );
});

test('two accounts on one site are refused', () => {
  const recipe = { ...recipeForAddress('https://a.test/'), start: ['https://ann:1@a.test/', 'https://joe:2@a.test/b'] };
  expect(() => splitCredentials(recipe)).toThrow('two accounts on a.test');
});
