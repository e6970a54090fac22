// A browser with the production extension, and a demo store of its own.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import puppeteer from 'puppeteer-core';
import { findBrowser } from '../../dist/cli/find.js';
import { dist } from '../build.js';
import { ROOT } from '../run.js';

// The store listens on any free port. Under this name, that port shows in no picture.
const HOST = 'shop.example';
const BORDER = '#b9b6ab';

/** Runs the demo's server for as long as `work` takes. */
async function withDemo(work) {
  const demo = spawn(process.execPath, [dist('cli', 'main.js'), 'demo', '--serve', '--port', '0']);
  try {
    const said = [];
    for await (const line of createInterface(demo.stderr)) {
      const [address] = /127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (address) return await work(address);
      said.push(line);
    }
    throw new Error(`The demo did not start: ${said.join('\n')}`);
  } finally {
    demo.kill();
  }
}

const launch = (demoAddress) =>
  puppeteer.launch({
    executablePath: findBrowser(),
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    args: [
      '--window-size=1400,1000',
      '--no-proxy-server',
      `--host-resolver-rules=MAP ${HOST} ${demoAddress}, MAP * ~NOTFOUND`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });

/** Writes screenshots side by side, in a frame, to a file under docs/. */
async function compose(browser, name, shots) {
  const sheet = await browser.newPage({ type: 'window', background: true });
  await sheet.setViewport({ width: 1600, height: 1000 });
  const images = shots.map((shot) => `<img src="data:image/png;base64,${shot}">`).join('');
  await sheet.setContent(
    `<div style="display: inline-flex; gap: 2px; padding: 2px; background: ${BORDER}">${images}</div>`,
  );
  await (await sheet.$('div')).screenshot({ path: join(ROOT, 'docs', name) });
  await sheet.close();
  console.error(`docs/${name}`);
}

async function studioIn(browser) {
  const id = await browser.installExtension(dist('chrome-mv3'));
  const ownPage = async (ending) =>
    (await browser.waitForTarget((one) => one.url().includes(id) && one.url().endsWith(ending))).asPage();
  // The welcome page shows that the worker has started. A click before that would be lost.
  await (await ownPage('welcome.html')).close();
  return {
    ownPage,
    save: (name, ...shots) => compose(browser, name, shots),
    async open(path) {
      const tab = await browser.newPage();
      await tab.goto(`http://${HOST}${path}`);
      return tab;
    },
    async openPanel(tab) {
      await tab.triggerExtensionAction((await browser.extensions()).get(id));
      return ownPage('sidepanel.html');
    },
  };
}

export const withStudio = (work) =>
  withDemo(async (address) => {
    const browser = await launch(address);
    try {
      await work(await studioIn(browser));
    } finally {
      await browser.close();
    }
  });
