import { expect, test, vi } from 'vitest';
import { AnchoredPages, mayReadFragment } from './anchored-pages';

test('a page is read once for all its anchors', async () => {
  const read = vi.fn(async (address) => ({ address }));
  const pages = new AnchoredPages();
  const all = await Promise.all(['/a#1', '/a#2', '/b#1'].map((url) => pages.get(url, read)));
  expect([all.map(({ address }) => address), read.mock.calls]).toEqual([
    ['/a', '/a', '/b'],
    [['/a'], ['/b']],
  ]);
});

test.each([
  ['<h1>Seller</h1>', false],
  ['<script src="/a.js"></script>', true],
  ['<body onload="show()">', true],
  ['<style>div:target{display:block}</style>', true],
])('%s may read its fragment: %s', (html, may) => expect(mayReadFragment(new TextEncoder().encode(html))).toBe(may));
