import { expect, test } from 'vitest';
import { scrubbedValue, withoutTokens } from './scrub';

test.each([
  ['https://ann:p%40ss@shop.test/a', 'https://shop.test/a'],
  ['https://shop.test/?page=2&api_key=abc&q=mug', 'https://shop.test/?page=2&api_key=***&q=mug'],
  ['https://shop.test/a;jsessionid=12AB?x=1', 'https://shop.test/a;jsessionid=***'],
  ['https://shop.test/#access_token=abc&x=1', 'https://shop.test/#access_token=***&x=1'],
  ['https://shop.test/?X-Amz-Signature=ab12&_wpnonce=9f', 'https://shop.test/?X-Amz-Signature=***&_wpnonce=***'],
  ['https://shop.test/?next=%2Fa%3Ftoken%3Dabc', 'https://shop.test/?next=***'],
  ['https://shop.test/reset/9f86d081884c7d659a2feaa0c55ad015', 'https://shop.test/reset/***'],
  ['sent eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln as Bearer abc123def456', 'sent *** as Bearer ***'],
  ['{"csrfToken": "a\\"b", "code": "DE"}', '{"csrfToken": "***", "code": "DE"}'],
])('%s', (text, shown) => expect(withoutTokens(text)).toBe(shown));

test.each([
  'https://shop.test/list?page=2&sort=price&next=%2Fa%3Fpage%3D3',
  'https://shop.test/the-10-best-mugs-of-2026-and-where-to-buy-them',
  'https://social.test/@ann/posts?cursor=15',
  'Basic information about the page',
])('%s stays', (text) => expect(withoutTokens(text)).toBe(text));

test('a value is scrubbed all through, and cut to a size', () => {
  const { list, text } = scrubbedValue({ list: Array(99).fill({ url: '/a?sid=1' }), text: 'a '.repeat(9000) });
  expect([list.length, list[0], text.length]).toEqual([30, { url: '/a?sid=***' }, 1000]);
});
