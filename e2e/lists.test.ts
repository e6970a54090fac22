import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { essentials, html, nextLink, page, slice, tile, tiles, wares } from './support/shop';
import { serve } from './support/site';

const scrape = sharedGleaner();

/** Scrapes a site whose pages show ten wares each, as `render` writes them. */
async function scrapePaged(list, render, options) {
  const site = await serve(({ path, page: number }) =>
    path === '/' ? page(render(slice(list, number), number) + nextLink(number, list.length / 10)) : undefined,
  );
  const { rows, code } = await scrape(site.origin, options);
  expect(essentials(rows)).toEqual(essentials(list));
  expect(code).toBe(0);
  return { rows, origin: site.origin };
}

const attachClosed = `<script>for (const host of document.querySelectorAll('[data-inside]')) {
  host.attachShadow({ mode: 'closed' }).innerHTML = decodeURIComponent(host.dataset.inside);
}</script>`;
const host = (tag, inside) => `<${tag} data-inside="${encodeURIComponent(inside)}"></${tag}>`;

test('reads a list in a closed shadow root', async () => {
  await scrapePaged(wares(14), (shown) => host('ware-list', tiles(shown)) + attachClosed);
});

test('reads records that each have a closed shadow root', async () => {
  await scrapePaged(
    wares(14),
    (shown) => `<div>${html(shown, (ware) => host('ware-tile', tile(ware)))}</div>${attachClosed}`,
  );
});

test('survives class names that change with every load', async () => {
  let loads = 0;
  await scrapePaged(wares(31), (shown) => {
    const build = ++loads;
    const named = (part) => `class="css-${build}x${part}q7"`;
    const item = ({ title, price, path }) =>
      `<div ${named(1)}><a ${named(2)} href="${path}">${title}</a> <span ${named(3)}>${price}</span></div>`;
    return `<div ${named(0)}>${html(shown, item)}</div>`;
  });
});

test.each(['auto', 'always'])('takes the one row of a last page, not its suggestions (render %s)', async (render) => {
  const suggestions = `<div id="also">${tiles(wares(104).slice(100))}</div>`;
  await scrapePaged(wares(21), (shown) => `<div id="list">${tiles(shown)}</div>${suggestions}`, { render });
});

test('takes in a column that first appears on a later page', async () => {
  const list = wares(25).map((ware, i) => ({ ...ware, badge: i === 22 ? 'Last one' : null }));
  const item = (ware) =>
    tile(ware).replace('<span', ware.badge ? `<span class="badge">${ware.badge}</span><span` : '<span');
  const { rows } = await scrapePaged(list, (shown) => `<div id="list">${html(shown, item)}</div>`);
  expect(rows.map(({ badge }) => badge)).toEqual(list.map(({ badge }) => badge));
});

test('obeys the style sheet: its pictures are read, and what it hides is not', async () => {
  const list = wares(6);
  const rules = html(list, ({ path }, i) => `.tile:nth-child(${i + 1}) .photo{background-image:url(${path}.png)}`);
  const item = (ware) => tile(ware).replace('<span', '<div class="photo"></div><span class="decoy">$0.01</span><span');
  const { rows, origin } = await scrapePaged(
    list,
    (shown) => `<style>.decoy{display:none}.photo{height:60px}${rules}</style><div>${html(shown, item)}</div>`,
  );
  expect(rows.map(({ picture }) => picture)).toEqual(list.map(({ path }) => `${origin}${path}.png`));
  expect(JSON.stringify(rows)).not.toContain('$0.01');
});
