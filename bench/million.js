import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Gleaner } from '../dist/cli/index.js';
import { listRecipe } from './data.js';
import { gleaner, judge, median, newFolder, note, timeCommand } from './measure.js';

async function secondsOf(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

const sees = (page, selector, text) =>
  page.waitForFunction(
    (where, what) => document.querySelector(where)?.textContent.includes(what),
    { polling: 'mutation', timeout: 300_000 },
    selector,
    text,
  );

/** A new tab with one of the dashboard's pages, and how long that took to show the text. */
async function show({ bridge: { session } }, route, selector, text) {
  const page = await session.browser.newPage();
  await page.setViewport({ width: 1400, height: 900 });
  const seconds = await secondsOf(async () => {
    await page.goto(`chrome-extension://${session.extensionId}/dashboard.html#/${route}`);
    await sees(page, selector, text);
  });
  return { page, seconds };
}

/** The 95th percentile of the time between frames, while `step` moves something in each. */
const frameMs = (page, step) =>
  page.evaluate(`(async () => {
    const gaps = [];
    for (let i = 0, last = performance.now(); i < 120; i++) {
      (${step})(i);
      await new Promise(requestAnimationFrame);
      gaps.push(-last + (last = performance.now()));
    }
    return Math.round(gaps.sort((a, b) => a - b)[114]);
  })()`);

async function browse(dir) {
  const session = await Gleaner.open({ profile: join(dir, 'profile') });
  const times = [];
  let page;
  while (times.length < 3) {
    await page?.close();
    const shown = await show(session, 'runs/2', '.grid td', 'Kettle no. 1');
    times.push(shown.seconds);
    page = shown.page;
  }
  judge(
    "a million rows, the dashboard's first screen",
    `${median(times).toFixed(2)} s`,
    'under 1 s',
    median(times) < 1,
  );
  const read = await secondsOf(() => sees(page, '.tools [role=status]', '1,000,000 rows'));
  const frames = await frameMs(page, () => document.querySelector('.grid').scrollBy(0, 120));
  const sort = await secondsOf(() =>
    page.click('.grid thead th:nth-child(3) button').then(() => sees(page, '.grid td', 'Kettle no. 90')),
  );
  await page.click('.grid thead th:nth-child(3) button', { count: 2 });
  const search = await secondsOf(() =>
    page.type('[type=search]', '999999').then(() => sees(page, '.grid td', 'Kettle no. 999999')),
  );
  note(
    `all rows read after ${read.toFixed(1)} s, sorted in ${sort.toFixed(1)} s, searched in ${search.toFixed(1)} s; 95% of scrolled frames within ${frames} ms`,
  );
  await session.close();
}

export async function million(origin) {
  const dir = newFolder();
  const session = await Gleaner.open({ profile: join(dir, 'profile') });
  for (const pages of [1, 1000]) {
    const { rowCount } = await session.scrape(listRecipe(`${origin}/long/{1..${pages}}`), {
      delayMs: 0,
      render: 'never',
    });
    if (rowCount !== pages * 1000) throw new Error('The long pages were misread.');
  }
  await session.close();

  const { peakMb: baseMb } = await timeCommand(dir, gleaner('export', '1', '-o', 'small.csv'), {
    watchesMemory: true,
    sampleMs: 50,
  });
  note(`an export of 1,000 rows peaks at ${baseMb} MB`);
  for (const name of ['rows.csv', 'rows.xlsx']) {
    const { seconds, peakMb } = await timeCommand(dir, gleaner('export', '2', '-o', name), { watchesMemory: true });
    const figure = `${peakMb - baseMb} MB added, ${seconds.toFixed(0)} s, a file of ${Math.round(statSync(join(dir, name)).size / 1e6)} MB`;
    judge(`a million rows to ${name}`, figure, 'under 300 MB added', peakMb - baseMb < 300);
  }
  await browse(dir);
}

export async function tree(origin) {
  const session = await Gleaner.open({ profile: null });
  const recipe = { version: 1, start: [`${origin}/tree`], pages: [{ name: 'site', map: {} }] };
  const mapped = await secondsOf(async () =>
    note((await session.scrape(recipe, { delayMs: 0, concurrency: 8 })).summary),
  );
  const { page, seconds } = await show(session, 'runs/1', '.site-tree', 'Kettles');
  await page.click('::-p-text(Open all)');
  const frames = await frameMs(page, () =>
    document.querySelector('.site-tree svg').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' })),
  );
  note(
    `mapped in ${mapped.toFixed(0)} s; its tree shows after ${seconds.toFixed(1)} s; all open, 95% of panned frames within ${frames} ms`,
  );
  await session.close();
}
