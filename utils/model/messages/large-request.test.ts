import { expect, test } from 'vitest';
import { argumentOf, sendAnySize } from './large-request';

test.each([10, 17_000_000])('an argument of %i characters arrives whole, in a small message', async (length) => {
  const arrived = await sendAnySize({ type: 'start', argument: { text: 'a'.repeat(length) } }, (message) => {
    expect(JSON.stringify(message).length).toBeLessThan(200);
    return argumentOf(message);
  });
  expect(arrived.text.length).toBe(length);
});
