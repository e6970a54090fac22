import { expect, test } from 'vitest';
import { ListLock } from '../visit/list-lock';
import { dependsOnSession } from './session-state';

const at = (path) => path && `https://shop.test${path}`;

test.each([
  ['/search?q=north', { area: 'north' }, '/results?page=2', true],
  ['/search', { area: 'north' }, null, true],
  ['/search?q=oak&in=north', { q: 'oak', area: 'north' }, '/results?in=north&page=2', true],
  ['/category/5', {}, '/list?page=2', true],
  ['/list?category=5', {}, '/list?page=2', true],
  ['/search?q=New+York', { area: 'New York' }, '/new-york/page/2', false],
  ['/list?category=tools', {}, '/list?page=2&category=tools', false],
  ['/travel/index.html', {}, '/travel/page-2.html', false],
  ['/list?page=1&utm_source=mail', {}, '/list?page=2', false],
  ['/list', {}, null, false],
  ['/category/2', {}, '/results?page=2', true],
  ['/search?q=a', { letter: 'a' }, '/results?page=2', true],
  ['/search?q=2', { size: '2' }, '/results/page/2', true],
  ['/category/1', {}, '/list?category=1&page=2', false],
  ['/tools/page/1', {}, '/tools/page/2', false],
])('%s with %j, whose Next is %s: %s', (start, inputs, next, depends) => {
  expect(dependsOnSession({ url: at(start), inputs }, { url: at(next) })).toBe(depends);
});

test.each([
  ['/search?q=oak&lang=en', '/results?lang=en&page=2', true],
  ['/search?q=oak', null, true],
  ['/search?q=oak&lang=en', '/results?q=oak&lang=en&page=2', false],
  ['/tools', null, false],
])('beside other lists, %s whose Next is %s: %s', (start, next, depends) => {
  expect(dependsOnSession({ url: at(start), inputs: {} }, { url: at(next) }, true)).toBe(depends);
});

test('a list is read alone only if no other has come between, and then keeps the others out', async () => {
  const [lock, { signal }] = [new ListLock(), new AbortController()];
  const [first, second] = [await lock.enter(false, signal), await lock.enter(false, signal)];
  second.release();
  expect(first.makeExclusive()).toBe(false);
  const order = [];
  const turns = ['third', 'fourth'].map(async (name) => {
    const lease = await lock.enter(true, signal);
    order.push(`${name} in`, await lease.makeExclusive(), `${name} out`);
    lease.release();
  });
  order.push('first out');
  first.release();
  await Promise.all(turns);
  expect(order).toEqual(['first out', 'third in', true, 'third out', 'fourth in', true, 'fourth out']);
});
