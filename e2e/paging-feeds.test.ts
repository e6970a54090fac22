import { describe, expect } from 'vitest';
import { sharedGleaner } from './support/library';
import { app, eachOf, listOf, scripted, sideBySide, WARES, waresIn } from './support/lists';
import { LIST, recipeOf, slice, tiles, wares } from './support/shop';

const scrape = sharedGleaner();

const takes = (list) => async (route, serve) => {
  const site = await serve(route);
  const { rows, code, summary } = await scrape(site.origin);
  expect(waresIn(rows), summary).toEqual(waresIn(list));
  expect(code, summary).toBe(0);
};

const TALL = '<style>.tile{height:130px}</style>';
const MORE = `let busy; const more = async () => {
  if (busy || at === LAST) return;
  busy = true; add(await get(++at)); busy = false;
};`;
const AT_END = 'innerHeight + scrollY > document.body.scrollHeight - 200';

describe('load more', () => {
  const button = `${listOf(1)}<button>Load more</button>`;
  eachOf(
    {
      'a button that goes at the end': app(
        button,
        `${MORE} $('button').onclick = () => more().then(() => at === LAST && $('button').remove())`,
      ),
      'a button that stays': app(button, `$('button').onclick = () => get(++at).then(add)`),
      'a button that rests after each batch': app(
        button,
        `${MORE} const b = $('button'); b.onclick = async () => {
          b.disabled = true; b.textContent = 'Loading…'; await more();
          setTimeout(() => { b.disabled = at === LAST; b.textContent = 'Load more'; }, 500);
        }`,
      ),
      'a list that is drawn anew each time': app(
        button,
        `const all = ${JSON.stringify(slice(WARES, 1))};
        $('button').onclick = async () => { $('#list').innerHTML = ''; all.push(...await get(++at)); show(all); $('button').hidden = at === LAST; }`,
      ),
      'batches in containers of their own': app(
        `<section class="batch">${tiles(slice(WARES, 1))}</section><button>Show 10 more</button>`,
        `$('button').onclick = async () => {
          $('button').insertAdjacentHTML('beforebegin', '<section class="batch">' + tiles(await get(++at)) + '</section>');
          $('button').hidden = at === LAST;
        }`,
      ),
      'a link that loads the longer list': ({ page }) =>
        scripted(
          `<div>${tiles(WARES.slice(0, page * 10))}</div>${page < 5 ? `<a href="?page=${page + 1}">Load more</a>` : ''}`,
          '',
        ),
      'a lasting link to a longer list, whose rows carry its length': ({ page }) => {
        const length = 20 * page;
        const rows = WARES.slice(0, length).map((ware) => ({ ...ware, path: `${ware.path}?shown=${length}` }));
        return scripted(`<div>${tiles(rows)}</div><a href="?page=${page + 1}">More</a>`, '');
      },
    },
    takes(WARES),
  );
});

describe('infinite scroll', () => {
  const feed = `${TALL}${listOf(1)}<div id="end"></div>`;
  const pane = `${TALL}<div id="pane" style="height:400px;overflow:auto">${listOf(1)}</div>`;
  const inPane = `${MORE} const p = $('#pane'); p.onscroll = () => p.scrollTop + p.clientHeight > p.scrollHeight - 5 && more()`;
  eachOf(
    {
      'a sentinel above a tall footer': app(
        `${feed}<div style="height:3000px"></div>`,
        `${MORE} whenSeen($('#end'), more)`,
      ),
      'a feed that misses the first arrival at its end': app(
        feed,
        `${MORE} let arrivals = 0; whenSeen($('#end'), () => arrivals++ && more())`,
      ),
      'a debounced scroll handler': app(
        feed,
        `${MORE} let timer; onscroll = () => { clearTimeout(timer); timer = setTimeout(() => ${AT_END} && more(), 600); }`,
      ),
      'a debounced handler above a tall footer': app(
        `${feed}<div style="height:3000px"></div>`,
        `${MORE} let timer; const inView = () => Math.abs($('#end').getBoundingClientRect().top - innerHeight / 2) < innerHeight / 2;
        onscroll = () => { clearTimeout(timer); timer = setTimeout(() => inView() && more(), 300); }`,
      ),
      'a position that is polled': app(feed, `${MORE} setInterval(() => ${AT_END} && more(), 500)`),
      'a pane': app(pane, inPane),
      'a pane far down the page': app(`<div style="height:2500px"></div>${pane}`, inPane),
      'a feed too short to scroll': app(listOf(1), `${MORE} onwheel = more`),
      'a feed that drops its oldest rows': app(
        feed,
        `${MORE} whenSeen($('#end'), () => more().then(() => { while ($('#list').children.length > 20) $('#list').firstChild.remove(); }))`,
      ),
      'a feed with a Next link for browsers without scripts': ({ page }) =>
        scripted(
          `${TALL}${listOf(page)}<div id="end">${page < 5 ? `<a href="?page=${page + 1}">Next</a>` : ''}</div>`,
          `whenSeen($('#end'), async () => {
            if (!$('#end a')) return;
            const doc = new DOMParser().parseFromString(await (await fetch($('#end a').href)).text(), 'text/html');
            $('#list').append(...doc.querySelectorAll('.tile'));
            $('#end').innerHTML = doc.querySelector('#end').innerHTML;
          })`,
        ),
    },
    takes(WARES),
  );

  const long = wares(80);
  sideBySide('scrolling, then load more, then Next', (serve) =>
    takes(long)(
      app(
        `${TALL}<div id="list"></div><div id="end"></div>`,
        `const first = at = Number(new URLSearchParams(location.search).get('from') ?? 1);
        get(at).then(add).then(() => whenSeen($('#end'), async () => {
          if (at > first + 1) return;
          add(await get(++at));
          if (at < first + 2) return;
          $('#end').innerHTML = '<button>Load more</button>';
          $('button').onclick = async () => { add(await get(++at)); $('#end').innerHTML = at < 8 ? '<a href="?from=5">Next</a>' : ''; };
        }));`,
        { list: long },
      ),
      serve,
    ),
  );

  sideBySide('pages that each grow once, a moment after they are scrolled', (serve) =>
    takes(long)(({ page }) => {
      const [first, rest] = [long.slice(page * 20 - 20, page * 20 - 5), long.slice(page * 20 - 5, page * 20)];
      return scripted(
        `${TALL}<div id="list">${tiles(first)}</div>${page < 4 ? `<a href="?page=${page + 1}">Next</a>` : ''}<div style="height:2000px"></div>`,
        `let timer; whenSeen($('#list').lastChild, () => timer ??= setTimeout(add, 600, ${JSON.stringify(rest)}))`,
      );
    }, serve),
  );

  // Its first rows are no longer looked at by then.
  const longer = wares(300);
  const keeping = (put) =>
    app(
      `<style>.tile{height:14px;overflow:hidden}</style><div id="list"></div><div id="end"></div>`,
      `const all = []; let busy; at = 0;
      whenSeen($('#end'), async function more() {
        if (busy || at === 30) return;
        busy = true;
        const items = (await Promise.all([1, 2, 3, 4, 5, 6].map(() => get(++at)))).flat();
        all.push(...items); ${put}; busy = false;
      });`,
      { list: longer },
    );
  eachOf(
    {
      'a long feed that keeps its rows': keeping('add(items)'),
      'a long feed that is drawn anew near its end': keeping('at === 30 ? show(all) : add(items)'),
    },
    takes(longer),
  );

  sideBySide('the pane that a recipe names', async (serve) => {
    const site = await serve(app(pane, inPane));
    const { rows } = await scrape(recipeOf(site.origin, [{ ...LIST, next: { scroll: '#pane' } }]));
    expect(waresIn(rows)).toEqual(waresIn(WARES));
  });
});

describe('virtual lists', () => {
  // Runs of equal records, one of them longer than the pane is high.
  const list = wares(120).map((ware, i, all) => (i >= 50 && i < 70 ? all[50] : i % 9 === 1 ? all[i - 1] : ware));
  const PANE =
    '<div id="pane" style="height:400px;overflow:auto"><div id="room" style="height:4800px;position:relative"><div id="list"></div></div></div>';
  const virtual =
    (draw, { content = PANE, listen = `$('#pane').onscroll = draw`, top = `$('#pane').scrollTop`, count = 12 } = {}) =>
    () =>
      scripted(
        `<style>.tile{height:40px;box-sizing:border-box;display:flex;width:600px}h3{margin:0}</style>${content}`,
        `const ALL = ${JSON.stringify(list)}, holder = $('#list'), COUNT = ${count};
        const fill = (row, w) => { row.querySelector('a').href = w.path; row.querySelector('a').textContent = w.title; row.lastChild.textContent = w.price; };
        function draw() { const from = Math.max(0, Math.min(ALL.length - COUNT, Math.floor(${top} / 40))), part = ALL.slice(from, from + COUNT); ${draw} }
        ${listen}; draw();`,
      );
  const redraw = `show(part); holder.style.transform = 'translateY(' + from * 40 + 'px)';`;
  const refill = `if (!holder.firstChild) show(part); part.forEach((w, i) => fill(holder.children[i], w)); holder.style.paddingTop = from * 40 + 'px';`;
  eachOf(
    {
      'drawn anew': virtual(redraw),
      'elements filled again in place': virtual(refill),
      'a pool of elements that move': virtual(
        `if (!holder.firstChild) show(part);
        part.forEach((w, i) => { const row = holder.children[(from + i) % COUNT]; fill(row, w); row.style.cssText = 'position:absolute;top:' + (from + i) * 40 + 'px'; });`,
      ),
      'drawn after scrolling stops': virtual(redraw, {
        listen: `let timer; $('#pane').onscroll = () => { clearTimeout(timer); timer = setTimeout(draw, 120); }`,
      }),
      'placeholders while scrolling': virtual(
        `${redraw} if (from) { holder.innerHTML = '<div class="tile skeleton"></div>'.repeat(COUNT); clearTimeout(at); at = setTimeout(show, 100, part); }`,
      ),
      'in the window': virtual(redraw, {
        content: '<div style="height:4800px"><div id="list"></div></div>',
        listen: 'onscroll = draw',
        top: '(scrollY - 60)',
        count: 30,
      }),
    },
    takes(list),
  );
});
