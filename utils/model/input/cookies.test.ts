import { expect, test } from 'vitest';
import { readCookies, writeCookies } from './cookies';

const SESSION = {
  name: 'sid',
  value: 'a=b',
  domain: 'shop.test',
  hostOnly: true,
  path: '/',
  secure: false,
  httpOnly: true,
};
const LASTING = { ...SESSION, hostOnly: false, secure: true, httpOnly: false, expires: 1900000000 };

test.each(['\t', '  '])('reads cookies.txt divided by %j', (gap) => {
  const text =
    '# Netscape HTTP Cookie File\r\n\r\n#HttpOnly_shop.test FALSE / FALSE 0 sid a=b\r\n.shop.test TRUE / TRUE 1900000000 sid a=b\r\n';
  expect(readCookies(text.replaceAll(' ', gap))).toEqual([SESSION, LASTING]);
});

test('a value may be empty or hold spaces', () => {
  const lines = ['a\t', 'b', 'c d\tx y\t'].map((end) => `127.0.0.1\tFALSE\t/\tFALSE\t0\t${end}`);
  expect(readCookies(lines.join('\n')).map(({ name, value }) => [name, value])).toEqual([
    ['a', ''],
    ['b', ''],
    ['c d', 'x y'],
  ]);
});

const common = { name: 'sid', value: 'a=b', domain: '.shop.test', path: '/', secure: true };

test.each([
  [
    'an extension',
    [{ ...common, hostOnly: false, expirationDate: 1900000000, sameSite: 'no_restriction', storeId: null }],
  ],
  ['Playwright', { cookies: [{ ...common, expires: 1900000000, sameSite: 'None' }], origins: [] }],
  ['a tool that counts milliseconds', [{ ...common, expiry: 1900000000000, sameSite: 'none' }]],
])('reads the JSON of %s', (_, data) =>
  expect(readCookies(JSON.stringify(data))).toEqual([{ ...LASTING, sameSite: 'None' }]),
);

test("reads Puppeteer's session cookies", () => {
  const cookie = {
    name: 'sid',
    value: 'a=b',
    url: 'http://shop.test:8080/in',
    httpOnly: true,
    expires: -1,
    sameSite: 'unspecified',
  };
  expect(readCookies(JSON.stringify([cookie]))).toEqual([SESSION]);
});

test.each([[[]], [[SESSION, LASTING, { ...SESSION, domain: '[::1]', sameSite: 'Lax' }]]])(
  'reads back what it writes',
  (cookies) => {
    expect(readCookies(writeCookies(cookies))).toEqual(cookies);
  },
);

test.each([
  ['sid=hunter2; theme=dark', 'line 1: not a cookie'],
  ['[{"name":"sid","value":"hunter2"}]', 'cookie 1: it has no domain'],
  ['[{"name":"sid","value":hunter2}]', 'line 1, column 24'],
  ['{"data":"hunter2"}', 'expected a list'],
  ['# nothing', 'no cookies'],
  ['shop.test\tFALSE\t/\tFALSE\t0\tsid\thunter2;', 'line 1: a name or a value'],
])('refuses %j without showing a value', (text, message) => {
  expect(() => readCookies(text)).toThrow(message);
  expect(() => readCookies(text)).not.toThrow('hunter2');
});
