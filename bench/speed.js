import { fileURLToPath } from 'node:url';
import { findBrowser } from '../dist/cli/find.js';
import { chapterText, checkItems, listRecipe } from './data.js';
import { gleaner, judge, median, newFolder, note, rowsIn, scraping, timeCommand } from './measure.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

/** The contenders take turns, so that a slow minute hits them all. Gives Gleaner's pages a second over the best peer's. */
async function race(origin, pages, own, peers) {
  const contenders = Object.entries({ Gleaner: own, ...peers });
  const rates = contenders.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [, command]] of contenders.entries()) {
      const dir = newFolder();
      rates[i].push(pages / (await timeCommand(dir, command(dir))).seconds);
      checkItems(rowsIn(dir), origin, pages, i === 0);
    }
  }
  for (const [i, [name]] of contenders.entries())
    note(`${name}: ${rates[i].map((rate) => rate.toFixed(1)).join(', ')} pages a second`);
  const [ours, ...theirs] = rates.map(median);
  return ours / Math.max(...theirs);
}

function raceOverPages(origin, route, pages, atOnce, peers) {
  const own = (dir) => scraping(dir, listRecipe(`${origin}/${route}/{1..${pages}}`), '--concurrency', String(atOnce));
  return race(origin, pages, own, peers([`${origin}/${route}`, String(pages), String(atOnce)]));
}

export async function served(origin) {
  const ratio = await raceOverPages(origin, 'served', 3000, 8, (args) => ({
    CheerioCrawler: () => [process.execPath, peer('crawlee.js'), 'cheerio', ...args],
    'CheerioCrawler as it comes': () => [process.execPath, peer('crawlee.js'), 'untuned', ...args],
    Scrapy: () => ['/usr/bin/python3', peer('spider.py'), ...args],
  }));
  judge('3,000 served pages, against the faster peer', `${ratio.toFixed(2)}x`, '1x', ratio >= 1);
}

export async function scripted(origin) {
  const ratio = await raceOverPages(origin, 'scripted', 150, 4, (args) => ({
    PuppeteerCrawler: () => [process.execPath, peer('crawlee.js'), 'puppeteer', ...args, findBrowser()],
  }));
  judge('150 scripted pages, against PuppeteerCrawler', `${ratio.toFixed(2)}x`, '3x', ratio >= 3);
}

/** The grid's rows are those of 100 pages, and are counted so. */
export async function grid(origin) {
  const address = `${origin}/grid/2000`;
  const recipe = listRecipe(address);
  const own = (dir) => scraping(dir, { ...recipe, pages: [{ ...recipe.pages[0], next: 'auto' }] });
  const script = () => [process.execPath, peer('grid.js'), address, '2000', findBrowser()];
  const times = 1 / (await race(origin, 100, own, { 'A Puppeteer script': script }));
  judge('a virtual list of 2,000 rows, time over a script written for it', `${times.toFixed(2)}x`, '2x', times <= 2);
}

async function readLibrary(origin, books, chapters) {
  const level = (name, next) => ({
    name,
    rows: 'li.entry',
    fields: { [name]: 'a', link: { select: 'a', omit: true } },
    follow: { link: next },
  });
  const pages = [level('book', 'chapter'), level('chapter', 'text'), { name: 'text', fields: { text: '#text' } }];
  const dir = newFolder();
  const command = scraping(
    dir,
    { version: 1, start: [`${origin}/shelf/${books}/${chapters}`], pages },
    '--concurrency',
    '8',
  );
  const figures = await timeCommand(dir, command, { watchesMemory: true });
  const rows = rowsIn(dir);
  const isRight = ({ book, chapter, text }) => text === chapterText(book.slice(5), chapter.slice(8));
  if (rows.length !== chapters || !rows.every(isRight)) throw new Error('The library was misread.');
  note(`${books} books, ${chapters} chapters: ${figures.seconds.toFixed(1)} s, ${figures.peakMb} MB`);
  return figures;
}

export async function library(origin) {
  const [small, large] = [await readLibrary(origin, 18, 1600), await readLibrary(origin, 180, 16_000)];
  const [time, memory] = [large.seconds / small.seconds, large.peakMb / small.peakMb];
  judge('ten times the library, time', `${time.toFixed(1)}x`, 'at most 11x', time <= 11);
  judge(
    'ten times the library, memory',
    `${memory.toFixed(2)}x, ${large.peakMb} MB`,
    'at most 1.3x, under 1 GB',
    memory <= 1.3 && large.peakMb < 1000,
  );
}

export async function page(origin) {
  const times = [];
  while (times.length < 5) {
    const dir = newFolder();
    times.push((await timeCommand(dir, gleaner('scrape', `${origin}/served/1`, '-o', 'rows.jsonl'))).seconds);
    checkItems(rowsIn(dir), origin, 1, true);
  }
  judge(
    'one page on a new profile, from command to exit',
    `${median(times).toFixed(2)} s`,
    'under 3 s',
    median(times) < 3,
  );
}
