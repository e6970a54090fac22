import { expect, test } from 'vitest';
import { dropPause, exportAs, openDashboard, openPanel, record, saveRecipe, scrape } from './support/actions';
import { NOTICES, register } from './support/register';
import { sharedBrowser } from './support/shared-browser';
import { press, review, sees } from './support/ui';

const shared = sharedBrowser();

/** Replaces the text of the box with this label at once, as pasting does. */
async function paste(page, label, text) {
  const box = await page.waitForSelector(`::-p-xpath(//label[span="${label}"]/*[self::input or self::textarea])`);
  await box.evaluate((element) => element.select());
  await box.focus();
  await page.keyboard.sendCharacter(text);
}

test('days that are picked in a calendar become date windows, which Run asks for', async () => {
  const { origin } = await register();
  const { user } = shared;
  const tab = await user.open(origin);
  const panel = await openPanel(user, tab);
  await record(panel, async () => {
    for (const control of ['#first', '.prev', '#day2', '#last', '.prev', '#day13']) await tab.click(control);
    await Promise.all([tab.waitForNavigation(), tab.click('#find')]);
    await sees(panel, /1\. Type “02.03.2025”.*2\. Type “13.03.2025”.*3\. Click “Search”/s);
  });
  await dropPause(panel);
  await press(panel, 'Search by date');
  await paste(panel, 'To', '2025-03-01');
  await sees(panel, 'before they start on 2025-03-02');
  await scrape(panel);
  await sees(panel, 'missing or wrong');
  await review(panel, 'panel-dates');
  await paste(panel, 'To', '2025-03-13');
  await sees(panel, '2 searches, for 2025-03-02 to 2025-03-13');
  await saveRecipe(panel, 'Notices');

  const dashboard = await openDashboard(user);
  await press(dashboard, 'Recipes');
  await press(dashboard, 'Run');
  await paste(dashboard, 'From', '2025-03-25');
  await paste(dashboard, 'To', '2025-04-01');
  await review(dashboard, 'dashboard-run-form');
  await press(dashboard, 'Start');
  await sees(dashboard, 'did not take the date 01.04.2025');
  const rows = await exportAs(user, dashboard, 'json');
  expect(rows.map(({ title }) => title)).toEqual(NOTICES.slice(24).map(({ title }) => title));
  await press(dashboard, 'Recipes');
  await sees(dashboard, '7 rows');
  await press(dashboard, 'Run');
  await sees(dashboard, 'for 2025-03-02 to 2025-03-13');
});

test('a search that is cut off is offered by date, and a spreadsheet fills its address', async () => {
  const { origin } = await register();
  const { user } = shared;
  const panel = await openPanel(user, await user.open(`${origin}/found?from=2025-03-01&to=2025-03-14`));
  await dropPause(panel);
  await scrape(panel);
  await sees(panel, 'shows only part of its results');
  await press(panel, 'Search by date');
  await sees(panel, 'All 14 rows');

  await press(panel, 'New scrape');
  await press(panel, 'Search for each row of a spreadsheet');
  await paste(panel, 'Paste its cells, with the header', 'Since\tTo\n2025-03-01\t2025-03-03\n2025-03-21\t2025-03-24');
  await sees(panel, 'Use 2 rows');
  await press(panel, 'Use 2 rows');
  await sees(panel, '2 rows, and a search for each');
  await review(panel, 'panel-table');
  await scrape(panel);
  await sees(panel, 'All 7 rows');
});
