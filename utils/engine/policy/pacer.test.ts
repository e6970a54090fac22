import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer';

const newPacer = (delayMs, onHold = () => {}) => new Pacer(delayMs, new AbortController().signal, onHold);

// All pacers share each site's state, so each test has its own site.
let sites = 0;
let url;

beforeEach(() => {
  url = `https://site${++sites}.test/`;
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function timesOf(...slots) {
  const times = Promise.all(slots.map((slot) => slot.then(() => Date.now())));
  await vi.runAllTimersAsync();
  return times;
}

async function pauseOf(pacer) {
  const [first, second] = await timesOf(pacer.slot(url), pacer.slot(url));
  return second - first;
}

test('loads on one site are spaced across runs, and other sites do not wait', async () => {
  const [one, other] = [newPacer(1000), newPacer(1000)];
  const slots = [one.slot(url), other.slot(url), one.slot(url), one.slot('https://elsewhere.test/')];
  expect(await timesOf(...slots)).toEqual([0, 1000, 2000, 0]);
});

test.each([
  [0, 500],
  [0.75, 1250],
])('a random value of %d makes a pause of %i ms', async (random, pauseMs) => {
  Math.random.mockReturnValue(random);
  expect(await pauseOf(newPacer(1000))).toBe(pauseMs);
});

test.each([
  [1, 100],
  [3, 400],
  [20, 10_000],
])('%i overloads add %i ms', async (count, pauseMs) => {
  const pacer = newPacer(0);
  for (let i = 0; i < count; i++) pacer.noteOverload(url);
  expect(await pauseOf(pacer)).toBe(pauseMs);
});

test("a run's own short backoff limits what overloads add", async () => {
  const pacer = new Pacer(0, new AbortController().signal, () => {}, 50);
  for (let i = 0; i < 20; i++) pacer.noteOverload(url);
  expect(await pauseOf(pacer)).toBe(500);
});

test('a good response shortens the backoff', async () => {
  const pacer = newPacer(0);
  pacer.noteOverload(url);
  pacer.noteResponse(url, 50);
  expect(await pauseOf(pacer)).toBe(80);
});

test.each([
  ['slows down', [100, 9600], 1000],
  ['was always slow', [5000, 5000], 0],
])('the backoff for a site that %s', async (_, times, pauseMs) => {
  const pacer = newPacer(0);
  for (const responseMs of times) pacer.noteResponse(url, responseMs);
  expect(await pauseOf(pacer)).toBe(pauseMs);
});

test('Retry-After holds the site, and a shorter wait does not end the hold', async () => {
  const onHold = vi.fn();
  const pacer = newPacer(0, onHold);
  pacer.noteOverload(url, 5000);
  pacer.noteOverload(url, 1000);
  expect(onHold).toHaveBeenLastCalledWith(url, 5000);
  expect(await timesOf(pacer.slot(url))).toEqual([5000]);
});

test('stopping one run does not block the site for another', async () => {
  const stopping = new AbortController();
  const pacer = new Pacer(1000, stopping.signal, () => {});
  await pacer.slot(url);
  const waiting = pacer.slot(url);
  stopping.abort(new Error('stopped'));
  await expect(waiting).rejects.toThrow('stopped');
  expect(await timesOf(newPacer(0).slot(url))).toEqual([1000]);
});
