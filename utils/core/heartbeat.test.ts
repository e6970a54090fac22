import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { whileAlive } from './heartbeat';

const never = () => new Promise(() => {});
const silence = () => new Error('silent');

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each([
  ['answers', () => Promise.resolve()],
  ['refuses', () => Promise.reject(new Error('no listener'))],
])('work of an hour is waited for while the other side %s pings', async (_, ping) => {
  const result = whileAlive(new Promise((resolve) => setTimeout(resolve, 3_600_000, 'done')), ping, silence);
  await vi.advanceTimersByTimeAsync(3_600_000);
  expect([await result, vi.getTimerCount()]).toEqual(['done', 0]);
});

test('30 s of silence end the wait', async () => {
  const failed = vi.fn();
  whileAlive(never(), never, silence).catch(failed);
  await vi.advanceTimersByTimeAsync(29_000);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect([failed.mock.calls, vi.getTimerCount()]).toEqual([[[silence()]], 0]);
});
