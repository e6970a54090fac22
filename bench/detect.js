// BENCH_PAGES may name a folder of saved .html pages to time too.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Gleaner } from '../dist/cli/index.js';
import { judge } from './measure.js';

const GOALS_MS = { largePage: 2000, medianPage: 200 };
// Each record is ten elements, which makes 50,000.
const RECORDS = 5000;
const REPEATS = 3;

const repeat = (count, render) => Array.from({ length: count }, (_, i) => render(i + 1)).join('');
const quantile = (numbers, part) => numbers.toSorted((a, b) => a - b)[Math.floor((numbers.length - 1) * part)];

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

async function timed(work) {
  const start = performance.now();
  const found = await work();
  return { ms: Math.round(performance.now() - start), found };
}

/** The median of a few tries. A quick wrong answer is no result. */
async function timeLarge(detect) {
  const times = [];
  while (times.length < REPEATS) {
    const { ms, found } = await timed(detect);
    if (found.rows.length !== RECORDS || !found.next) throw new Error('The large page was misread.');
    times.push(ms);
  }
  return quantile(times, 0.5);
}

function detectSaved(bridge, bytes) {
  return bridge.call('detectSaved', { base64: Buffer.from(bytes).toString('base64'), fileUrl: 'https://shop.test/' });
}

async function largePages(bridge) {
  const server = createServer((request, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).end(LARGE_PAGES[request.url.slice(1)]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const figures = {};
    for (const [name, html] of Object.entries(LARGE_PAGES)) {
      const url = `http://127.0.0.1:${server.address().port}/${name}`;
      figures[name] = {
        savedMs: await timeLarge(() => detectSaved(bridge, html)),
        inTabMs: await timeLarge(() => bridge.ask('detect', { url })),
      };
    }
    return figures;
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

async function savedPages(bridge, dir) {
  const times = [];
  for (const name of readdirSync(dir, { recursive: true }).filter((file) => file.endsWith('.html'))) {
    const bytes = readFileSync(join(dir, name));
    times.push((await timed(() => detectSaved(bridge, bytes))).ms);
  }
  if (!times.length) throw new Error(`There is no .html page in ${dir}.`);
  return {
    pages: times.length,
    medianMs: quantile(times, 0.5),
    p95Ms: quantile(times, 0.95),
  };
}

/**
 * Times what `gleaner detect` does, from outside the browser, so each figure is an upper bound on detection: it also
 * holds parsing, reading every row and writing the recipe. `inTabMs` adds loading and settling, and has no goal.
 */
export async function detect() {
  const { bridge } = await Gleaner.open({ profile: null });
  for (const [name, { savedMs, inTabMs }] of Object.entries(await largePages(bridge))) {
    judge(
      `detection in 50,000 elements (${name})`,
      `${savedMs} ms, or ${inTabMs} ms with loading in a tab`,
      'under 2 s',
      savedMs < GOALS_MS.largePage,
    );
  }
  const dir = process.env.BENCH_PAGES;
  if (dir) {
    const { pages, medianMs, p95Ms } = await savedPages(bridge, dir);
    judge(
      `detection on ${pages} saved pages`,
      `median ${medianMs} ms, 95% within ${p95Ms} ms`,
      'a median under 200 ms',
      medianMs < GOALS_MS.medianPage,
    );
  }
  await bridge.session.close();
}
