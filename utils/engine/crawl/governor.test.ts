import { afterEach, expect, test, vi } from 'vitest';
import { govern } from './governor';
import { Throttle } from './throttle';

const load = (worker, pages = 0) => ({
  worker: { ms: 3000, lagMs: 3000 * worker },
  pages: { ms: 8000, lagMs: 8000 * pages },
});

function concurrencies(...loads) {
  let limit = { concurrency: 8, wasOverloaded: false };
  return loads.map((one) => (limit = govern(limit, one, { most: 8, cores: 2 })).concurrency);
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('lasting overload halves the concurrency down to one, and calm raises it step by step', () => {
  expect(concurrencies(...Array(8).fill(load(0.8)), load(0), load(0))).toEqual([8, 4, 4, 2, 2, 1, 1, 1, 2, 3]);
});

test('a busy machine that keeps up, and single spells, change nothing', () => {
  expect(concurrencies(load(0.4, 0.4), load(0.9), load(0.3), load(0.9), load(0))).toEqual([8, 8, 8, 8, 8]);
});

test('pages that lag by themselves leave one for each core', () => {
  expect(concurrencies(...Array(8).fill(load(0, 0.9))).at(-1)).toBe(2);
});

test('a few short waits are no evidence', () => {
  const brief = { ...load(0), pages: { ms: 300, lagMs: 300 } };
  expect(concurrencies(brief, brief)).toEqual([8, 8]);
});

test("the throttle goes by the pages' waits, and logs each change", () => {
  vi.useFakeTimers();
  vi.stubGlobal('navigator', { hardwareConcurrency: 2 });
  const [logged, onChange] = [[], vi.fn()];
  const throttle = new Throttle(4, (event) => logged.push([event.from, event.to].join()), onChange);
  throttle.start();
  for (const lagMs of [1800, 1800, 0, 0, 0]) {
    throttle.hear({ event: 'wait', ms: 2000, lagMs });
    vi.advanceTimersByTime(3000);
  }
  throttle.stop();
  expect(logged).toEqual(['4,2', '2,3', '3,4']);
  expect(onChange).toHaveBeenCalledTimes(3);
});
