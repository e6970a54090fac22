// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../testing/dom';
import { findControl } from './control';

test.each([
  ['2 3', 1, '2'],
  ['1 3', 2, '3'],
  ['1 2', 3, undefined],
  ['[1] [2] [3] [1] [2] [3]', 2, '[3]'],
  ['1 2 …', 3, '…'],
  ['6 7', 1, '6'],
  ['6', 9, '6'],
])('of the named controls %s, page %i leads on by %s', (labels, pageNumber, expected) => {
  const controls = labels.split(' ').map((label) => `<i class="go">${label}</i>`);
  const doc = parse(`<div class="steps">${controls.join(' ')}</div>`);
  const control = findControl(doc, { click: '.go' }, { url: 'https://shop.test/', records: [], pageNumber });
  expect(control?.label).toBe(expected);
});
