import { expect, test } from 'vitest';
import { ownerDomainOf } from '../../engine/policy/owner';
import { isUnder } from './request-kinds';

test.each([
  ['www.shop.co.uk', 'api.shop.co.uk', true],
  ['www.shop.co.uk', 'adverts.co.uk', false],
  ['www.shop.com', 'shop.com', true],
  ['shop.com', 'myshop.com', false],
  ['ada.github.io', 'bob.github.io', false],
  ['127.0.0.1:81', '127.0.0.1:82', true],
  ['127.0.0.1', '10.0.0.1', false],
  ['localhost', 'localhost:81', true],
])('%s and %s have one owner: %s', (page, other, isOwn) => {
  expect(isUnder(new URL(`http://${other}/`).hostname, ownerDomainOf(`http://${page}/`))).toBe(isOwn);
});
