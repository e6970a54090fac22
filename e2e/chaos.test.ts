import { expect, onTestFinished, test } from 'vitest';
import { Gleaner } from '../dist/cli/index.js';
import { eventually, userBrowser } from './support/browser';
import { chaoticSite, markOf, MARKS } from './support/chaos';
import { closeTabs, killBrowser, stopWorker } from './support/faults';
import { folder } from './support/folder';
import { sharedGleaner } from './support/library';
import { NO_PAUSES } from './support/pace';
import { press, sees, textOf } from './support/ui';

const scrape = sharedGleaner();
const SEED = Number(process.env.CHAOS_SEED ?? 1);
const TIMEOUT = { timeout: 240_000 };

async function allOf(result) {
  const rows = [];
  for await (const row of result) rows.push(row);
  return rows;
}

async function undisturbed(site) {
  const { rows } = await scrape(site.recipe);
  expect(rows.map(markOf)).toEqual(MARKS);
  return rows;
}

test(`headless, a run through 34 faults gives the rows of an undisturbed one (seed ${SEED})`, TIMEOUT, async () => {
  const site = await chaoticSite();
  const expected = await undisturbed(site);
  const profile = folder().dir;
  let gleaner, running;
  const browser = () => gleaner.bridge.session.browser;
  async function start() {
    gleaner = await Gleaner.open({ profile });
    running = gleaner.scrape(site.recipe, { ...NO_PAUSES, resume: true }).catch((error) => error);
  }
  onTestFinished(() => gleaner.close());
  site.disturb(SEED, {
    stopWorker: () => stopWorker(browser()),
    closeTabs: () => closeTabs(browser()),
    async killBrowser() {
      await killBrowser(browser());
      await gleaner.close();
      await start();
    },
  });
  await start();
  for (let awaited; awaited !== running; await site.calm()) await (awaited = running);

  const result = await running;
  expect(result).toMatchObject({ complete: true, runId: 1 });
  expect(await allOf(result)).toEqual(expected);
  expect(site.struck).toHaveLength(34);
});

test(`in the panel, a run through 34 faults gives the rows of an undisturbed one (seed ${SEED})`, TIMEOUT, async () => {
  const site = await chaoticSite();
  const expected = await undisturbed(site);
  const files = folder();
  let user, panel;
  async function start() {
    user = await userBrowser({ profile: files.path('profile'), hasAccess: true });
    panel = await user.clickToolbar(await user.open(site.origin));
  }
  site.disturb(SEED + 1, {
    stopWorker: () => stopWorker(user.browser),
    closeTabs: () => closeTabs(user.browser, `${site.origin}/`),
    async killBrowser() {
      await killBrowser(user.browser);
      await start();
      await sees(panel, 'Interrupted when the browser closed');
      await press(panel, 'Resume');
    },
  });
  await start();
  await press(panel, 'Save and reuse');
  await (await panel.$('input[accept^=".json"]')).uploadFile(files.write('recipe.json', site.recipe));
  await sees(panel, 'Imported recipe.json');
  await press(panel, 'Scrape all pages');
  const hasEnded = async () =>
    expect(await textOf(panel)).toMatch(/\d+ rows from \d+ pages\.|Incomplete|Stopped|needs/);
  await expect.poll(() => hasEnded().then(() => true), { timeout: 200_000 }).toBe(true);
  await site.calm();

  expect(await textOf(panel)).toMatch(new RegExp(`^(All )?${expected.length} rows from \\d+ pages\\.`, 'm'));
  await press(panel, 'JSON');
  expect(JSON.parse(await user.downloaded(/\.json$/))).toEqual(expected);
  expect(site.struck).toHaveLength(34);
  await eventually(async () =>
    expect((await user.browser.pages()).filter((tab) => /^http/.test(tab.url()))).toHaveLength(1),
  );
});
