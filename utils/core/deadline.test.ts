import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { afterRunningFor } from './deadline';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a deadline passes after its time, unless it is cancelled', () => {
  const [kept, cancelled] = [vi.fn(), vi.fn()];
  afterRunningFor(2500, kept);
  const cancel = afterRunningFor(2500, cancelled);
  vi.advanceTimersByTime(2499);
  expect(kept).not.toHaveBeenCalled();
  cancel();
  vi.advanceTimersByTime(1);
  expect([kept.mock.calls.length, cancelled.mock.calls.length]).toEqual([1, 0]);
});

test('an hour of sleep uses up one second of it', () => {
  const expire = vi.fn();
  afterRunningFor(30_000, expire);
  // On waking, the clock has jumped, and the one timer that was set fires.
  vi.setSystemTime(Date.now() + 3_600_000);
  vi.runOnlyPendingTimers();
  vi.advanceTimersByTime(28_999);
  expect(expire).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(expire).toHaveBeenCalled();
});
