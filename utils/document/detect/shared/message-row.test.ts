// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { NO_PROFILE } from '../../../model/reading/profile';
import { pageWith } from '../../../testing/lists';
import { readParsed } from '../../parsed/read-parsed';

const HEADERS = '<tr><th>Name</th><th>Town</th></tr>';
const across = (text: string): string => `<tr><td colspan="2">${text}</td></tr>`;
const headed = (rows: string): string => `<thead>${HEADERS}</thead><tbody>${rows}</tbody><tfoot>${HEADERS}</tfoot>`;

test.each([
  ['a message', headed(across('No users found.')), 0],
  ['a message in any words', headed(across('Ei käyttäjiä')), 0],
  ['a message without headers', across('No results'), 0],
  ['one record', headed('<tr><td>Ada</td><td>Leeds</td></tr>'), 1],
  ['one record that a table lays out', across('Ada of Leeds'), 1],
  ['a wide row among others', headed(`<tr><td>Ada</td><td>Leeds</td></tr>${across('Guest')}`), 2],
])('the rows of a table with %s', (_, content, count) => {
  const { records } = readParsed(pageWith(`<table>${content}</table>`), 'https://shop.test/a', {
    page: { name: 'list', rows: 'tbody > tr', fields: { name: { select: 'td' } } },
    learned: NO_PROFILE,
    pageNumber: 1,
  });
  expect(records).toHaveLength(count);
});
