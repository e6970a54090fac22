import { expect, test } from 'vitest';
import { redirectDelayMs } from './refresh';

test.each([
  ['3; url=/next', 3000],
  ["0;URL='next?a=1'", 0],
  ['2, /next', 2000],
  ['5', undefined],
  ['5; url=/list#top', undefined],
  ['900; url=/logout', undefined],
  ['3; url=/setup.zip', undefined],
])('the refresh %j leads on after %s ms', (refresh, delayMs) => {
  expect(redirectDelayMs(refresh, 'https://shop.test/list')).toBe(delayMs);
});
