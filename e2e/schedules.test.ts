import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { choose, dashboard } from './support/dashboard';
import { essentials, LIST, page as sitePage, recipeOf, tiles, wares } from './support/shop';
import { gate, serve } from './support/site';
import { fill, press, review, sees, textOf } from './support/ui';

/** Moves the stored schedule's time, as the clock would. Nothing tells the worker. */
const setDue = (page, dueAt) =>
  page.evaluate(async (at) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open('gleaner'));
    const store = db.transaction('schedules', 'readwrite').objectStore('schedules');
    store.put({ ...(await result(store.get(1))), dueAt: at });
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
  }, dueAt);

/** The worker looks at a schedule once it is saved, and would fire it then if its time had been moved already. */
const alarmIsSet = (page) =>
  eventually(async () => expect(await page.evaluate(() => globalThis.chrome.alarms.get('schedules'))).toBeTruthy());

const notifications = (page) => page.evaluate(async () => Object.keys(await globalThis.chrome.notifications.getAll()));

test('a schedule that was missed for days fires once after a browser restart, and calls its webhook', async () => {
  const site = await serve(() => sitePage(tiles(wares(6))));
  const hook = await serve(() => (hook.requests.length === 1 ? { status: 503, body: '' } : 'ok'));
  const before = await dashboard();
  await before.importRecipe(recipeOf(site.origin, [LIST]));
  await press(before.page, 'Schedule');
  await press(before.page, 'Advanced');
  await fill(before.page, 'Cron expression', 'daily');
  await press(before.page, 'Save the schedule');
  await sees(before.page, '"daily" is not a cron expression');
  await fill(before.page, 'Cron expression', ' ');
  await choose(before.page, 'How often', 'week');
  await fill(before.page, 'Send each run to this webhook', `${hook.origin}/in`);
  await review(before.page, 'dashboard-schedule-form');
  await press(before.page, 'Save the schedule');
  await sees(before.page, 'Every Monday at 09:00');
  await alarmIsSet(before.page);
  await setDue(before.page, Date.now() - 30 * 86_400_000);
  await before.user.browser.close();
  expect(site.requests).toEqual([]);

  const { page } = await dashboard({ profile: before.user.profile });
  await press(page, 'Schedules');
  await sees(page, '6 rows from 1 page.');
  await review(page, 'dashboard-schedules');
  await eventually(() => expect(hook.requests).toHaveLength(2));
  const [refused, taken] = hook.requests;
  expect(taken.headers['idempotency-key']).toBe(refused.headers['idempotency-key']);
  const { run, rows, last } = JSON.parse(taken.body);
  expect([run.exitCode, essentials(rows), last]).toEqual([0, essentials(wares(6)), true]);
  expect(site.requests).toHaveLength(1);
  const alarm = await page.evaluate(() => globalThis.chrome.alarms.get('schedules'));
  expect([new Date(alarm.scheduledTime).getDay(), alarm.scheduledTime > Date.now()]).toEqual([1, true]);
});

test('a schedule fires by its alarm, never overlaps, keeps few runs, and notifies of a lost login', async () => {
  const held = gate();
  let isLoggedIn = true;
  const site = await serve(() =>
    held.opened.then(() => (isLoggedIn ? sitePage(tiles(wares(6))) : { status: 401, body: 'No' })),
  );
  const { page, importRecipe } = await dashboard();
  await importRecipe(recipeOf(site.origin, [LIST]));
  await press(page, 'Schedule');
  await choose(page, 'Runs to keep', '2');
  await press(page, 'Save the schedule');
  await sees(page, 'Every day at 09:00');
  await alarmIsSet(page);
  await setDue(page, Date.now() + 300);
  await page.evaluate(() => globalThis.chrome.runtime.sendMessage({ type: 'tend', argument: {} }));
  await sees(page, 'Running');
  await press(page, 'Run now');
  await sees(page, 'Skipped: the run before was still going.');
  held.open();
  const endedRuns = (count) =>
    eventually(async () => expect((await textOf(page)).match(/Unconfirmed/g)).toHaveLength(count));
  await endedRuns(1);
  await press(page, 'Run now');
  await endedRuns(2);
  expect(await notifications(page)).toEqual([]);

  isLoggedIn = false;
  await press(page, 'Run now');
  await eventually(async () => expect(await notifications(page)).toEqual(['runs/3']));
  await press(page, 'Earlier');
  await sees(page, 'Its rows are no longer kept.');
  await endedRuns(1);
});
