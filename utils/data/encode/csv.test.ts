import { expect, test } from 'vitest';
import { bytesOf, tableWith } from '../../testing/tables';
import { FORMATS } from '../export/formats';
import { csvLine, csvOptionsFor } from './csv';

test.each([
  ['a;=1+1', ',', `"a;'=1+1"`],
  ['a\t@SUM(1)', ',', `"a\t'@SUM(1)"`],
  ['a,-1+1', ';', `"a,'-1+1"`],
  ['a| =A1', ',', `a| '=A1`],
  ['a;"=A1', ',', `"a;""'=A1"`],
  ["a\n+cmd|'/c x'!A0", ',', `"a\n'+cmd|'/c x'!A0"`],
])('%j holds no formula, however the file is split', (text, separator, cell) =>
  expect(csvLine([text], { separator })).toBe(`${cell}\r\n`),
);

test.each(['To do:\n- milk (2)', 'Hi, @ada', 'https://a.test/?ll=1.5,-2.5&sort=a,-b', 'Ada, +1-555-0100', 'a;=b'])(
  '%j stays as it is between semicolons',
  (text) => expect(csvLine([text], { separator: ';' })).toBe(`"${text}"\r\n`),
);

test.each([
  ['csv', { separator: ';', decimal: 'comma' }, '-12,125;v1.2;"1,5 | 2"'],
  ['csv', { decimal: 'comma' }, '"-12,125",v1.2,"1,5 | 2"'],
  ['tsv', { decimal: 'comma' }, '-12,125\tv1.2\t"1,5 | 2"'],
  ['csv', { separator: ';' }, '-12.125;v1.2;1.5 | 2'],
])('the decimal mark in %s with %j', async (ending, options, line) => {
  const table = tableWith({ a: 'number', b: 'text', c: 'number' }, [[-12.125, 'v1.2', [1.5, 2]]]);
  expect(String(await bytesOf(FORMATS[ending].write(table, options))).split('\r\n')[1]).toBe(line);
});

test('an unknown decimal mark is refused', () =>
  expect(bytesOf(FORMATS.csv.write(tableWith({}, []), { decimal: ',' }))).rejects.toThrow('"point" or "comma"'));

test.each([
  ['de-DE', ';', 'comma'],
  ['pt-BR', ';', 'comma'],
  ['en-GB', ',', 'point'],
  ['ja', ',', 'point'],
])('%s is offered %j and a decimal %s', (locale, separator, decimal) =>
  expect(csvOptionsFor(locale)).toEqual({ separator, decimal }),
);
