import { browser } from 'wxt/browser';

const WELCOMED = 'welcomed';

/** An unpacked extension is installed anew each time that it is loaded, so the reason for the event does not tell. */
export async function welcomeOnce(): Promise<void> {
  if ((await browser.storage.local.get(WELCOMED))[WELCOMED]) return;
  await browser.storage.local.set({ [WELCOMED]: true });
  await browser.tabs.create({ url: browser.runtime.getURL('/welcome.html') });
}
