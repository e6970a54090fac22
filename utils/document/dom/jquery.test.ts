// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { inCss } from '../../core/jquery-syntax';
import { parse } from '../../testing/dom';
import { byJquery } from './jquery';

const doc = parse(`<h1 id="h">Shop</h1>
  <ul id="u"><li id="a" data-n="1"><b id="x">Men's (new)</b></li><li id="b" hidden>Hats, caps</li></ul>
  <ul id="v"><li id="c" data-n="2"><b id="y">Kids</b></li><li id="d"></li></ul>`);
const ids = (scope, selector) =>
  byJquery(scope, selector)
    .map(({ id }) => id)
    .join('');

test.each([
  ['ul li:first', 'a'],
  ['ul:last li', 'cd'],
  ['li:eq(2)', 'c'],
  ['li:eq(-1)', 'd'],
  ['li:nth(1)', 'b'],
  ['li:eq(9)', ''],
  ['li:lt(2)', 'ab'],
  ['li:gt(0):odd', 'c'],
  ['li:even', 'ac'],
  ['li:first-child', 'ac'],
  ['li:visible', 'acd'],
  ['li:hidden', 'b'],
  ['li:parent', 'abc'],
  ["li:contains(Men's (new))", 'a'],
  ['li:contains("Hats, caps")', 'b'],
  ["b:contains('Men\\'s')", 'x'],
  ['li:contains(kids)', ''],
  ['ul:has(b:contains(Kids)) > li:last', 'd'],
  ['li:not(:contains(Kids)):not(:first)', 'bd'],
  ['li:not(ul:first li)', 'cd'],
  ['li:contains(Kids) + li', 'd'],
  [':header ~ ul', 'uv'],
  ['li:last, h1, li:eq(3)', 'hd'],
  ['li[data-n=2]', 'c'],
  ['li[data-n!=2]', 'abd'],
])('%s finds "%s"', (selector, found) => expect(ids(doc, selector)).toBe(found));

test.each([
  ['> b', 'y'],
  ['ul b', ''],
  ['+ li', 'd'],
  [':scope:contains(Kids)', 'c'],
  [':root h1', 'h'],
  [':closest(ul) li:last', 'd'],
  [':closest(ul:first)', ''],
])('from a record, %s finds "%s"', (selector, found) => expect(ids(doc.getElementById('c'), selector)).toBe(found));

test.each(['', 'li >', 'li:has(b', 'li)', 'li:nonsense'])('%j is refused', (selector) =>
  expect(() => byJquery(doc, selector)).toThrow(),
);

test.each([
  ['ul>li:not(.a,.b)', 'ul > li:not(.a, .b)'],
  ['.md\\:first a[href=/x]', '.md\\:first a[href="/x"]'],
  ['#\\31 0 b', '#\\31 0 b'],
  ['a[title=":first"]', 'a[title=":first"]'],
  ['li:not(:first)', undefined],
  ['a:has(b:has(i))', undefined],
])('%s in plain CSS is %s', (selector, css) => expect(inCss(selector)).toBe(css));
