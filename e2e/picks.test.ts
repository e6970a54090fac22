import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { showsSamples } from './support/columns';
import { sharedBrowser } from './support/shared-browser';
import { page, slice, tiles, wares } from './support/shop';
import { serve } from './support/site';
import { press, review, sees } from './support/ui';

const shared = sharedBrowser();

async function beginPointing(panel, button) {
  await panel.waitForSelector('main[aria-busy="false"]');
  await press(panel, button);
  await sees(panel, 'Esc cancels');
}

async function pointAt(panel, button, tab, selector) {
  await beginPointing(panel, button);
  await tab.click(selector);
}

const pagedBy = (control, list) => (number) =>
  page(`<div>${tiles(slice(list, number, 5))}</div>
    <div class="bar">${number > 1 ? control(number - 1, 0) : ''} ${number * 5 < list.length ? control(number + 1, 1) : ''}</div>`);

test('a picked Next that shares its class with Previous is tried on page 2, and never goes back', async () => {
  const arrow = (to, isOn) => `<a class="arrow" href="?page=${to}">${isOn ? '›' : '‹'}</a>`;
  const site = await serve(({ page: number }) => pagedBy(arrow, wares(17))(number));
  const tab = await shared.user.open(site.origin);
  const panel = await shared.user.clickToolbar(tab);
  await pointAt(panel, 'Pick the Next button', tab, '.arrow');
  await sees(panel, 'Tried on the next page: 5 rows, and the button is there too.');
  expect(tab.url()).toBe(`${site.origin}/`);
  await panel.$eval('[aria-label="Further pages"]', (card) => card.scrollIntoView());
  await review(panel, 'panel-tried-next');
  await press(panel, 'Scrape all pages');
  await sees(panel, 'All 17 rows from 4 pages');
});

/** Pages that a script draws in place. */
function drawnBy(control, list) {
  const numbers = Array.from({ length: Math.ceil(list.length / 5) }, (_, i) => i + 1);
  const pages = JSON.stringify(numbers.map(pagedBy(control, list))).replaceAll('<', '\\u003c');
  return `${pagedBy(control, list)(1)}<script>function draw(n) { document.body.innerHTML = ${pages}[n - 1]; }</script>`;
}

async function pickedOn(route) {
  const tab = await shared.user.open((await serve(route)).origin);
  const panel = await shared.user.clickToolbar(tab);
  await pointAt(panel, 'Pick the Next button', tab, '.turn');
  await sees(panel, 'Not tried yet, since it has to be pressed.');
  return { tab, panel };
}

test('the twin of a picked button on the last page is no sign of more', async () => {
  const button = (to, isOn) =>
    `<button class="turn" onclick="location = '?page=${to}'">${isOn ? 'Further' : 'Earlier'} suppliers</button>`;
  const { panel } = await pickedOn(({ page: number }) => pagedBy(button, wares(10))(number));
  await press(panel, 'Scrape all pages');
  await sees(panel, 'All 10 rows from 2 pages');
});

test('a picked button that bears the next title is tried in another tab, and followed to a full last page', async () => {
  const titles = ['', 'Clay', 'The wheel', 'Glazes', 'Firing'];
  const button = (to) => `<button class="turn" onclick="draw(${to})">${titles[to]}</button>`;
  const { tab, panel } = await pickedOn(() => drawnBy(button, wares(20)));
  await panel.$eval('[aria-label="Further pages"]', (card) => card.scrollIntoView());
  await review(panel, 'panel-untried-next');
  await press(panel, 'Try it in another tab');
  await sees(panel, 'Tried on the next page: 5 rows, and the button is there too.');
  expect(await tab.$eval('.bar', (bar) => bar.innerText)).toBe('The wheel');
  await press(panel, 'Scrape all pages');
  await sees(panel, 'All 20 rows from 4 pages');
});

test('where no page tells Next from Previous, the step back is told, and doubles no row', async () => {
  const button = (to) => `<button class="turn" onclick="draw(${to})">&nbsp;</button>`;
  const { panel } = await pickedOn(() => drawnBy(button, wares(10)));
  await press(panel, 'Scrape all pages');
  await sees(panel, /10 rows from \d pages\. The Next button led back/);
});

test('a labelled line and an email link in a text are picked, tried on a second page, and read from each', async () => {
  const job = (n) =>
    page(`<h1>Potter ${n}</h1><div class="meta">${n === 3 ? '<span>Urgent</span> <span>Nights</span>' : '<span>Days</span>'}</div>
      <ul class="facts">${n % 2 ? `<li>Salary: ${n}0,000 USD</li>` : ''}<li>Location: Town ${n}</li></ul>
      <div class="about"><p>We have made pots by hand for many years.</p>
      <p>See ${n > 1 ? '<a href="/map">the map</a>, ' : ''}<b>our kiln</b>, or write to <a href="mailto:job${n}@pots.test">job${n}@pots.test</a>.</p></div>`);
  const site = await serve(({ path }) =>
    path === '/' ? page(`<div>${tiles(wares(4))}</div>`) : job(Number(path.at(-1))),
  );
  const { user } = shared;
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Add columns from its pages…');
  const tab = await (await user.browser.waitForTarget((one) => one.url().endsWith('/ware/1'))).page();
  await sees(panel, 'This is one of the pages that');
  await press(panel, 'Keep Salary');
  await pointAt(panel, 'Add a column', tab, '.facts li');
  await showsSamples(panel, 'Salary', ['10,000 USD']);
  await pointAt(panel, 'Add a column', tab, '.meta span');
  await sees(panel, 'text: Days');

  await beginPointing(panel, 'Add a column');
  await tab.hover('.about b');
  for (const outlined of [/^We have made/, /^See our kiln/, /^our kiln$/]) {
    await eventually(async () => expect(await panel.$eval('.outlined', (one) => one.innerText)).toMatch(outlined));
    await panel.keyboard.press('ArrowDown');
  }
  await tab.click('.about a');
  await showsSamples(panel, 'email', ['job1@pots.test']);
  await sees(panel, 'email: job2@pots.test');
  await review(panel, 'panel-tried-columns');

  await press(panel, 'Back to the list');
  await press(panel, 'Scrape all pages');
  await sees(panel, '4 rows from 5 pages');
  await sees(panel, 'text: 1 value may be wrong.');
  await press(panel, 'JSON');
  const rows = JSON.parse(await user.downloaded(/\.json$/));
  expect(rows.map((row) => [row.Salary, row.email, row._warnings])).toEqual([
    ['10,000 USD', 'job1@pots.test', null],
    [null, 'job2@pots.test', null],
    ['30,000 USD', 'job3@pots.test', 'text may be wrong'],
    [null, 'job4@pots.test', null],
  ]);
});
