import { existsSync, readlinkSync, cpSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, test } from 'vitest';
import { findBrowser } from '../cli/browser/find';
import { eventually } from './support/browser';
import { commandLine } from './support/cli';
import { LIST, recipeOf, tiles, wares } from './support/shop';
import { gate, serve } from './support/site';

/** Opens the profile with a version of the extension whose worker only says "other", and gives its answer. */
async function askOtherVersion(cli) {
  cpSync(fileURLToPath(new URL('../dist/chrome-granted', import.meta.url)), cli.path('other'), { recursive: true });
  const worker = `chrome.runtime.onMessage.addListener((message, sender, reply) => reply({ error: 'other' }))`;
  writeFileSync(cli.path('other', 'background.js'), worker);
  const browser = await puppeteer.launch({
    executablePath: findBrowser(),
    userDataDir: cli.path('profile', 'browser'),
    pipe: true,
    enableExtensions: true,
    args: process.getuid?.() === 0 ? ['--no-sandbox'] : [],
  });
  try {
    const id = await browser.installExtension(cli.path('other'));
    const page = await browser.newPage();
    await page.goto(`chrome-extension://${id}/bridge.html`);
    return await eventually(() =>
      page.evaluate(() => globalThis.chrome.runtime.sendMessage({ type: 'runs', argument: {} })),
    );
  } finally {
    await browser.close();
  }
}

test('each version that opens a profile runs its own worker, and the stored runs stay', async () => {
  const site = await serve(() => tiles(wares(3)));
  const cli = commandLine();
  const { rows } = await cli.run('scrape', cli.write('list.json', recipeOf(site.origin, [LIST])));
  expect(rows).toHaveLength(3);
  expect(await askOtherVersion(cli)).toEqual({ error: 'other' });
  expect((await cli.run('export', '1')).rows).toEqual(rows);
});

test('SIGTERM ends a command whose browser has frozen, and the browser with it', async () => {
  const site = await serve(() => gate().opened);
  const cli = commandLine();
  const { child, done } = cli.start('scrape', site.origin);
  await site.asked(() => true);
  const lock = readlinkSync(cli.path('profile', 'browser', 'SingletonLock'));
  const pid = Number(lock.split('-').at(-1));
  process.kill(pid, 'SIGSTOP');
  child.kill('SIGTERM');
  expect(await done).toMatchObject({ code: 130, stderr: expect.stringContaining('did not stop in time') });
  await eventually(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'));
  expect(existsSync(cli.path('profile', 'browser', 'Default', 'Service Worker'))).toBe(false);
});
