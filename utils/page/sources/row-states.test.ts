// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { onlyMoved, hasLostPictures, REVISED } from './row-states';

test('a row that is drawn again without its picture keeps it, and one that gets a picture or new text is read again', () => {
  const record = [document.createElement('li')];
  const shown = (id, ...pictures) => ({ id, pictures, record });
  expect(hasLostPictures(shown('a', '/a.png'), shown('a'))).toBe(true);
  expect(hasLostPictures(shown('a'), shown('a', '/a.png'))).toBe(false);
  expect(hasLostPictures(shown('a', '/a.png'), shown('b'))).toBe(false);
});

test.each([
  ['abc', 'abcd', true],
  ['abcd', 'bc', true],
  ['abc', '', true],
  ['abc', 'abX', false],
  ['abc', 'aXbc', false],
  ['abc', 'Xabc', false],
  ['', 'a', true],
])('from the rows "%s" to "%s", the list has only moved: %s', (before, after, expected) => {
  expect(onlyMoved([...before], [...after])).toBe(expected);
});

test('a row that changed after it was read is no move', () => expect(onlyMoved([], [REVISED])).toBe(false));
