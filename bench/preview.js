// The wait between the toolbar click and the panel's preview.
import { fileURLToPath } from 'node:url';
import { findBrowser } from '../dist/cli/find.js';
import { judge, launchPlain, median, note } from './measure.js';

const EXTENSION = fileURLToPath(new URL('../dist/chrome-mv3', import.meta.url));
// Each row is five elements, and the page around them has 170.
const ROWS = 970;
const FEW_ROWS = 5;
const CLICKS = 5;

const isPanel = (target) => target.url().endsWith('/sidepanel.html');

/** Runs in the panel. The panel notes the click's time itself, so that driving the browser adds nothing. */
async function sinceClick(wanted) {
  const showsRows = () => document.body.textContent.includes(wanted) && document.querySelector('.sample');
  if (showsRows()) throw new Error('The preview came before it could be timed.');
  await new Promise((resolve) => {
    new MutationObserver(() => showsRows() && resolve()).observe(document.body, { subtree: true, childList: true });
  });
  const shownAt = Date.now();
  return shownAt - (await globalThis.chrome.storage.session.get('toolbar-click'))['toolbar-click'].at;
}

async function timeClicks(browser, extension, origin, rows) {
  const times = [];
  while (times.length < CLICKS) {
    const tab = await browser.newPage();
    await tab.goto(`${origin}/sized/${rows}`);
    // Nobody clicks before the page is drawn.
    await tab.evaluate(() => new Promise(requestAnimationFrame).then(() => new Promise(requestIdleCallback)));
    const opening = browser.waitForTarget(isPanel);
    await tab.triggerExtensionAction(extension);
    const panel = await (await opening).asPage();
    await panel.waitForSelector('body');
    times.push(await panel.evaluate(sinceClick, `${rows} rows on this page`));
    await Promise.all([panel.close(), tab.close()]);
  }
  return times;
}

export async function preview(origin) {
  const browser = await launchPlain(findBrowser(), { enableExtensions: true, defaultViewport: null });
  const id = await browser.installExtension(EXTENSION);
  await (await (await browser.waitForTarget((one) => one.url().endsWith('/welcome.html'))).page()).close();
  const extension = (await browser.extensions()).get(id);
  const few = await timeClicks(browser, extension, origin, FEW_ROWS);
  const times = await timeClicks(browser, extension, origin, ROWS);
  await browser.close();
  note(`with ${FEW_ROWS} rows, which is mostly the panel's opening: a median of ${median(few)} ms`);
  note(`from the click to the preview: ${times.join(', ')} ms`);
  judge('toolbar click to preview, on 5,000 elements', `${median(times)} ms`, 'under 300 ms', median(times) < 300);
}
