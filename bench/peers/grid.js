// Usage: node grid.js ADDRESS ROWS BROWSER
// A Puppeteer script written for this one grid: it knows its selectors, its row count, and that a frame draws its rows.
import { writeFileSync } from 'node:fs';
import { launchPlain } from '../measure.js';

const [address, rows, executablePath] = process.argv.slice(2);

async function readGrid(count) {
  const pane = document.querySelector('#pane');
  const frame = () => new Promise(requestAnimationFrame);
  const found = new Map();
  while (found.size < count) {
    for (const item of pane.querySelectorAll('.item')) {
      const { href: link, textContent: title } = item.querySelector('a');
      found.set(link, { title, price: item.querySelector('.price').textContent, link });
    }
    pane.scrollTop += pane.clientHeight;
    await frame().then(frame);
  }
  return [...found.values()];
}

const browser = await launchPlain(executablePath);
const [page] = await browser.pages();
await page.goto(address, { waitUntil: 'domcontentloaded' });
await page.waitForSelector('.item');
const found = await page.evaluate(readGrid, Number(rows));
writeFileSync('rows.jsonl', found.map((row) => `${JSON.stringify(row)}\n`).join(''));
await browser.close();
