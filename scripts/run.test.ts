import { expect, test } from 'vitest';
import { spawnable } from './run.js';

test('on Windows, a path with spaces stays one argument', () => {
  const args = ['--path', 'C:\\Users\\Ada King\\R&D\\', '', 'a"b'];
  expect(spawnable('browsers', args, true)).toEqual(['browsers --path "C:\\Users\\Ada King\\R&D\\\\" "" "a""b"', []]);
  expect(spawnable('browsers', args, false)).toEqual(['browsers', args]);
});
