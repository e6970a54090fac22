import { expect, test } from 'vitest';
import { PositionLinks } from './position-links';

const page = (titles, from = 1, price = 5) =>
  titles.map((title, i) => ({
    values: { title, price: `EUR ${price + i}`, link: `https://shop.test/show?row=${from + i}` },
  }));
const [TREES, FISH] = [
  ['Oak', 'Ash', 'Elm'],
  ['Cod', 'Eel', 'Ray'],
];

test.each([
  ['other rows under the same counted addresses', page(TREES), page(FISH, 1, 9), 'link'],
  ['the same rows at other prices', page(TREES), page(TREES, 1, 9), undefined],
  ['addresses that count on', page(TREES), page(FISH, 4, 9), undefined],
])('%s', (_, first, second, field) => {
  const links = new PositionLinks();
  expect([links.find(first, ['link']), links.find(second, ['link'])]).toEqual([undefined, field]);
});
