import { expect, test } from 'vitest';
import { eventually, userBrowser } from './support/browser';
import { previewOf } from './support/columns';
import { html, page, slice, wares } from './support/shop';
import { serve } from './support/site';
import { hasFocus, press, reviewNarrow, sees } from './support/ui';

const IDLE = 'Or press → to choose by keyboard.';
const SHADOWS = `for (const host of document.querySelectorAll('x-ware')) {
  const { title, price } = host.dataset;
  host.attachShadow({ mode: 'closed' }).innerHTML = '<h3>' + title + '</h3><p><b>' + price + '</b> <i>each</i></p>';
}
const show = (host) => { about.textContent = 'Made for ' + host.dataset.price; box.showModal() };`;

const ware = ({ title, price }) =>
  `<x-ware style="display:block" onclick="show(this)" data-title="${title}" data-price="${price}"></x-ware>`;

function framedShop(list) {
  return ({ path, page: number }) => {
    if (path === '/') return page('<iframe src="/inner" width="600" height="300"></iframe>');
    const onward = `<span style="cursor:pointer" onclick="location = '?page=2'">Yonder</span>`;
    const dialog = '<dialog id="box"><p id="about"></p><button onclick="box.close()">Close</button></dialog>';
    return `<div>${html(slice(list, number, 5), ware)}</div>${number < 2 ? onward : ''}${dialog}<script>${SHADOWS}</script>`;
  };
}

test('every kind of pointing works by keys, into a frame and closed shadow roots, and gives the focus back', async () => {
  const list = wares(10);
  const site = await serve(framedShop(list));
  const user = await userBrowser({ hasAccess: true });
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  const outlined = () => panel.$eval('.outlined', (one) => one.innerText);
  async function begin(label) {
    await panel.waitForSelector('main[aria-busy="false"]');
    await press(panel, label);
    await panel.waitForSelector('.pointing:focus');
  }
  async function key(name, text, where = panel) {
    await where.keyboard.press(name);
    await eventually(async () => expect(await outlined()).toMatch(text));
  }
  /** Goes through the page's own candidates, to those of its frame. */
  async function reach(text) {
    for (let before = await outlined(); !before.includes(text); before = await outlined()) {
      await panel.keyboard.press('ArrowRight');
      await eventually(async () => expect([before, IDLE]).not.toContain(await outlined()));
    }
  }

  await begin('Pick a list');
  await reach(`5 rows, starting with: ${list[0].title}`);
  await panel.keyboard.press('Enter');
  await hasFocus(panel, 'Pick a list');

  await begin('Pick the Next button');
  await reach('Yonder');
  expect(
    await tab
      .frames()
      .at(-1)
      .evaluate(() => scrollY),
  ).toBeGreaterThan(0);
  await panel.keyboard.press('Enter');
  await sees(panel, 'Follows “Yonder”');

  await tab
    .frames()
    .at(-1)
    .evaluate(() => scrollTo(0, 0));
  await begin('Add a column');
  await panel.keyboard.press('Escape');
  await hasFocus(panel, 'Add a column');
  await begin('Add a column');
  await key('ArrowRight', list[0].title);
  await key('Tab', list[0].price, tab);
  await key('ArrowUp', /each$/);
  await key('ArrowDown', /\d$/);
  await key('ArrowRight', /^each$/);
  await reviewNarrow(panel, 'panel-pointing-keys');
  await panel.keyboard.press('Enter');
  await hasFocus(panel, 'Add a column');
  await eventually(async () => expect((await previewOf(panel)).at(-1)[1]).toBe('each'));

  await begin('Open each row');
  await key('ArrowRight', list[0].title);
  await panel.keyboard.press('Enter');
  await sees(panel, `Made for ${list[0].price}`);
  await panel.waitForSelector('.pointing:focus');
  await key('ArrowRight', 'Made for');
  await panel.keyboard.press('Enter');
  await panel.waitForSelector('.example');
});
