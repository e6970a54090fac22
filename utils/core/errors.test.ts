import { expect, test } from 'vitest';
import { InputError, messageOf } from './errors';

test.each([
  ['bob:pw@a.test/x cannot be read', '***@a.test/x cannot be read'],
  ['http://bob:p#w/1@a.test/x is not valid', 'http://***@a.test/x is not valid'],
  ['line 3: "htp://bob@b.test:p@w@a.test" is not', 'line 3: "htp://***@a.test" is not'],
])('the message %s loses its password', (given, shown) => expect(new InputError(given).message).toBe(shown));

test.each(['https://a.test:81/@ann', '"mailto:ann@a.test"', 'line 2: ann@a.test', 'C:\\@work\\a.csv'])(
  'the message %s stays',
  (given) => expect(new InputError(given).message).toBe(given),
);

test.each([
  new DOMException('', 'QuotaExceededError'),
  new Error('DataError Failed to write blobs (IOError)'),
  Object.assign(new Error('Transaction aborted'), { inner: new DOMException('', 'QuotaExceededError') }),
])('%s is called a full disk', (error) => expect(messageOf(error)).toMatch(/^The disk is full\. Free some space/));

test('an address that holds the word quota is no full disk', () => {
  expect(messageOf(new Error('https://shop.test/quota failed'))).toBe('https://shop.test/quota failed');
});
