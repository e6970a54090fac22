import { expect, test } from 'vitest';
import { ownerDomainOf } from '../../engine/policy/owner';
import { isOwnHost, setOwnerDomain } from './own-host';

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
  setOwnerDomain(ownerDomainOf(`http://${page}/`));
  expect(isOwnHost(new URL(`http://${other}/`))).toBe(isOwn);
});
