import { expect } from 'vitest';
import { eventually, userBrowser } from './browser';
import { NO_PAUSES } from './pace';

/** Runs recipes in the extension as users have it. */
export async function extension(options) {
  const user = await userBrowser({ hasAccess: true, ...options });
  return extensionIn({ user, own: await user.openOwn('bridge.html') });
}

/** The same in a browser that is open already. `own` is its bridge page. */
export function extensionIn({ user, own }) {
  async function order(given) {
    const reply = JSON.parse(await own.evaluate((text) => globalThis.gleaner(text), JSON.stringify(given)));
    if (reply.error) throw new Error(reply.error);
    return reply.value;
  }
  const ask = (type, argument) => order({ call: 'request', argument: { call: type, argument } });
  async function run(url, page, { inUsersTab = false, render = 'always', concurrency = 1, secrets, ...more } = {}) {
    const tabs = inUsersTab ? await own.evaluate((url) => globalThis.chrome.tabs.query({ url }), url) : [];
    const recipe = { version: 1, name: 'test', start: [url], pages: [page].flat(), ...more };
    const options = { concurrency, ...NO_PAUSES, render };
    const runId = await ask('start', { recipe, options, secrets, tabId: tabs[0]?.id });
    return rowsOf(runId);
  }
  /** Waits for the run to stop. */
  async function rowsOf(runId) {
    await eventually(async () => expect((await ask('run', { runId }))?.stop).toBeTruthy());
    const { value } = await order({ stream: 'rows', argument: { runId }, cursor: runId });
    return JSON.stringify(value);
  }
  const rules = () => own.evaluate(() => globalThis.chrome.declarativeNetRequest.getSessionRules());
  return { ...user, own, ask, run, rowsOf, rules };
}
