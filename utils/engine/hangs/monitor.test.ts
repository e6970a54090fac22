import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Monitor } from './monitor';
import { causeOfTimeout, loadTimeout, navigationError } from '../browser/navigation-error';
import { noteFromPage, watchTab } from '../browser/tab-events';
import { TabMonitor } from '../browser/tab-monitor';

vi.mock('wxt/browser', () => ({ browser: {} }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const URL = 'https://shop.test/list';
const never = () => new Promise(() => {});

function watched(probe = async () => {}) {
  const seen = { logged: [], hangs: [] };
  const monitor = new Monitor(
    (event) => seen.logged.push(event),
    (hangs) => (seen.hangs = hangs),
  );
  const events = watchTab(1);
  const tab = new TabMonitor(monitor, events, probe);
  tab.noteLeaving(URL);
  return Object.assign(seen, { monitor, events, tab });
}

test('a load is shown after three seconds, logged once for each thing awaited, and gone when it ends', async () => {
  const seen = watched();
  let arrive;
  void seen.tab.loading(() => new Promise((resolve) => (arrive = resolve)));
  await vi.advanceTimersByTimeAsync(2500);
  expect(seen.hangs).toEqual([]);
  await vi.advanceTimersByTimeAsync(5000);
  expect(seen.hangs).toMatchObject([{ url: URL, awaited: [{ kind: 'response' }], try: 1 }]);
  seen.events.navigations.set(0, { url: URL, status: 200, isArriving: true });
  await vi.advanceTimersByTimeAsync(5000);
  expect(seen.logged.map(({ awaited }) => awaited[0].kind)).toEqual(['response', 'response-end']);
  arrive();
  await vi.advanceTimersByTimeAsync(500);
  expect([seen.hangs, vi.getTimerCount()]).toEqual([[], 0]);
});

test('a long call hangs only while its page says what it awaits', async () => {
  const seen = watched();
  seen.monitor.noteRetry({ urls: [URL], try: () => 3 });
  void seen.tab.during(never);
  const after = async (awaited) => {
    noteFromPage(1, { awaited });
    await vi.advanceTimersByTimeAsync(10_000);
    return seen.hangs;
  };
  const awaited = [{ kind: 'request', name: '/api' }];
  expect(await after(undefined)).toEqual([]);
  expect(await after(awaited)).toMatchObject([{ awaited, try: 3 }]);
  expect(await after([])).toEqual([]);
  expect(await after([{ kind: 'made-up' }])).toEqual([]);
});

test('a frozen page is told from a busy one', async () => {
  const seen = watched(never);
  void seen.tab.during(never);
  await vi.advanceTimersByTimeAsync(6000);
  expect(seen.hangs).toMatchObject([{ awaited: [{ kind: 'reply' }] }]);
});

test('waits are logged, unless the page sent something else', () => {
  const { tab, logged } = watched();
  const wait = { outcome: 'ready', ms: 90, lagMs: 0, heldBy: [{ kind: 'timer', ms: 80 }] };
  tab.noteWaits('read', [wait]);
  tab.noteWaits('read', [{ event: 'stop' }]);
  expect(logged).toEqual([{ event: 'wait', url: URL, call: 'read', ...wait }]);
});

test('a failed load is named by what the network saw', () => {
  const arriving = { url: URL, status: 200, isArriving: true };
  const errors = [
    navigationError({ url: URL, hops: 19 }),
    navigationError({ url: URL, hops: 20 }),
    loadTimeout(undefined, 1),
    loadTimeout(arriving, 1),
    causeOfTimeout({ navigations: new Map([[0, arriving]]) }, 0),
    causeOfTimeout({ navigations: new Map(), pending: { url: URL } }, 0),
    causeOfTimeout({ navigations: new Map() }, 0),
  ];
  expect(errors.map((error) => error?.detail.code)).toEqual([
    undefined,
    'redirect-loop',
    'no-response',
    'endless-response',
    'endless-response',
    'no-response',
    undefined,
  ]);
});
