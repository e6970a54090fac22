import { expect, test } from 'vitest';
import { isFailedUpgrade } from './navigation-error';

test("only the browser's own try at HTTPS is a failed upgrade", () => {
  const failed = { url: 'https://alder.test/', error: 'net::ERR_CERT_COMMON_NAME_INVALID' };
  expect(isFailedUpgrade('http://alder.test/', failed)).toBe(true);
  expect(isFailedUpgrade('https://alder.test/', failed)).toBe(false);
  expect(isFailedUpgrade('http://birke.test/', failed)).toBe(false);
  expect(isFailedUpgrade('http://alder.test/', { ...failed, redirectedFrom: 'http://alder.test/' })).toBe(false);
});
