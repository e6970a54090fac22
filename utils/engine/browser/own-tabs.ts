import { browser, type Browser } from 'wxt/browser';
import { abortable, oneAtATime } from '../../core/async';
import { messageOf } from '../../core/errors';
import { hasCommandLine } from '../../model/messages/command-line';
import { PRIVATE_STORE } from '../../model/run/cookie-store';
import { Halt } from '../../model/run/errors';

const OWNED = 'owned-tab:';
const BLANK = 'about:blank';
const SIZE = { width: 1280, height: 1000 };
const CLOSING = { tries: 10, everyMs: 700 };

export interface TabNeeds {
  cookieStore?: string;
  /** Screenshots and pictures that load when seen need a tab that the browser really draws. */
  loadsPictures: boolean;
}

/** The window that holds Gleaner's tabs, by cookie store. It closes with its last tab. */
const windows = new Map<string | undefined, number>();
const inTurn = oneAtATime();

async function createTab({ cookieStore, loadsPictures }: TabNeeds): Promise<Browser.tabs.Tab | undefined> {
  const container = cookieStore && cookieStore !== PRIVATE_STORE ? { cookieStoreId: cookieStore } : {};
  const common = { url: BLANK, focused: false, incognito: cookieStore === PRIVATE_STORE, ...container };
  // Where there is no taskbar, a window for each tab keeps all of them visible, and one without a toolbar is cheapest.
  if (hasCommandLine() && (loadsPictures || /Headless/.test(navigator.userAgent))) {
    return (await browser.windows.create({ ...common, ...SIZE, type: 'popup' }))?.tabs?.[0];
  }
  return inTurn(async () => {
    const windowId = windows.get(cookieStore);
    // Firefox is slow to give a size to a tab that has never been active.
    const inWindow = { windowId, url: BLANK, active: Boolean(import.meta.env.FIREFOX), ...container };
    const added = windowId === undefined ? undefined : await browser.tabs.create(inWindow).catch(() => undefined);
    if (added) return added;
    // Someone who runs a command with --headed wants to watch.
    const window = await browser.windows.create({ ...common, ...(hasCommandLine() ? SIZE : { state: 'minimized' }) });
    if (window?.id !== undefined) windows.set(cookieStore, window.id);
    return window?.tabs?.[0];
  });
}

/** Opens a tab of Gleaner's own, out of the user's way, and gives its id. */
export async function openOwnTab(needs: TabNeeds): Promise<number> {
  const tab = await createTab(needs).catch((error: unknown) => {
    if (!needs.cookieStore) throw error;
    throw new Halt('error', { code: 'no-tab-with-login', text: messageOf(error) });
  });
  if (tab?.id === undefined) throw new Error('the browser opened no tab');
  await Promise.all([
    browser.storage.session.set({ [OWNED + tab.id]: true }),
    browser.tabs.update(tab.id, { autoDiscardable: false }).catch(() => {}),
  ]);
  return tab.id;
}

/** If a navigation commits as a tab is being closed, the browser neither closes it nor answers. So this retries. */
export async function closeOwnTab(id: number): Promise<void> {
  for (let tries = 0, isGone = false; !isGone && tries < CLOSING.tries; tries++) {
    const closed = browser.tabs.remove(id).catch(() => {});
    isGone = await abortable(closed, AbortSignal.timeout(CLOSING.everyMs)).then(
      () => true,
      () => false,
    );
  }
  await browser.storage.session.remove(OWNED + id);
}

/** Closes the tabs that a worker left behind when it was stopped. */
export async function closeLeftoverTabs(): Promise<void> {
  const keys = Object.keys(await browser.storage.session.get(null)).filter((key) => key.startsWith(OWNED));
  await Promise.all(keys.map((key) => closeOwnTab(Number(key.slice(OWNED.length)))));
}
