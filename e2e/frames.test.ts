import { describe, expect } from 'vitest';
import { sharedGleaner } from './support/library';
import { app, eachOf, listOf, scripted, sideBySide, WARES, waresIn } from './support/lists';
import { LIST, page, recipeOf, shopPage, slice } from './support/shop';
import { slowly } from './support/site';

const scrape = sharedGleaner();

const frame = (src, id = 'shop') => `<iframe id="${id}" src="${src}" width="900" height="600"></iframe>`;
const linked = ({ page }) => shopPage(WARES, page);
const pressed = app(
  `${listOf(1)}<button>Next</button>`,
  `$('button').onclick = () => { $('button').disabled = ++at === LAST; get(at).then(show); }`,
);
const feed = app(`<style>.tile{height:130px}</style>${listOf(1)}`, `whenSeen($('footer'), () => get(++at).then(add))`);

/** The address of a page that holds `inner` in a frame of another origin. */
async function framing(serve, inner, holder = (src) => page(frame(src))) {
  const { origin } = await serve(inner);
  return (await serve(() => holder(origin))).origin;
}

const nested = async (serve, inner) => {
  const middle = await framing(serve, inner);
  return (await serve(() => page(frame(middle, 'outer')))).origin;
};

const shadowed = (mode) =>
  app(
    '<shop-list></shop-list>',
    `customElements.define('shop-list', class extends HTMLElement {
      connectedCallback() {
        const root = this.attachShadow({ mode: '${mode}' });
        const draw = async () => {
          root.innerHTML = '<div>' + tiles(await get(at)) + '</div><button ' + (at === LAST ? 'disabled' : '') + '>Next</button>';
          root.lastChild.onclick = () => draw(at++);
        };
        draw();
      }
    });`,
  );

async function takesAll(source) {
  const { rows, code, summary } = await scrape(source);
  expect([waresIn(rows), code], summary).toEqual([waresIn(WARES), 0]);
}

describe('is detected', () => {
  const own = (holder) => async (serve) =>
    (await serve((request) => (request.path === '/' ? holder : linked(request)))).origin;
  const inserted = (src) =>
    scripted('<h1>Our shop</h1>', `setTimeout(() => $('main').innerHTML += '${frame(src)}', 1200)`);
  eachOf(
    {
      'in a frame of the same origin': own(page(frame('/shop'))),
      'in a frameset': own('<frameset cols="20%,80%"><frame src="about:blank"><frame src="/shop"></frameset>'),
      'in a frame of another origin': (serve) => framing(serve, linked),
      'in a frame of another site, with a script pager': (serve) =>
        framing(serve, pressed, (src) => page(frame(src.replace('127.0.0.1', 'localhost')))),
      'in a frame that is slow to load': (serve) =>
        framing(serve, (request) => slowly(request.page === 1 ? 3500 : 0, linked(request))),
      'in a frame that a script inserts': (serve) => framing(serve, linked, inserted),
      'in a feed in a frame far down the page': (serve) =>
        framing(serve, feed, (src) => page(`<div style="height:3000px"></div>${frame(src)}`)),
      'in nested frames': (serve) => nested(serve, linked),
      'in an open shadow root': async (serve) => (await serve(shadowed('open'))).origin,
      'in a closed shadow root': async (serve) => (await serve(shadowed('closed'))).origin,
    },
    async (start, serve) => takesAll(await start(serve)),
  );
});

describe('is named with >>>', () => {
  const level = (way, control) => ({
    ...LIST,
    rows: `${way} >>> .tile`,
    next: control ? { click: `${way} >>> ${control}` } : 'auto',
  });
  eachOf(
    {
      'a frame': [(serve) => framing(serve, linked), level('#shop', 'p a')],
      'nested frames': [(serve) => nested(serve, pressed), level('#outer >>> #shop')],
      'a closed shadow root': [async (serve) => (await serve(shadowed('closed'))).origin, level('shop-list', 'button')],
      'a shadow root in a frame': [
        (serve) => framing(serve, shadowed('closed')),
        level('#shop >>> shop-list', 'button'),
      ],
      'rows in a frame, with their pager outside it': [
        async (serve) => {
          const holder = (src) =>
            scripted(
              `${frame(src)}<button>Next</button>`,
              `$('button').onclick = () => { $('button').disabled = ++at === LAST; $('#shop').src = '${src}?page=' + at; }`,
            );
          return framing(serve, ({ page: n }) => page(listOf(n)), holder);
        },
        { ...level('#shop'), next: { click: 'button' } },
      ],
    },
    async ([start, spec], serve) => takesAll(recipeOf(await start(serve), [spec])),
  );

  sideBySide('steps in a frame', async (serve) => {
    const start = await framing(serve, ({ url }) =>
      url.search === '?q=mug' ? slowly(800, page(listOf(2))) : page(`<form><input name="q"></form>${listOf(1)}`),
    );
    const steps = [
      { do: 'type', select: '#shop >>> input', text: 'mug' },
      { do: 'press', key: 'Enter' },
    ];
    const { rows } = await scrape(recipeOf(start, [{ ...LIST, rows: '#shop >>> .tile', steps }]));
    expect(waresIn(rows)).toEqual(waresIn(slice(WARES, 2)));
  });

  sideBySide('fields in frames', async (serve) => {
    const holder = (src) =>
      page(`<h1>Mug</h1>${frame(src)}${frame('', 'note').replace('src=""', 'srcdoc="<p>Glazed</p>"')}`);
    const start = await framing(serve, () => slowly(500, '<b>$12.50</b>'), holder);
    const fields = { title: 'h1', price: { select: '#shop >>> b', type: 'number' }, note: '#note >>> p' };
    const { rows } = await scrape(recipeOf(start, [{ name: 'ware', fields }]));
    expect(rows).toMatchObject([{ title: 'Mug', price: 12.5, note: 'Glazed' }]);
  });
});
