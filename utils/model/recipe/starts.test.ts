import { expect, test } from 'vitest';
import { recipeForAddress, Starts } from './starts';

const SHOP = 'https://shop.test/';
const startsOf = (start, inputs, steps) => new Starts({ version: 1, start, inputs, pages: [{ name: 'list', steps }] });
const all = (starts) => Array.from({ length: starts.count }, (_, i) => starts.at(i));
const tails = (starts) => all(starts).map(({ url }) => url.slice(SHOP.length));

test('the leftmost placeholder changes slowest, and values are encoded', () => {
  const starts = startsOf([`${SHOP}?q={word}&n={1..2}`, `${SHOP}last`], { word: ['a&b', 'zoë'] });
  expect(tails(starts)).toEqual(['?q=a%26b&n=1', '?q=a%26b&n=2', '?q=zo%C3%AB&n=1', '?q=zo%C3%AB&n=2', 'last']);
  expect(starts.at(2).inputs).toEqual({ word: 'zoë' });
});

test('an input used twice has one value at a time', () => {
  expect(tails(startsOf([`${SHOP}{n}/{n}`], { n: [1, 2] }))).toEqual(['1/1', '2/2']);
});

test('an input in a step gives a visit for each value, and a secret one does not', () => {
  const starts = startsOf([SHOP], { word: ['a', 'b'], key: { secret: true } }, [{ do: 'type', text: '{word}{key}' }]);
  expect(all(starts).map(({ inputs }) => inputs)).toEqual([{ word: 'a' }, { word: 'b' }]);
});

test('an empty input gives no address', () => {
  expect(tails(startsOf([`${SHOP}{n}`, `${SHOP}a`, `${SHOP}{n}`, `${SHOP}b`, `${SHOP}{n}`], { n: [] }))).toEqual([
    'a',
    'b',
  ]);
});

test('any of a trillion addresses is at hand', () => {
  const starts = startsOf([`${SHOP}{1..1000000}/{1..1000000}`]);
  expect(starts.at(starts.count - 2).url).toBe(`${SHOP}1000000/999999`);
});

test('sites leave out hosts with placeholders', () => {
  expect(startsOf(['https://www.shop.test:8080/{1..2}', 'https://{1..2}.shop.test/']).sites()).toEqual([
    'shop.test:8080',
  ]);
});

test('a plain address keeps its braces', () =>
  expect(tails(new Starts(recipeForAddress(`${SHOP}?q={a}`)))).toEqual(['?q={a}']));
