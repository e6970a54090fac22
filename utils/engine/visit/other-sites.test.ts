import { afterEach, expect, test, vi } from 'vitest';
import { OutOfScope } from '../../model/run/errors';
import { memoryHost, startTask } from '../../testing/memory-host';
import { visitAsStranger } from '../browser/stranger-rules';
import { requestAnywhere, vettedForTab } from './other-sites';

const { request, addRules } = vi.hoisted(() => ({ request: vi.fn(), addRules: vi.fn() }));
vi.mock('wxt/browser', () => ({ browser: { permissions: { contains: async () => true } } }));
vi.mock('../browser/request-rules', () => ({ addRules }));
vi.mock('../fetch/request', async (original) => ({ ...(await original()), request }));
vi.mock('../fetch/network-errors', () => ({
  withNetworkError: (_, fetching) =>
    fetching().then(
      (result) => ({ result }),
      (error) => (error.message === 'not public' ? { name: 'net::ERR_FAILED' } : Promise.reject(error)),
    ),
}));
afterEach(() => vi.resetAllMocks());

const START = 'https://directory.example/';
const task = { ...startTask(START), key: 'b1' };

/** Gives the run's host, and the addresses that requests have reached. */
function world(redirects = {}) {
  const reached = [];
  request.mockImplementation(async (url, { init }) => {
    if (url.includes('inside') && init?.targetAddressSpace === 'public') throw new Error('not public');
    reached.push(url);
    if (redirects[url]) throw new OutOfScope(redirects[url]);
    return { url, status: 404, headers: new Headers(), responseMs: 1 };
  });
  const recipe = { version: 1, start: [START], allow: ['*'], pages: [{ name: 'page' }] };
  return { reached, host: memoryHost(recipe, { options: { delayMs: 0 } }) };
}

test.each(['http://127.0.0.1/', 'http://10.0.0.1/', 'http://printer.local/', 'http://inside.example/'])(
  'neither a link, a redirect, robots.txt nor a tab leads from a public start to %s',
  async (target) => {
    const { host, reached } = world({ 'https://firm.example/': target, 'https://firm.example/robots.txt': target });
    const refusal = { detail: { code: 'private-address' } };
    for (const url of [target, 'https://firm.example/']) {
      await expect(requestAnywhere(host, task, url, { mayGo: () => true })).rejects.toMatchObject(refusal);
      await expect(vettedForTab(host, task, url)).rejects.toMatchObject(refusal);
    }
    expect(reached.filter((url) => url.startsWith(target))).toEqual([]);
  },
);

test('a tab loads nothing from a host that has no public name', async () => {
  await visitAsStranger(1, 'https://firm.example/', true);
  const { regexFilter } = addRules.mock.lastCall[0].find(({ condition }) => condition.regexFilter).condition;
  const urls = ['http://10.0.0.1/', 'ws://[::1]:80/', 'http://a@nas/', 'https://cdn.example/10.0.0.1/'];
  expect(urls.map((url) => new RegExp(regexFilter).test(url))).toEqual([true, true, true, false]);
});
