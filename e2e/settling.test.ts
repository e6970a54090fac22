import { describe, expect } from 'vitest';
import { sharedGleaner } from './support/library';
import { app, eachOf, listOf, WARES, waresIn } from './support/lists';
import { LIST, recipeOf, slice } from './support/shop';
import { slowly } from './support/site';

const scrape = sharedGleaner();

const THREE_PAGES = WARES.slice(0, 30);
const EMPTY = '<div id="list"></div>';
const NEXT = '<button id="on">Next</button>';
const never = () => new Promise(() => {});
const lateAt = (number, ms) => ({ lateMs: (page) => (page === number ? ms : 0) });

/** Three pages behind a Next button. `load` is the script that brings page `at` on show. */
const turning = (load, options, extra = '') =>
  app(
    EMPTY + NEXT,
    `async function load() { ${load} }
    $('#on').onclick = () => { $('#on').disabled = ++at === 3; load(); }; load(); ${extra}`,
    options,
  );
const PLAIN = 'show(await get(at))';

// A recipe that only presses has no scrolling to make up for a page that was read too early.
async function takesThreePages(route, serve) {
  const site = await serve(route);
  const { rows, code, summary } = await scrape(recipeOf(site.origin, [{ ...LIST, next: { click: '#on' } }]));
  expect(waresIn(rows), summary).toEqual(waresIn(THREE_PAGES));
  expect(code, summary).toBe(0);
}

describe('is waited for', () => {
  const skeletons = `$('#list').innerHTML = '<div class="tile"><h3 class="bar">&nbsp;</h3><span class="price"></span></div>'.repeat(10);`;
  const ads = ({ path, body }) =>
    path === '/api/ads/search' && slowly(body === '2' ? 3500 : 0, { json: slice(WARES, Number(body)) });
  const prices = ({ path, url }) => path === '/quotes' && slowly(url.search === '?1' ? 5000 : 0, { json: {} });
  const jobs = ({ path, url }) => path === '/job' && slowly(100, { json: Date.now() > Number(url.search.slice(1)) });
  eachOf(
    {
      'a slow first answer': turning(PLAIN, lateAt(1, 5000)),
      'a slow answer behind stale rows': turning(PLAIN, lateAt(2, 6000)),
      'a slow answer behind skeletons': turning(skeletons + PLAIN, lateAt(2, 3000)),
      'a slow answer from an address that sounds like an advert': turning(
        `show(await (await fetch('/api/ads/search', { method: 'POST', body: at })).json())`,
        { other: ads },
      ),
      'a slow answer that a worker fetches': turning(
        `${skeletons} const worker = new Worker(URL.createObjectURL(new Blob(['fetch("' + origin + '/api/wares?page=' + at + '").then((a) => a.json()).then(postMessage)'])));
        worker.onmessage = ({ data }) => show(data.items);`,
        lateAt(2, 4000),
      ),
      'a search that is polled until it is done': turning(
        `const due = Date.now() + (at === 2 ? 4000 : 0); while (!await (await fetch('/job?' + due)).json()); ${PLAIN}`,
        { other: jobs },
      ),
      'a debounced load': turning(`clearTimeout(window.timer); timer = setTimeout(() => get(at).then(show), 900)`),
      'rows that an interval adds one by one': turning(
        `const items = await get(at); show([]);
        const timer = setInterval(() => items.length ? add([items.shift()]) : clearInterval(timer), 120);`,
      ),
      'rows that a loop adds in threes': turning(
        `const items = await get(at); show([]);
        while (items.length) { await new Promise((go) => setTimeout(go, 250)); add(items.splice(0, 3)); }`,
      ),
      'rows that change in place, one by one': turning(
        `const items = await get(at); if (at === 1) return show(items);
        for (const [i, w] of items.entries()) { await new Promise((go) => setTimeout(go, 100)); $('#list').children[i].innerHTML = tile(w).slice(18, -6); }`,
      ),
      'old rows that fade out beside the new': turning(
        `const old = [...$('#list').children]; add(await get(at));
        for (const row of old) row.animate({ opacity: 0 }, 500).onfinish = () => row.remove();`,
      ),
      'prices that come long after their rows': turning(
        `const items = await get(at); show(items.map((w) => ({ ...w, price: '<i class="skeleton"></i>' })));
        await fetch('/quotes?' + at); show(items);`,
        { other: prices },
      ),
    },
    takesThreePages,
  );
});

describe('does not hold it up', () => {
  const beside = (script, other) => turning(PLAIN, { other }, script);
  eachOf(
    {
      'a clock and a rotating advert': beside(
        `setInterval(() => $('nav').title = $('footer li').textContent = Date.now(), 20);
        (function rotate() { $('nav li').innerHTML = '<b>Sale ' + Math.random() + '</b>'; setTimeout(rotate, 60); })();`,
      ),
      'a countdown in every row': beside(
        `setInterval(() => document.querySelectorAll('.tile').forEach((row) => {
          (row.querySelector('time') ?? row.appendChild(document.createElement('time'))).textContent = new Date(9e12 - Date.now()).toISOString().slice(11, 21);
        }), 100)`,
      ),
      'a request that is never answered': beside(`fetch('/updates')`, ({ path }) => path === '/updates' && never()),
      'a long poll with a cursor': beside(
        `(async () => { for (let n = 0; ; n++) await fetch('/events?after=' + n); })()`,
        ({ path }) => path === '/events' && slowly(700, { json: [] }),
      ),
      'a socket and an event stream': beside(
        `new WebSocket('ws://' + location.host + '/live'); new EventSource('/live')`,
        ({ path }) => path === '/live' && never(),
      ),
      'a picture and a frame that never load': beside(
        `$('footer').innerHTML += '<img src="/stuck"><iframe src="/stuck"></iframe>'`,
        ({ path }) => path === '/stuck' && never(),
      ),
      'a tracker that fails': beside(
        `onclick = () => fetch('/collect', { method: 'POST' })`,
        ({ path }) => path === '/collect' && { status: 500 },
      ),
    },
    takesThreePages,
  );
});

describe('with no recipe', () => {
  const skeletons = '<div class="tile skeleton"><h3>Loading…</h3><span class="price">…</span></div>'.repeat(10);
  const feed = (list) => `<style>.tile{height:130px}</style>${list}<div id="end"></div>`;
  const scrolls = `whenSeen($('#end'), () => at < 3 && get(++at).then(add))`;
  eachOf(
    {
      'skeletons are not the list': app(
        feed(`<div id="list">${skeletons}</div>`),
        `get(1).then(show).then(() => ${scrolls})`,
        lateAt(1, 2000),
      ),
      'a slow batch is not the end of a feed': app(feed(listOf(1)), scrolls, lateAt(3, 6000)),
      'a side list is not taken while the main one loads': app(
        `<ul>${'<li><a href="/guide">A guide to glazes</a> <span>Read in five minutes</span></li>'.repeat(5)}</ul>${feed(EMPTY)}`,
        `get(1).then(show).then(() => ${scrolls})`,
        lateAt(1, 5000),
      ),
    },
    async (route, serve) => {
      const { rows, code } = await scrape((await serve(route)).origin);
      expect([waresIn(rows), code]).toEqual([waresIn(THREE_PAGES), 0]);
    },
  );
});
