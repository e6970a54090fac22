// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { hash } from '../../core/hash';
import { TakenIds } from '../../page/sources/taken-ids';
import { parse } from '../../testing/dom';
import { identify, disambiguate } from './identity';

const tiles = (sources, words = () => 'Download') => [
  ...parse(sources.map((source, i) => `<p><img src="${source}">${words(i)}</p>`).join('')).querySelectorAll('p'),
];
const shown = (elements) => disambiguate(elements.map((element) => ({ ...identify([element]), record: [element] })));
const ids = (records) => records.map(({ id }) => id);
const idsOf = (...args) => ids(shown(tiles(...args)));

test('rows that differ only in pictures have ids of their own', () => {
  const pages = [idsOf(['/1.jpg', '/2.jpg']), idsOf(['/3.jpg', '/4.jpg']), idsOf(['/img?id=5', '/img?id=6'])];
  expect(new Set(pages.flat()).size).toBe(6);
});

test('rows with words of their own keep their ids, whatever their pictures', () => {
  const words = (i) => `Mug ${i}`;
  expect(idsOf(['/1.jpg', '/2.jpg'], words)).toEqual(idsOf(['/wait.gif', '/wait.gif'], words));
});

test('signatures and times in addresses do not change an id', () => {
  expect(idsOf(['/1.jpg?k=a', '/2.jpg?k=b'])).toEqual(idsOf(['/1.jpg?k=c', '/2.jpg?k=d']));
  const wordless = (query) => idsOf([`/img?id=1&${query}`], () => '');
  expect(wordless('sig=a&t=1760000000')).toEqual(wordless('sig=b&t=1760000009'));
});

test('a row that was given out keeps its id when its picture loads, but not when another replaces it', () => {
  const elements = tiles(['/1.jpg', '/wait.gif', '/wait.gif']);
  const first = shown(elements);
  const taken = new TakenIds();
  taken.add(first);
  const idsWith = (source) => {
    elements[1].firstChild.src = source;
    return ids(taken.restore(shown(elements)));
  };
  expect(idsWith('/2.jpg')).toEqual(ids(first));
  expect(idsWith('/9.jpg')[1]).not.toBe(first[1].id);
});

const rowWith = (href) => identify([parse(`<p>Mug <a href="https://shop.test${href}">Bin</a></p>`).querySelector('p')]);

test.each([
  '/post?id=ROW&do=bin&_wpnonce=TOKEN',
  '/post?csrf=TOKEN&id=ROW#top',
  '/post/ROW/bin?token=TOKEN',
  '/index?post=ROW;sesc=TOKEN',
])('a new login changes no row that links to %s', (href) => {
  const [before, after, other] = [
    ['1', 'a41f09c2d7'],
    ['1', '77be0d13fa'],
    ['2', 'a41f09c2d7'],
  ].map(([row, token]) => rowWith(href.replace('ROW', row).replace('TOKEN', token)));
  expect(after).toEqual({ ...before, content: { ...before.content, formerId: expect.any(String) } });
  expect(other.id).not.toBe(before.id);
});

test.each(['/share?token=', '/commit?repo=tea&hash=', '/list?q=tea&page_token='])('%s tells rows apart', (href) => {
  expect(rowWith(`${href}a41f09c2`).id).not.toBe(rowWith(`${href}77be0d13`).id);
});

test('a row with a token has the id that release 2 gave it too', () => {
  const href = '/post?id=1&_wpnonce=a41f09c2d7';
  expect(rowWith(href).content.formerId).toBe(hash(`Mug Bin https://shop.test${href} `));
  expect(rowWith('/post?id=1').content.formerId).toBeUndefined();
});
