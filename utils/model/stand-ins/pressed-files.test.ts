import { expect, test } from 'vitest';
import { isNoFile } from './pressed-files';

test.each([
  ['application/pdf', 'a.pdf', '%PDF-1.7', false],
  ['text/html', undefined, '%PDF-1.7', false],
  ['text/csv', undefined, 'a,b\n1,2', false],
  ['application/json', 'a.json', '{"total":1}', false],
  ['application/xml', 'a.xml', '<?xml version="1.0"?><Invoice/>', false],
  ['application/vnd.ms-excel', 'a.xls', '<html><table>', false],
  ['text/plain', undefined, '-- Dump\n\nSET a;\nSET b;\nINSERT INTO c VALUES\n(1);', false],
  ['text/plain', undefined, 'Not ready.\nTry later.', true],
  ['text/plain', undefined, 'TypeError: no id\n at a\n at b\n at c\n at d', true],
  ['application/pdf', 'a.pdf', '', true],
  ['application/pdf', 'a.pdf', '<!doctype html><h1>Sorry', true],
  ['application/pdf', 'a.pdf', '{"error":"expired"}', true],
  ['text/plain', 'a.pdf', 'Not found', true],
  ['text/html', 'a.xls', '<html><input type="password">', true],
  ['text/html', undefined, 'Sorry', true],
  ['application/json', undefined, '{"ok":true}', true],
])('%s named %s that begins "%s" is no file: %s', (type, name, start, expected) => {
  expect(isNoFile({ type, name, start, size: start.length })).toBe(expected);
});
