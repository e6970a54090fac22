import { expect, test } from 'vitest';
import { RefreshPace } from './refresh-pace';

test('a page that changes by itself is refreshed more and more seldom, until the user touches it', () => {
  const pace = new RefreshPace();
  const seconds = Array.from({ length: 130 }, (_, i) => i + 1);
  expect(seconds.filter((second) => pace.take(second * 1000))).toEqual([1, 2, 6, 14, 30, 62, 122]);
  pace.touch();
  expect(pace.take(131_000)).toBe(true);
});
