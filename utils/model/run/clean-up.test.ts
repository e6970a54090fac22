import { expect, test } from 'vitest';
import { finishRecords } from './finish-records';
import { textCleaner } from '../recipe/clean';

test.each([
  ['before', 'out of', '4.5 out of 5', '4.5'],
  ['before', ',', 'Leeds', 'Leeds'],
  ['after', 'by', 'Baby steps BY Ann', 'Ann'],
  ['after', 'by', 'Anonymous', 'Anonymous'],
  ['rest', ' ', 'Ann van Dyke', 'van Dyke'],
  ['rest', ' ', 'Ann', ''],
  ['remove', 'in', 'Pine in stock', 'Pine stock'],
  ['remove', 'kg', '12kg', '12'],
  ['remove', '1', '1 of 10', 'of 10'],
  ['remove', '(new)', 'Lamp (new)', 'Lamp'],
  ['remove', '$', '$12', '12'],
  ['remove', '件', '3件在库', '3在库'],
  ['before', ' - ', 'Oak\u00a0- large', 'Oak'],
])('%s "%s" turns "%s" into "%s"', (action, text, given, expected) => {
  expect(textCleaner([{ do: action, text }])(given)).toBe(expected);
});

test('a field is cleaned before it is converted, and is empty if nothing is left', async () => {
  const page = { name: 'list', fields: { stars: { type: 'number', clean: [{ do: 'before', text: 'out of' }] } } };
  const records = ['4.5 out of 5', 'out of 5'].map((stars) => ({ id: stars, values: { stars } }));
  const finished = await finishRecords({ records, url: 'https://shop.example/', language: 'en' }, page);
  expect(finished.map(({ values }) => values.stars)).toEqual([4.5, null]);
});
