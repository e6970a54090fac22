import { describe, expect } from 'vitest';
import { sharedGleaner } from './support/library';
import { app, eachOf, LAST, listOf, scripted, sideBySide, WARES, waresIn } from './support/lists';
import { html, LIST, page, recipeOf, shopPage, slice, tiles, times } from './support/shop';
import { redirectTo } from './support/site';

const scrape = sharedGleaner();

async function takesAll(route, serve) {
  const site = await serve(route);
  const { rows, code, summary } = await scrape(site.origin);
  expect(waresIn(rows), summary).toEqual(waresIn(WARES));
  expect(code, summary).toBe(0);
  expect(site.requests.filter(({ path }) => path.startsWith('/pressed'))).toEqual([]);
}

const ICON = '<svg width="16" height="16"><path d="M4 2l8 6-8 6"/></svg>';
const paged = (pager) => (request) => page(listOf(request.page) + pager(request.page));
const upTo = (from, to) => times(to - from + 1, (i) => from + i);

/** Addresses that say nothing, so that only the control itself can. */
const opaque =
  (control) =>
  ({ url }) => {
    const names = [null, 'kq', 'zr', 'bw', 'hx'];
    const number = names.indexOf(url.searchParams.get('c')) + 1;
    return page(listOf(number) + (number < LAST ? `<div>${control(`?c=${names[number]}`)}</div>` : ''));
  };

describe('links', () => {
  const numbers = (n, from, to, size) =>
    html(upTo(from, to), (i) => (i === n ? `<b>${i}</b> ` : `<a href="?from=${(i - 1) * size}">${i}</a> `));
  const byOffset = (pager) => (request) => {
    const n = Number(request.url.searchParams.get('from')) / 4 + 1;
    return page(`<div id="list">${tiles(slice(WARES, n, 4))}</div><p>${pager(n)}</p>`);
  };
  eachOf(
    {
      Next: ({ page }) => shopPage(WARES, page),
      'a word in another language': opaque((to) => `<a href="${to}">Следующая</a>`),
      'an icon with a label': opaque((to) => `<a href="${to}" aria-label="Next page">${ICON}</a>`),
      'an icon font': opaque((to) => `<a href="${to}"><i class="fa fa-chevron-right"></i></a>`),
      'a link into a new window': opaque((to) => `<base target="_blank"><a href="${to}">Next</a>`),
      'a button that opens a window': opaque((to) => `<button onclick="window.open('${to}')">Next</button>`),
      'a sliding window of numbers': byOffset((n) => numbers(n, Math.max(1, n - 2), Math.min(11, n + 2), 4)),
      'blocks of numbers': byOffset((n) => {
        const first = n - ((n - 1) % 5);
        const onward = first < 11 ? `<a href="?from=${(first + 4) * 4}">»</a>` : '';
        const back = first > 1 ? `<a href="?from=${(first - 2) * 4}">«</a> ` : '';
        return back + numbers(n, first, Math.min(11, first + 4), 4) + onward;
      }),
    },
    takesAll,
  );
});

describe('page pickers', () => {
  const options = (n, label = String, value = String) =>
    html(upTo(1, LAST), (i) => `<option value="${value(i)}" ${i === n ? 'selected' : ''}>${label(i)}</option>`);
  const sizes = `<select onchange="fetch('/pressed')"><option>10<option>20<option>50</select>`;
  const range = (i) => `${i * 10 - 9}–${Math.min(43, i * 10)}`;
  eachOf(
    {
      'that loads an address': paged(
        (n) => `${sizes} Page <select onchange="location = '?page=' + this.value">${options(n)}</select> of 5`,
      ),
      'of addresses, above the list': ({ page: n }) => {
        const all = options(
          n,
          (i) => `Seite ${i}`,
          (i) => `/?page=${i}`,
        );
        return page(`<select onchange="location = this.value">${all}</select>${listOf(n)}`);
      },
      'with a Go button': paged((n) => `<form><select name="page">${options(n)}</select><button>Go</button></form>`),
      'of ranges, worked by a script': app(
        `${listOf(1)}<select>${options(1, range)}</select>`,
        `$('select').onchange = (event) => get(event.target.value).then(show)`,
      ),
    },
    takesAll,
  );
});

describe('forms', () => {
  const posted = (controls) => (request) => {
    const sent = new URLSearchParams(request.body);
    const n = sent.has('state') ? Number(sent.get('to')?.replace('Page$', '') || Number(sent.get('state')) + 1) : 1;
    const state = `<input type="hidden" name="state" value="${n}"><input type="hidden" name="to">`;
    const script = `function __doPostBack(_, to) { document.forms[0].to.value = to; document.forms[0].submit(); }`;
    return page(`<form method="post"><input name="q">${state}${listOf(n)}<div>${controls(n)}</div></form>`, script);
  };
  const postBack = (i) => `<a href="javascript:__doPostBack('grid','Page$${i}')">${i}</a> `;
  eachOf(
    {
      'numbered postbacks': posted((n) => html(upTo(1, LAST), (i) => (i === n ? `<span>${i}</span> ` : postBack(i)))),
      'a submit button': posted((n) => `<input type="submit" value="Next >" ${n === LAST ? 'disabled' : ''}>`),
    },
    takesAll,
  );
});

describe('scripts', () => {
  const turn = `const turn = () => get(++at).then((items) => { show(items); $('#on').disabled = at === LAST; });`;
  const button = (event) => app(`${listOf(1)}<button id="on">Next</button>`, `${turn} $('#on').on${event} = turn`);
  const routed = (read, link, listen) =>
    app(
      '<div id="view"></div>',
      `async function draw() {
        const n = Number(${read} || 1);
        $('#view').innerHTML = '<p>Loading…</p>';
        const rows = tiles(await get(n));
        $('#view').innerHTML = '<div>' + rows + '</div>' + (n < LAST ? '<a id="on" href="${link}' + (n + 1) + '">Next</a>' : '');
      }
      ${listen}; draw();`,
    );
  eachOf(
    {
      'a control that acts on pointerdown': button('pointerdown'),
      'a control that acts on mouseup': button('mouseup'),
      'a control that needs hover, focus and a press': app(
        `${listOf(1)}<button id="on">Next</button>`,
        `${turn} let seen = new Set();
        for (const name of ['mouseover', 'pointerdown', 'pointerup']) $('#on').addEventListener(name, () => seen.add(name));
        $('#on').onclick = () => { if (seen.size === 3 && document.activeElement === $('#on')) turn(); seen.clear(); };`,
      ),
      'nameless icons beside a counter': app(
        `${listOf(1)}<div><span id="count">1–10 of 43</span><button disabled>${ICON}</button><button id="on">${ICON}</button></div>`,
        `${turn} $('#on').onclick = () => turn().then(() => $('#count').textContent = (at * 10 - 9) + '–' + Math.min(43, at * 10) + ' of 43')`,
      ),
      'pushState routes': routed(
        `location.pathname.split('/')[2]`,
        '/shelf/',
        `onclick = (event) => { event.preventDefault(); history.pushState(0, '', event.target.href); draw(); }`,
      ),
      'hash routes': routed(`location.hash.split('/')[2]`, '#/shelf/', 'onhashchange = draw'),
      'rows that are only hidden and shown': () =>
        scripted(
          `<div id="list">${tiles(WARES)}</div><button id="on">Next</button>`,
          `const draw = () => [...$('#list').children].forEach((row, i) => row.hidden = Math.floor(i / 10) + 1 !== at);
          $('#on').onclick = () => { $('#on').disabled = ++at === LAST; draw(); }; draw();`,
        ),
      'a control that wakes up late': app(
        `${listOf(1)}<button id="on">Next</button>`,
        `${turn} setTimeout(() => $('#on').onclick = turn, 2500)`,
      ),
      'a control that ignores presses while it cools down': app(
        `${listOf(1)}<button id="on">Next</button>`,
        `${turn} let last = 0; $('#on').onclick = () => { if (Date.now() - last > 900) { last = Date.now(); turn(); } }`,
      ),
    },
    takesAll,
  );
});

describe('ends', () => {
  const onward = (n) => `<a href="?page=${n + 1}">Next</a>`;
  const endless = (step, more = '') =>
    app(`${listOf(1)}<button id="on">Next</button>`, `$('#on').onclick = () => get(at = ${step}).then(show); ${more}`);
  eachOf(
    {
      'a link that is disabled by its wrapper': paged(
        (n) =>
          `<ul><li class="${n === LAST ? 'disabled' : ''}">${n === LAST ? '<a href="/pressed">Next</a>' : onward(n)}</li></ul>`,
      ),
      'the last page, served again': ({ page: n }) => page(listOf(Math.min(n, LAST)) + onward(n)),
      'a redirect to the first page': ({ page: n }) => (n > LAST ? redirectTo('/') : page(listOf(n) + onward(n))),
      'empty pages for ever': paged(onward),
      'a script that wraps to the first page': endless('at % LAST + 1'),
      'a script that stays on the last page': endless('Math.min(LAST, at + 1)'),
      'a last page whose rows keep ticking': endless(
        'Math.min(LAST, at + 1)',
        `let views = 0; new MutationObserver(() => [...$('#list').children].forEach((row) => row.append(' ' + ++views + ' views')))
          .observe($('#list'), { childList: true });`,
      ),
    },
    takesAll,
  );

  sideBySide('a refused request is not the end', async (serve) => {
    const other = ({ page: n }) => n === 3 && { status: 403, json: { error: 'forbidden' } };
    const site = await serve(
      app(`${listOf(1)}<button>Next</button>`, `$('button').onclick = () => get(++at).then(show)`, { other }),
    );
    const { rows, code } = await scrape(site.origin);
    expect([waresIn(rows), code]).toEqual([waresIn(WARES.slice(0, 20)), 3]);
  });
});

describe('never pressed', () => {
  const trap = (words, more = '') => `<button ${more} onclick="fetch('/pressed')">${words}</button>`;
  const lone = (above, below) => () => page(`${above}<div id="list">${tiles(WARES)}</div>${below}`, ';');
  const slider = `<div class="carousel"><p>Sale!</p>${trap('‹')}${trap('›', 'aria-label="Next"')}</div>`;
  const choice = (label, name) =>
    `<label>${label} <select name="${name}" onchange="fetch('/pressed')"><option>1<option>2<option>3</select></label>`;
  eachOf(
    {
      carousels: lone(slider, slider),
      'buying, deleting and logging out': lone(
        '<a class="next" href="/pressed/logout">Log out ›</a>',
        trap('Next: payment') + trap('Delete more') + trap('Buy now →', 'class="next"'),
      ),
      'menus of quantities and columns': lone(choice('Columns per page', 'perPage'), choice('Quantity', 'qty')),
      'a carousel beside a real pager': paged((n) => slider + (n < LAST ? `<a href="?page=${n + 1}">›</a>` : '')),
    },
    takesAll,
  );
});

describe('named in the recipe', () => {
  const byOffset = ({ url }) => page(listOf(Number(url.searchParams.get('skip')) / 10 + 1));
  const picker = (n) => html(upTo(1, LAST), (i) => `<option ${i === n ? 'selected' : ''}>${i}</option>`);
  eachOf(
    {
      click: [{ click: '.on' }, opaque((to) => `<a class="on" href="${to}">Onward, ho</a>`)],
      'click on a picker': [
        { click: 'select' },
        paged((n) => `<select onchange="location = '?page=' + this.value">${picker(n)}</select>`),
      ],
      'param, until a page is empty': [{ param: 'page' }, paged(() => '')],
      'param, until a page repeats': [{ param: 'page' }, ({ page: n }) => page(listOf(Math.min(n, LAST)))],
      'param, until a page is missing': [{ param: 'page' }, ({ page: n }) => (n > LAST ? undefined : page(listOf(n)))],
      'param as an offset': [{ param: 'skip', step: 10, first: 0 }, byOffset],
      'param on a page that a script fills': [
        { param: 'page' },
        app('<div id="list"></div>', `get(new URLSearchParams(location.search).get('page') ?? 1).then(show)`),
      ],
    },
    async ([next, route], serve) => {
      const site = await serve(route);
      const { rows, code } = await scrape(recipeOf(`${site.origin}/?sort=name`, [{ ...LIST, next }]));
      expect([waresIn(rows), code]).toEqual([waresIn(WARES), 0]);
    },
  );
});
