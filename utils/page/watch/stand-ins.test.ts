// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { StandIns } from './stand-ins';

function row(n, price = `$${n}`) {
  const element = document.createElement('li');
  element.innerHTML = `<a>Kettle ${n}</a><i>In stock</i><b>${price}</b>`;
  return [element];
}

test.each([
  ['$8', '$9', false],
  ['$8', '', true],
  ['$0', '$0', true],
])('the last prices "%s" and "%s" may be stand-ins: %s', (before, last, expected) => {
  const standIns = new StandIns();
  standIns.learn([1, 2, 3, 4, 5].map((n) => row(n)));
  expect(standIns.areAtEndOf([row(8, before), row(9, last)])).toBe(expected);
});
