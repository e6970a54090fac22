// BENCH_PAGES may name a folder of saved pages to time too, as .html or .html.gz.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { Gleaner } from '../dist/cli/index.js';
import { ROOT } from '../scripts/run.js';
import { judge, median } from './measure.js';

// Each record is ten elements, which makes 50,000.
const RECORDS = 5000;
const REPEATS = 3;

const repeat = (count, render) => Array.from({ length: count }, (_, i) => render(i + 1)).join('');

const card = (n) => `<li class="card"><a href="/item/${n}"><img data-src="/picture/${n}.jpg"></a>
  <div class="about"><h3><a href="/item/${n}">Kettle no. ${n}</a></h3><p class="summary">Boils ${n} cups a day.</p>
  <span class="price">$${n}.50</span><time>2024-05-${10 + (n % 19)}</time><button>Add to cart</button></div></li>`;
const row = (n) => `<tr><td><a href="/item/${n}">Kettle no. ${n}</a></td>${repeat(7, (x) => `<td>${n * x}</td>`)}</tr>`;

const pageOf = (list) => `<!doctype html><meta charset="utf-8"><title>Kettles</title>
  <nav>${repeat(30, (n) => `<a href="/aisle/${n}">Aisle ${n}</a>`)}</nav>
  <main>${list}<a href="?page=2">Next</a></main>`;

const LARGE_PAGES = {
  cards: pageOf(`<ul>${repeat(RECORDS, card)}</ul>`),
  table: pageOf(`<table><tr>${repeat(8, (x) => `<th>Column ${x}</th>`)}</tr>${repeat(RECORDS, row)}</table>`),
};

/** Finding the list and the pager in a parsed page, without reading its rows. */
const FINDING = `import { detectLists } from './utils/document/detect/lists';
import { detectPager } from './utils/document/detect/pager';
globalThis.find = (html) => {
  const doc = new DOMParser().parseFromString(html + '<base href="https://shop.test/">', 'text/html');
  const start = performance.now();
  const [{ records }] = detectLists(doc);
  const next = detectPager(doc, { url: 'https://shop.test/', records });
  return { ms: performance.now() - start, rows: records.length, next: Boolean(next) };
};`;

/** All that `gleaner detect` does: parsing, finding, reading every row and writing the recipe. */
async function detectWhole(bridge, content) {
  const start = performance.now();
  const { rows, next } = await bridge.call('detectSaved', {
    base64: Buffer.from(content).toString('base64'),
    fileUrl: 'https://shop.test/',
  });
  return { ms: performance.now() - start, rows: rows.length, next };
}

/** The median of a few tries. A quick wrong answer is no result. */
async function timeLarge(work) {
  const times = [];
  while (times.length < REPEATS) {
    const { ms, rows, next } = await work();
    if (rows !== RECORDS || !next) throw new Error('The large page was misread.');
    times.push(ms);
  }
  return Math.round(median(times));
}

async function savedPages(bridge, dir) {
  const times = [];
  for (const name of readdirSync(dir, { recursive: true }).filter((path) => /\.html(?:\.gz)?$/.test(path))) {
    const bytes = readFileSync(join(dir, name));
    times.push((await detectWhole(bridge, name.endsWith('.gz') ? gunzipSync(bytes) : bytes)).ms);
  }
  judge(
    `all of "gleaner detect" on ${times.length} saved pages`,
    `a median of ${Math.round(median(times))} ms`,
    'under 200 ms',
    median(times) < 200,
  );
}

export async function detect() {
  const gleaner = await Gleaner.open({ profile: null });
  const [page] = await gleaner.bridge.session.browser.pages();
  const { outputFiles } = await build({ stdin: { contents: FINDING, resolveDir: ROOT }, bundle: true, write: false });
  await page.evaluate(outputFiles[0].text);
  for (const [name, html] of Object.entries(LARGE_PAGES)) {
    const findingMs = await timeLarge(() => page.evaluate((text) => globalThis.find(text), html));
    const wholeMs = await timeLarge(() => detectWhole(gleaner.bridge, html));
    judge(
      `detection in 50,000 elements (${name})`,
      `${findingMs} ms, and ${wholeMs} ms for all of "gleaner detect"`,
      'under 2 s',
      wholeMs < 2000,
    );
  }
  if (process.env.BENCH_PAGES) await savedPages(gleaner.bridge, process.env.BENCH_PAGES);
  await gleaner.close();
}
