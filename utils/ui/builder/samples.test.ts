import { expect, test } from 'vitest';
import { samplesOf } from './samples';

test.each([
  ['keep repeats', ['2', '8', '2', '1'], ['2', '8', '2']],
  ['keep the place of a missing value', ['a', null, 'b', 'c'], ['a', '–', 'b']],
  ['come from later rows where the first have none', [null, null, null, 'a', null, 'b', 'c'], ['…', 'a', 'b']],
  ['are none in an empty column', [null, null], []],
])('samples %s', (_, values, samples) => {
  expect(samplesOf(values)).toEqual(samples);
});
