import { test } from 'vitest';
import { page, slice, tiles, wares } from './shop';
import { serve, slowly } from './site';

/** 43 wares make five pages of ten, the last one short. */
export const WARES = wares(43);
export const LAST = 5;

export const listOf = (number) => `<div id="list">${tiles(slice(WARES, number))}</div>`;

const TOOLS = `const $ = (selector) => document.querySelector(selector), LAST = ${LAST};
const tile = (w) => '<div class="tile"><h3><a href="' + w.path + '">' + w.title + '</a></h3><span class="price">' + w.price + '</span></div>';
const tiles = (list) => list.map(tile).join('');
const get = (n) => fetch('/api/wares?page=' + n).then((answer) => answer.json()).then(({ items }) => items);
const show = (items) => { $('#list').innerHTML = tiles(items); };
const add = (items) => $('#list').insertAdjacentHTML('beforeend', tiles(items));
const whenSeen = (element, act) => new IntersectionObserver((all) => all.at(-1).isIntersecting && act()).observe(element);
let at = 1;`;

/** A page with a script that has `$`, `tile`, `tiles`, `get`, `show`, `add`, `whenSeen`, `at` and `LAST`. */
export const scripted = (content, script) => page(content, `${TOOLS}\n${script}`);

/** A single-page application and its API. `lateMs` gives the server's delay for a page; `other` answers first. */
export const app =
  (content, script, { lateMs = () => 0, other, list = WARES } = {}) =>
  async (request) => {
    const answer = await other?.(request);
    if (answer) return answer;
    if (request.path !== '/api/wares') return scripted(content, script);
    return slowly(lateMs(request.page), { json: { items: slice(list, request.page) } });
  };

/** A test for each entry of a table, side by side. `check` gets the entry and a `serve` that is tied to its test. */
export function eachOf(table, check) {
  for (const [name, entry] of Object.entries(table)) sideBySide(name, (serveHere) => check(entry, serveHere));
}

export const sideBySide = (name, check) =>
  test.concurrent(name, ({ onTestFinished }) => check((route) => serve(route, onTestFinished)));

/** Each row's title and price, under whatever names its columns were given. */
export const waresIn = (rows) =>
  rows.map((row) => {
    const values = Object.values(row).map(String);
    return `${values.find((value) => /^[A-Z][a-z]+ [a-z]+ \d+$/.test(value))} ${values.find((value) => value[0] === '$')}`;
  });
