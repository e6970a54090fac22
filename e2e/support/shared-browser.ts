import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { eventually, userBrowser } from './browser';
import { desktop } from './desktop';

const isPanel = (target) => target.url().endsWith('/sidepanel.html');

/**
 * One visible browser, with access to loopback, for all the tests of a file. Each test has to serve its site on a
 * port of its own, so that it meets no draft or recipe of another.
 */
export function sharedBrowser() {
  const shared = { screen: undefined, user: undefined };
  const cleanUps = [];
  const whenDone = (cleanUp) => cleanUps.unshift(cleanUp);
  let ownPage;

  beforeAll(async () => {
    shared.screen = await desktop(whenDone);
    shared.user = await userBrowser({ hasAccess: true, env: shared.screen.env, whenDone });
    ownPage = await shared.user.openOwn('bridge.html');
  });

  afterEach(async () => {
    await ownPage.evaluate(async ({ chrome } = globalThis) => {
      const ask = (type, argument) => chrome.runtime.sendMessage({ type, argument });
      const [own, runs] = await Promise.all([chrome.tabs.getCurrent(), ask('runs', {})]);
      for (const { id } of runs.value) await ask('remove', { runId: id });
      for (const view of chrome.extension.getViews()) if (view.location.pathname === '/sidepanel.html') view.close();
      const tabs = await chrome.tabs.query({ windowId: own.windowId });
      await chrome.tabs.remove(tabs.map(({ id }) => id).filter((id) => id !== own.id));
    });
    await eventually(() => expect(shared.user.browser.targets().filter(isPanel)).toEqual([]));
    expect(shared.user.errors.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
  return shared;
}
