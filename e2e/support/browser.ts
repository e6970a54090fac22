import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, vi } from 'vitest';
import { findBrowser } from '../../cli/browser/find';
import { folder } from './folder';

const EXTENSION = fileURLToPath(new URL('../../dist/chrome-mv3', import.meta.url));
// Puppeteer turns these on, and so hides what a background tab is really like.
const UNTHROTTLING = [
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** A browser as a user has it: the production extension, no access to any site, throttling on. */
export async function userBrowser({ profile = folder().dir, args = [] } = {}) {
  const isNew = !readdirSync(profile).length;
  const downloads = folder();
  const browser = await puppeteer.launch({
    executablePath: findBrowser(),
    userDataDir: profile,
    ...{ pipe: true, enableExtensions: true, defaultViewport: null, ignoreDefaultArgs: UNTHROTTLING },
    args: ['--window-size=1400,900', ...args, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
    downloadBehavior: { policy: 'allow', downloadPath: downloads.dir },
  });
  const errors = [];
  onTestFinished(async () => {
    await browser.close().catch(() => {});
    expect(errors).toEqual([]);
  });
  const id = await browser.installExtension(EXTENSION);
  const address = (path) => `chrome-extension://${id}/${path}`;
  const watched = (page) => page.on('pageerror', (error) => errors.push(error.message));
  const workerTarget = () => browser.waitForTarget((target) => target.url() === address('background.js'));
  const worker = await (await workerTarget()).worker();
  // A click that comes before the worker's first line has run is lost.
  await eventually(async () => expect(await worker.evaluate('chrome.action.onClicked.hasListeners()')).toBe(true));
  if (isNew) {
    const welcome = await (await browser.waitForTarget((one) => one.url() === address('welcome.html'))).asPage();
    await welcome.close();
  }

  async function open(url) {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  }

  return {
    browser,
    profile,
    open,
    /** Opens one of the extension's own pages in a tab. */
    openOwn: async (path) => watched(await open(address(path))),

    /** Presses the real toolbar button, and gives the side panel. */
    async clickToolbar(page) {
      await page.triggerExtensionAction((await browser.extensions()).get(id));
      const target = await browser.waitForTarget((one) => one.url() === address('sidepanel.html'));
      return watched(await target.asPage());
    },

    /** Answers the next permission prompt for loopback with Allow, since no one can press it headless. */
    async willAllow(pattern = 'http://127.0.0.1/*') {
      const page = await browser.newPage({ type: 'window', background: true });
      await page.goto('chrome://extensions');
      await page.evaluate((...given) => globalThis.chrome.developerPrivate.addHostPermission(...given), id, pattern);
      await page.close();
    },

    async stopWorker() {
      await (await (await workerTarget()).worker()).close();
    },

    /** The bytes of the download whose name matches, once it is whole. */
    downloaded: (pattern) =>
      eventually(() => {
        const name = readdirSync(downloads.dir).find((one) => pattern.test(one) && !one.endsWith('.crdownload'));
        const bytes = name && readFileSync(downloads.path(name));
        if (!bytes?.length) throw new Error(`no download matches ${pattern}`);
        return bytes;
      }),
  };
}
