// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LateValues } from './late-values';
import { redirectDelayMs } from './refresh';
import { beforeAction, settle } from './settle';
import { PageWatch } from './watch';

let watch;
let rows;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  performance.getEntriesByType = () => [];
  rows = 0;
  watch = new PageWatch();
  watch.start();
});
afterEach(() => {
  watch.stop();
  vi.useRealTimers();
});

async function settled() {
  const startedAt = performance.now();
  const look = () => ({ signature: String(rows), ready: rows > 0, hasList: rows > 0 });
  const result = settle(watch, { look, graceMs: 600, signal: new AbortController().signal });
  const timed = result.then((outcome) => ({ outcome, ms: performance.now() - startedAt }));
  await vi.runAllTimersAsync();
  return timed;
}

test('a page with no script is not waited for', async () => {
  expect(await settled()).toEqual({ outcome: 'nothing', ms: 0 });
});

test('a press is given time to act in a page with no script', async () => {
  beforeAction(watch);
  setTimeout(() => (rows = 10), 300);
  expect((await settled()).outcome).toBe('ready');
});

test('a page that is leaving is not called empty when it finishes loading', async () => {
  window.dispatchEvent(new Event('beforeunload'));
  window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: false }));
  expect((await settled()).outcome).toBe('timeout');
});

test('rows that come unobserved at the last moment are seen', async () => {
  beforeAction(watch);
  setTimeout(() => (rows = 10), 599);
  expect((await settled()).outcome).toBe('ready');
});

test('an open request outlasts the grace', async () => {
  watch.activity.note({ type: 'request', id: 1, method: 'GET', url: '/rows', body: '' });
  setTimeout(() => watch.activity.note({ type: 'end', id: 1, status: 200 }), 5000);
  setTimeout(() => (rows = 10), 5200);
  expect((await settled()).outcome).toBe('ready');
});

test('a gap beside a stream is waited for once, and again only if it filled', () => {
  watch.activity.note({ type: 'stream', id: 1 });
  const gaps = (...names) => new Map(names.map((name) => [name, { count: 1, inAll: true }]));
  const areDueOnNewPage = (name) => new LateValues(watch.activity).areDue(() => gaps(name));
  const late = new LateValues(watch.activity);
  expect(late.areDue(() => gaps('price', 'note'))).toBe(true);
  expect(late.areDue(() => gaps('note'))).toBe(true);
  vi.advanceTimersByTime(6000);
  expect(late.areDue(() => gaps('note'))).toBe(false);
  expect(['price', 'note'].map(areDueOnNewPage)).toEqual([true, false]);
  watch.activity.note({ type: 'end', id: 1 });
  expect(areDueOnNewPage('price')).toBe(false);
});

test.each([
  ['3; url=/next', 3000],
  ["0;URL='next?a=1'", 0],
  ['2, /next', 2000],
  ['5', undefined],
  ['5; url=/list#top', undefined],
  ['900; url=/logout', undefined],
  ['3; url=/setup.zip', undefined],
])('the refresh %j leads on after %s ms', (refresh, delayMs) => {
  expect(redirectDelayMs(refresh, 'https://shop.test/list')).toBe(delayMs);
});
