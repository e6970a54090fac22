import { describe, expect } from 'vitest';
import { cautionsOf } from '../utils/data/report/notes';
import { sharedGleaner } from './support/library';
import { app, eachOf, listOf, sideBySide, WARES, waresIn } from './support/lists';
import { LIST, recipeOf } from './support/shop';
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
  const { rows, code, summary, log } = await scrape(recipeOf(site.origin, [{ ...LIST, next: { click: '#on' } }]));
  expect(waresIn(rows), summary).toEqual(waresIn(THREE_PAGES));
  expect(code, summary).toBe(0);
  return (await log()).filter(({ event }) => event === 'wait');
}

// These need the page's own world or its markup. Other timings are replayed in utils/model/timeline.
describe('is waited for', () => {
  const skeletons = `$('#list').innerHTML = '<div class="tile"><h3 class="bar">&nbsp;</h3><span class="price"></span></div>'.repeat(10);`;
  const prices = ({ path, url }) => path === '/quotes' && slowly(url.search === '?1' ? 5000 : 0, { json: {} });
  const modules = ({ path, url }) =>
    path === '/view.js' &&
    slowly(url.search === '?2' ? 4500 : 0, {
      headers: { 'content-type': 'text/javascript' },
      body: 'export default () => get(at).then(show)',
    });
  eachOf(
    {
      'a slow answer behind skeletons': turning(skeletons + PLAIN, lateAt(2, 3000)),
      'a slow answer that a worker fetches': turning(
        `${skeletons} const worker = new Worker(URL.createObjectURL(new Blob(['fetch("' + origin + '/api/wares?page=' + at + '").then((a) => a.json()).then(postMessage)'])));
        worker.onmessage = ({ data }) => show(data.items);`,
        lateAt(2, 4000),
      ),
      'rows that an interval adds one by one': turning(
        `const items = await get(at); show([]);
        const timer = setInterval(() => items.length ? add([items.shift()]) : clearInterval(timer), 120);`,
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
      'a half that a loop of frames draws': turning(
        `const items = await get(at), due = performance.now() + 900; show(items.slice(0, 6));
        (function frame() { performance.now() < due ? requestAnimationFrame(frame) : add(items.slice(6)); })();`,
      ),
      "a half that goes through the page's database": turning(
        `const items = await get(at), opening = indexedDB.open('wares'); opening.onupgradeneeded = () => opening.result.createObjectStore('all');
        await new Promise((go) => (opening.onsuccess = go));
        show(items.slice(0, 6));
        const due = performance.now() + 700, store = opening.result.transaction('all').objectStore('all');
        (function read() { store.get(1).onsuccess = () => (performance.now() < due ? read() : add(items.slice(6))); })();`,
      ),
      'a module that draws the rows': turning(`(await import('/view.js?' + at)).default()`, { other: modules }),
      'a long transition in a shadow root': turning(
        `const items = await get(at), host = $('footer').appendChild(document.createElement('div'));
        if (at !== 2) return show(items);
        const bar = host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('p'));
        bar.style.transition = 'opacity 3.5s'; bar.offsetWidth; bar.style.opacity = 0;
        bar.ontransitionend = () => show(items);`,
      ),
    },
    takesThreePages,
  );
});

describe('does not hold it up', () => {
  /** `once` is what the first page is held by, until it has shown that it brings no rows. */
  const beside = (script, other, once = []) => ({ route: turning(PLAIN, { other }, script), once });

  /** What held a wait well beyond the request for its rows and the machine's lag. */
  function holdupsOf({ heldBy, lagMs }) {
    const own = heldBy.find(({ name }) => name?.endsWith('/api/wares'));
    const long = heldBy.filter(({ kind, ms }) => kind !== 'frame' && ms - lagMs - (own?.ms ?? 0) > 2000);
    return long.map(({ kind, name = '' }) => `${kind} ${name.replace(/^\w+:\/\/[^/]+/, '')}`);
  }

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
      'a request that is never answered': beside(`fetch('/updates')`, ({ path }) => path === '/updates' && never(), [
        'request /updates',
      ]),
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
    async ({ route, once }, serve) => {
      const [first = [], ...later] = (await takesThreePages(route, serve)).map(holdupsOf);
      expect([first.filter((holdup) => !once.includes(holdup)), later.flat()]).toEqual([[], []]);
    },
  );
});

sideBySide('a request that is given up is named only if rows lack values', async (serve) => {
  const cautionsWith = async (price) => {
    const script = `show((await get(1)).map((w) => ({ ...w, price: ${price} }))); fetch('/quotes')`;
    const site = await serve(
      app(EMPTY, `(async () => { ${script} })()`, { other: ({ path }) => path === '/quotes' && never() }),
    );
    const recipe = recipeOf(site.origin, [LIST]);
    return cautionsOf((await scrape(recipe)).run, recipe);
  };
  expect(await Promise.all([`''`, 'w.price'].map(cautionsWith))).toEqual([
    [expect.stringMatching(/request for .*\/quotes had no response/)],
    [],
  ]);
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
