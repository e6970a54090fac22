// Usage: node crawlee.js cheerio|puppeteer|untuned ADDRESS PAGES AT_ONCE [BROWSER]
// At its fastest: nothing stored on disk, no sessions, no slow start, no fingerprints, no pictures.
// For comparison, `untuned` is a CheerioCrawler with only its concurrency set.
import { createWriteStream } from 'node:fs';
import { Configuration, log, RequestList } from '@crawlee/core';

const [kind, address, pages, atOnce, executablePath] = process.argv.slice(2);
const output = createWriteStream('rows.jsonl');
const write = (rows) => output.write(rows.map((row) => `${JSON.stringify(row)}\n`).join(''));

log.setLevel(log.LEVELS.ERROR);
const config = Configuration.getGlobalConfig();
config.set('persistStorage', kind === 'untuned');
config.set('availableMemoryRatio', 0.8);
const urls = Array.from({ length: pages }, (_, i) => `${address}/${i + 1}`);
const concurrency = { minConcurrency: Number(atOnce), maxConcurrency: Number(atOnce) };
const shared = {
  ...concurrency,
  requestList: await RequestList.open(null, urls),
  useSessionPool: false,
  persistCookiesPerSession: false,
};

async function withCheerio() {
  const { CheerioCrawler } = await import('@crawlee/cheerio');
  const requestHandler = ({ $, request }) =>
    write(
      $('li.item')
        .toArray()
        .map((item) => ({
          title: $('h3', item).text(),
          price: $('.price', item).text(),
          link: new URL($('a', item).attr('href'), request.url).href,
        })),
    );
  if (kind === 'untuned') return new CheerioCrawler({ ...concurrency, requestHandler });
  const preNavigationHooks = [(_, options) => void Object.assign(options, { useHeaderGenerator: false, http2: false })];
  return new CheerioCrawler({ ...shared, requestHandler, preNavigationHooks }, config);
}

async function withPuppeteer() {
  const [{ PuppeteerCrawler }, { default: launcher }] = await Promise.all([
    import('@crawlee/puppeteer'),
    import('puppeteer-core'),
  ]);
  const read = (items) =>
    items.map((item) => ({
      title: item.querySelector('h3').textContent,
      price: item.querySelector('.price').textContent,
      link: item.querySelector('a').href,
    }));
  const args = [
    '--blink-settings=imagesEnabled=false',
    '--disable-features=PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  return new PuppeteerCrawler(
    {
      ...shared,
      launchContext: { launcher, launchOptions: { executablePath, args, headless: true } },
      browserPoolOptions: { useFingerprints: false, retireBrowserAfterPageCount: 10_000 },
      preNavigationHooks: [(_, options) => void (options.waitUntil = 'domcontentloaded')],
      async requestHandler({ page }) {
        await page.waitForSelector('li.item');
        write(await page.$$eval('li.item', read));
      },
    },
    config,
  );
}

await (await (kind === 'puppeteer' ? withPuppeteer() : withCheerio())).run(kind === 'untuned' ? urls : undefined);
output.end();
