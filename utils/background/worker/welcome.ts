import { browser } from 'wxt/browser';

const WELCOMED = 'welcomed';

/** Uses a stored flag, because an unpacked extension fires the install event each time that it is loaded. */
export async function welcomeOnce(): Promise<void> {
  if ((await browser.storage.local.get(WELCOMED))[WELCOMED]) return;
  await browser.storage.local.set({ [WELCOMED]: true });
  await browser.tabs.create({ url: browser.runtime.getURL('/welcome.html') });
}
