// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { hasLostPictures } from './row-states';

test('a row that is drawn again without its picture keeps it, and one that gets a picture or new text is read again', () => {
  const record = [document.createElement('li')];
  const shown = (id, ...pictures) => ({ id, pictures, record });
  expect(hasLostPictures(shown('a', '/a.png'), shown('a'))).toBe(true);
  expect(hasLostPictures(shown('a'), shown('a', '/a.png'))).toBe(false);
  expect(hasLostPictures(shown('a', '/a.png'), shown('b'))).toBe(false);
});
