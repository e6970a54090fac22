import { expect, test } from 'vitest';
import { detectedKey, storedKeyOf } from '../../model/recipe/fields';
import { Secrets } from './secrets';

const KEY = 'k3y +/&ü"9071';
const secrets = new Secrets({ key: KEY });
const once = encodeURIComponent(KEY);

test.each([
  [`Results for ${KEY}.`, 'Results for ***key***.'],
  [`/a?k=${once}&n=2`, '/a?k=***key.1***&n=2'],
  [`/a?${new URLSearchParams({ k: KEY })}`, '/a?k=***key.1***'],
  [`/a?k=${once.toLowerCase()}`, '/a?k=***key.1***'],
  [`/go?to=${encodeURIComponent(`/a?k=${once}`)}`, '/go?to=%2Fa%3Fk%3D***key.2***'],
  ['<input value="k3y +/&amp;&#252;&quot;9071">', '<input value="***key***">'],
  ['{"k":"k3y +\\/&\\u00FC\\"9071"}', '{"k":"***key***"}'],
  [`/a?t=${Buffer.from(KEY).toString('base64url')}`, '/a?t=***key-b64***'],
])('%s is masked', (text, masked) => expect(secrets.mask(text).replace('b64url', 'b64')).toBe(masked));

test('a masked address can be loaded again', () => {
  const urls = [`https://a.test/?k=${once}`, `https://a.test/?to=${encodeURIComponent(`/a?k=${once}`)}`];
  expect(secrets.unmask(secrets.mask({ urls }))).toEqual({ urls });
});

test('a short secret is masked as a parameter and in messages, and is otherwise data', () => {
  const short = new Secrets({ password: 'admin' });
  const row = { user: 'admin', link: 'https://a.test/admin/?pw=admin&as=administrator' };
  expect(short.mask(row)).toEqual({ ...row, link: 'https://a.test/admin/?pw=***password***&as=administrator' });
  expect(short.redact('admin failed at /?pw=admin')).toBe('*** failed at /?pw=***password***');
});

test("Gleaner's own keys stay, while a column of the same name is masked", () => {
  const zeros = new Secrets({ pin: '00000000' });
  const page = { task: 'a0000000000000000', records: [{ id: '00000000', values: { id: '00000000' } }] };
  expect(zeros.mask(page)).toEqual({ ...page, records: [{ id: '00000000', values: { id: '***pin***' } }] });
});

test('masking twice changes nothing, also where the secret is its own name', () => {
  const named = new Secrets({ password: 'password' });
  expect(named.mask(named.mask('?p=password'))).toBe('?p=***password***');
});

test('a heading that holds the secret is masked in the keys of columns, which still find their values', () => {
  const key = `[Balance of ${KEY}]`;
  const memory = {
    omitted: { [`${key}@words`]: KEY },
    cells: { [key]: null },
    merged: { [key]: key },
    rare: { [key]: KEY },
  };
  const columns = [{ key, name: KEY, kind: 'text', memory }];
  const stored = secrets.mask({ columns });
  expect(JSON.stringify(stored)).not.toContain('9071');
  expect(storedKeyOf(secrets.mask(stored).columns[0])).toBe(detectedKey(key));
  expect(secrets.unmask(stored)).toMatchObject({ columns });
});
