// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Witness } from '../../model/reading/profile';
import { repeat } from '../../testing/dom';
import { HOOK_REPORT } from '../hook/events';
import { PageWatch } from '../watch/watch';
import { Reader } from './reader';

vi.mock('wxt/browser', () => ({
  browser: { dom: { openOrClosedShadowRoot: () => null }, runtime: { sendMessage: async () => undefined } },
}));

const { signal } = new AbortController();
const LIST = `<script></script><ul>${repeat(3, (n) => `<li><b>Mug ${n}</b></li>`)}</ul>`;

let watch;
beforeEach(() => {
  vi.useFakeTimers();
  performance.getEntriesByType = () => [];
  Element.prototype.getAnimations = () => [];
  vi.stubGlobal(
    'PerformanceObserver',
    class {
      observe() {}
      disconnect() {}
    },
  );
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(true);
  watch = new PageWatch();
  watch.start();
});
afterEach(() => {
  watch.stop();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function readerOf(html, next) {
  document.body.innerHTML = html;
  document.body.innerText = document.body.textContent;
  const page = { name: 'list', rows: 'li', fields: { title: 'b' }, next };
  const witness = new Witness({ columns: [], habits: {}, lazy: true }, 'rendered', location.href);
  return new Reader(watch, { page, pageNumber: 1, witness });
}

async function awaited(reading) {
  await vi.advanceTimersByTimeAsync(30_000);
  return reading;
}

function request(url, ending) {
  const reports = [
    { type: 'request', id: 1, method: 'GET', url: new URL(url, location.href).href, body: '' },
    { type: 'end', id: 1, ...ending },
  ];
  for (const one of reports) document.dispatchEvent(new CustomEvent(HOOK_REPORT, { detail: JSON.stringify(one) }));
}

test.each([
  [401, { outcome: 'nothing', failure: { status: 401 } }],
  [500, { outcome: 'nothing', failure: { status: 500 } }],
  [200, { outcome: 'hidden', failure: null }],
])('a press in a hidden tab that gets a %i and no rows', async (status, expected) => {
  const reader = readerOf(LIST);
  await awaited(reader.read(signal));
  reader.expectTurn(false);
  request('/rows?page=2', { status });
  expect(await awaited(reader.read(signal))).toMatchObject(expected);
});

test('a sign-in form in a hidden tab is known for one', async () => {
  const form = '<h1>Sign in</h1><form><input name="user"><input type="password"><button>Sign in</button></form>';
  expect(await awaited(readerOf(`<script></script>${form}`).read(signal))).toMatchObject({ wall: 'sign-in' });
});

test.each([
  ['/rows?page=2', { status: 401 }, 'nothing'],
  ['/rows?page=2', { status: 200, landing: { redirectedTo: 'https://shop.test/login' } }, 'nothing'],
  ['https://ads.test/banner', { status: 401 }, 'hidden'],
])('a feed in a hidden tab, after %s gave %j', async (url, ending, outcome) => {
  const reader = readerOf(LIST, { scroll: true });
  request(url, ending);
  expect(await awaited(reader.readMore(signal))).toMatchObject({ outcome });
});
