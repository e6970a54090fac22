import { afterEach, beforeAll, expect } from 'vitest';
import { eventually, userBrowser } from './browser';
import { afterTheFile } from './clean-up';
import { desktop } from './desktop';
import { forgetAll } from './forget';

const isPanel = (target) => target.url().endsWith('/sidepanel.html');

/** Runs in the extension's page. */
async function closeTheRest({ chrome } = globalThis) {
  for (const view of chrome.extension.getViews()) if (view.location.pathname === '/sidepanel.html') view.close();
  const own = await chrome.tabs.getCurrent();
  const tabs = await chrome.tabs.query({ windowId: own.windowId });
  await chrome.tabs.remove(tabs.map(({ id }) => id).filter((id) => id !== own.id));
  for (const id of Object.keys(await chrome.notifications.getAll())) await chrome.notifications.clear(id);
}

/**
 * One browser for all the tests of a file, since a launch takes longer than many a test. Each test has to
 * serve its site on a port of its own, so that it meets no draft of another.
 */
export function sharedBrowser({ hasAccess = true, isVisible = false } = {}) {
  const shared = { screen: undefined, user: undefined, own: undefined };
  const whenDone = afterTheFile();

  beforeAll(async () => {
    if (isVisible) shared.screen = await desktop(whenDone);
    shared.user = await userBrowser({ hasAccess, env: shared.screen?.env, whenDone });
    shared.own = await shared.user.openOwn('bridge.html');
  });

  afterEach(async () => {
    await forgetAll(shared.own);
    await shared.own.evaluate(closeTheRest);
    await eventually(() => expect(shared.user.browser.targets().filter(isPanel)).toEqual([]));
    shared.user.dropDownloads();
    expect(shared.user.errors.splice(0)).toEqual([]);
  });
  return shared;
}
