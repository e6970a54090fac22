import { browser } from 'wxt/browser';
import { setScriptsRegistered } from '../browser/scripts';
import { setNetworkWatched } from '../browser/tab-events';
import { stopWatchingRedirects } from '../fetch/redirects';

// The browser stops a worker that has called no API for 30 seconds.
const KEEP_AWAKE_MS = 20_000;

let users = 0;
let keepingAwake: ReturnType<typeof setInterval> | undefined;

/** Does work that drives tabs. Between such work, Gleaner runs in no page and hears of no request. */
export async function whileDriving<T>(work: () => Promise<T>): Promise<T> {
  if (!users++) keepingAwake = setInterval(() => void browser.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  try {
    setNetworkWatched(true);
    await setScriptsRegistered(true);
    return await work();
  } finally {
    if (!--users) {
      clearInterval(keepingAwake);
      setNetworkWatched(false);
      stopWatchingRedirects();
      await setScriptsRegistered(false);
    }
  }
}
