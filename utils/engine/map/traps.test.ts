import { expect, test } from 'vitest';
import { isEndless, trailBelow } from './traps';

const SITE = 'https://shop.test';

/** How many pages of a chain are read, up to 100. `pathsOn(n)` gives page n's own path, then its other links. */
function chainLength(pathsOn) {
  const urlsOn = (n) => pathsOn(n).map((path) => SITE + path);
  let trail = {};
  for (let n = 1; n < 100; n++) {
    const [url, ...links] = urlsOn(n);
    const [next] = urlsOn(n + 1);
    trail = trailBelow(trail, url, [next, ...links]);
    if (isEndless(next, trail)) return n;
  }
  return 100;
}

test.each([
  ['a calendar', 12, (n) => [`/calendar?month=${n}`]],
  ['a calendar with events', 12, (n) => [`/calendar?month=${n}`, `/talk/${n}`]],
  ['pages that only link onward', 50, (n) => [`/chapter/${n}`]],
  ['a list that links to items', 100, (n) => [`/list/${n}`, `/item/${n}`]],
])('of %s, %i pages are read', (_, length, pathsOn) => {
  expect(chainLength(pathsOn)).toBe(length);
});

test.each([
  ['a segment twice', false, '/a/b/a'],
  ['a segment three times', true, '/a/b/a/b/a'],
  ['a number three times', false, '/1/1/1'],
  ['over 2,000 characters', true, `/${'a'.repeat(2000)}`],
])('a path with %s is a trap: %s', (_, isTrap, path) => {
  expect(isEndless(SITE + path, {})).toBe(isTrap);
});
