import { beforeEach, expect, test, vi } from 'vitest';
import { OutOfScope, VisitError } from '../../model/run/errors';
import { findingOf } from '../../model/run/task-kinds';
import { memoryHost, startTask } from '../../testing/memory-host';
import { FetchFailed, request } from '../fetch/request';
import { TaskWriter } from '../visit/task-writer';
import { checkLink } from './check-link';

vi.mock('../fetch/request', async (original) => ({ ...(await original()), request: vi.fn() }));
vi.mock('../fetch/network-errors', () => ({
  withNetworkError: (_, fetching) =>
    fetching().then(
      (result) => ({ result }),
      (failure) => (failure instanceof FetchFailed ? { failure, name: failure.name } : Promise.reject(failure)),
    ),
}));
beforeEach(() => void vi.stubGlobal('navigator', { onLine: true }));

const SITE = 'https://shop.test/';
const OTHER = 'https://other.test/a';

/** Each answer is a status, the address of a redirect, or an error. */
async function check(url, answers, { start = SITE, map = {}, isLastTry = true, hasAccess = true } = {}) {
  const asked = [];
  request.mockImplementation(async (address, { sendsCookies }) => {
    const answer = answers[asked.push(sendsCookies(address) ? `${address} with cookies` : address) - 1];
    if (typeof answer === 'number') return { status: answer };
    throw typeof answer === 'string' ? new OutOfScope(answer) : answer;
  });
  const recipe = { version: 1, start: [start], pages: [{ name: 'site', map }] };
  const host = memoryHost(recipe, { options: { delayMs: 0 }, tabs: { hasAccess: async () => hasAccess } });
  const writer = new TaskWriter(host, { ...startTask(start), key: 'b', url, map: { isCheck: true } });
  await checkLink(host, writer, isLastTry);
  return [findingOf(writer.task), ...asked];
}

test.each([
  [200, 'working'],
  [404, 'broken'],
  [500, 'broken'],
  [new FetchFailed({ code: 'connection-failed' }), 'broken'],
  [401, 'unknown'],
  [403, 'unknown'],
  [429, 'unknown'],
  [503, 'unknown'],
  [999, 'unknown'],
  [new VisitError({ code: 'no-response' }), 'unknown'],
])('the answer %s counts as %s', async (answer, finding) =>
  expect(await check(OTHER, [answer])).toEqual([finding, OTHER]),
);

test.each([502, new FetchFailed({ code: 'connection-failed' })])('%s is tried again first', (answer) =>
  expect(check(OTHER, [answer], { isLastTry: false })).rejects.toBeInstanceOf(VisitError),
);

test("only the site's own addresses get cookies, on each step of a redirect", async () => {
  expect(await check(SITE, [OTHER, 200])).toEqual(['working', `${SITE} with cookies`, OTHER]);
  expect(await check(SITE, [200], { map: { withoutLogin: true } })).toEqual(['working', SITE]);
});

test('a private address is asked only from a private start, also behind a redirect', async () => {
  const inside = 'http://printer.local/';
  expect(await check(inside, [200])).toEqual(['unknown']);
  expect(await check(OTHER, [inside, 200])).toEqual(['unknown', OTHER]);
  expect(await check(inside, [200], { start: 'http://wiki.internal/' })).toEqual(['working', inside]);
});

const failed = (name) => Object.assign(new FetchFailed({ code: 'connection-failed' }), { name });
const NOT_PUBLIC = failed('net::ERR_FAILED');
const ROBOTS = `${SITE}robots.txt`;
const spacesAskedFor = (count) => request.mock.calls.slice(-count).map(([, { init }]) => init.targetAddressSpace);

test('a name that resolves to a private address is not asked, also behind a redirect', async () => {
  const inside = 'https://inside.test/';
  expect(await check(OTHER, [inside, NOT_PUBLIC, 404])).toEqual(['unknown', OTHER, inside, ROBOTS]);
  expect(spacesAskedFor(3)).toEqual(['public', 'public', 'public']);
});

test('a start that cuts its connection does not lift that guard', async () =>
  expect(await check(OTHER, [NOT_PUBLIC, failed('net::ERR_EMPTY_RESPONSE')])).toEqual(['unknown', OTHER, ROBOTS]));

test('where the start is not found to be public either, as behind a proxy, links are checked', async () => {
  expect(await check(OTHER, [NOT_PUBLIC, NOT_PUBLIC, 404])).toEqual(['broken', OTHER, ROBOTS, OTHER]);
  expect(spacesAskedFor(3)).toEqual(['public', 'public', undefined]);
});

test('a redirect to an action is not followed', async () =>
  expect(await check(OTHER, [`${SITE}logout`, 200])).toEqual(['unknown', OTHER]));

test('a lack of access pauses the run, and is no broken link', () =>
  expect(check(OTHER, [], { hasAccess: false })).rejects.toMatchObject({ reason: 'access', url: OTHER }));
