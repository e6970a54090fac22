import { expect, test } from 'vitest';
import { headerPaging } from '../../engine/fetch/link-header';
import { addressAfter, jsonPaging } from './json-paging';

const HERE = 'https://api.test/items?size=20';
const pagingOf = (answer) => jsonPaging({ ...answer, items: [{ total: 5, next: '/no' }] }, HERE, 20);

test.each([
  [{ count: 250, next: 'https://api.test/items?page=2', previous: null }, 'https://api.test/items?page=2', 250],
  [{ links: { next: '/items?p=2' }, meta: { total: 45 } }, 'https://api.test/items?p=2', 45],
  [{ _links: { next: { href: '?p=2' } }, page: { totalElements: 45 } }, 'https://api.test/items?p=2', 45],
  [{ '@odata.nextLink': '/items?$skip=20', '@odata.count': 45 }, 'https://api.test/items?$skip=20', 45],
  [{ nextPageToken: 'a b' }, `${HERE}&pageToken=a+b`, null],
  [{ has_more: true, next_cursor: 'x' }, `${HERE}&cursor=x`, null],
  [{ pagination: { next_page: 2 } }, `${HERE}&page=2`, null],
  [{ page: 1, total_pages: 3, count: 20 }, `${HERE}&page=2`, null],
  [{ skip: 0, limit: 20, total: 194 }, `${HERE}&skip=20`, 194],
  [{ order: { total: 999 } }, null, null],
])('%j leads to %s, with a total of %s', (answer, nextUrl, total) => {
  expect(pagingOf(answer)).toMatchObject({ nextUrl, total });
});

test.each([
  [{ next: null }, 'end'],
  [{ has_more: false, next_cursor: 'x' }, 'end'],
  [{ page: 3, total_pages: 3 }, 'end'],
  [{ has_more: true }, 'more'],
  [{}, null],
])('%j declares %s, and has no next page', (answer, declared) => {
  expect(pagingOf(answer)).toMatchObject({ nextUrl: null, declared });
});

test.each([
  [
    { link: '</a?x=1,2>; rel="prev", </items?page=3>; title="a, b"; rel="next last"' },
    'https://api.test/items?page=3',
    true,
  ],
  [{ link: '<?page=1>; rel=first' }, null, true],
  [{ link: '</style.css>; rel=preload' }, null, false],
])('the header %j leads to %s', (headers, nextUrl, namesPages) => {
  const paging = headerPaging(new Headers({ ...headers, 'x-total-count': '45', 'x-total-pages': '3' }), HERE);
  expect(paging).toEqual({ nextUrl, namesPages, total: 45 });
});

test.each([
  ['?_start=0&_limit=20', 20, 45, '?_start=20&_limit=20'],
  ['?offset=40', 5, 45, null],
  ['?page=2', 20, 45, '?page=3'],
  ['?page=2', 20, 40, null],
  ['?page=0', 20, 20, null],
  ['?offset=0', 20, null, null],
  ['?limit=20', 20, 45, null],
])('after %s, with %i rows of %s, comes %s', (query, count, total, next) => {
  expect(addressAfter(`https://api.test/${query}`, count, total)).toBe(next && `https://api.test/${next}`);
});
