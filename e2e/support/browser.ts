import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, vi } from 'vitest';
import { findBrowser } from '../../cli/browser/find';
import { UNWANTED_FEATURES } from '../../cli/browser/launch';
import { folder } from './folder';

const EXTENSION = fileURLToPath(new URL('../../dist/chrome-mv3', import.meta.url));
// Puppeteer turns these on, and so hides what a background tab is really like.
const UNTHROTTLING = [
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];
// With no graphics card, each frame of a moving progress bar or a sliding panel is drawn by the processor.
const STILL = ['--force-prefers-reduced-motion', '--wm-window-animations-disabled', '--animation-duration-scale=0'];

export const eventually = (check) =>
  vi.waitFor(check, { timeout: Number(process.env.GLEANER_TEST_PATIENCE_MS ?? 60_000), interval: 50 });

/** Access that a user gave outlasts a restart, but not the new installation with which a test's browser starts. */
function copyWithAccess(dir, more) {
  cpSync(EXTENSION, dir, { recursive: true });
  const path = join(dir, 'manifest.json');
  const manifest = JSON.parse(readFileSync(path));
  const permissions = [...manifest.permissions, ...more];
  writeFileSync(path, JSON.stringify({ ...manifest, permissions, host_permissions: ['http://127.0.0.1/*'] }));
  return dir;
}

/** A browser as a user has it: the production extension, throttling on, and unless `hasAccess` no access to any site. */
export async function userBrowser({
  /** Takes the clean-up, for a browser that outlasts one test. */
  whenDone = onTestFinished,
  profile = folder(whenDone).dir,
  hasAccess = false,
  permissions = [],
  inIncognito = false,
  /** That of a desktop, for a visible browser. */
  env = undefined,
} = {}) {
  const isNew = !existsSync(join(profile, 'Default'));
  const [downloads, copy] = [folder(whenDone), folder(whenDone)];
  const browser = await puppeteer.launch({
    executablePath: findBrowser(),
    userDataDir: profile,
    env,
    headless: !env,
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    ignoreDefaultArgs: UNTHROTTLING,
    args: [
      env ? '--start-maximized' : '--window-size=1400,900',
      `--disable-features=${UNWANTED_FEATURES}`,
      ...STILL,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    downloadBehavior: { policy: 'allow', downloadPath: downloads.dir },
  });
  const errors = [];
  whenDone(async () => {
    await browser.close().catch(() => {});
    expect(errors).toEqual([]);
  });
  const path = hasAccess ? copyWithAccess(copy.dir, permissions) : EXTENSION;
  const devtools = await browser.target().createCDPSession();
  const { id } = await devtools.send('Extensions.loadUnpacked', { path, enableInIncognito: inIncognito });
  const address = (path) => `chrome-extension://${id}/${path}`;
  const watched = (page) => page.on('pageerror', (error) => errors.push(error.message));

  async function open(url) {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  }

  // A click that comes before the worker's first line has run is lost. Attaching to it would keep it from restarting.
  const first = isNew
    ? await (await browser.waitForTarget((one) => one.url() === address('welcome.html'))).asPage()
    : await open(address('offscreen.html'));
  await eventually(() => first.evaluate(() => globalThis.chrome.runtime.sendMessage({ type: 'runs', argument: {} })));
  await first.close();

  return {
    browser,
    profile,
    open,
    /** What the extension's pages have thrown. */
    errors,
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

    dropDownloads: () => readdirSync(downloads.dir).forEach((name) => rmSync(downloads.path(name), { force: true })),

    /** Takes the bytes of the download whose name matches, once it is whole. */
    downloaded: (pattern) =>
      eventually(() => {
        const name = readdirSync(downloads.dir).find((one) => pattern.test(one) && !one.endsWith('.crdownload'));
        const bytes = name && readFileSync(downloads.path(name));
        if (!bytes?.length) throw new Error(`no download matches ${pattern}`);
        rmSync(downloads.path(name));
        return bytes;
      }),
  };
}
