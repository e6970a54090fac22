import { browser } from 'wxt/browser';
import { progressOf } from '../../data/report/progress';
import { openDashboard } from '../../engine/browser/dashboard';
import { showTab } from '../../engine/browser/show-tab';
import type { Run } from '../../model/run/types';

const TAB = 'tab/';

/** By run, the notification that says which tab it waits for. */
const waiting = new Map<number, string>();

/** `id` is the place in the dashboard that a click on the notification opens. */
export async function notifyOrFail(id: string, title: string, message: string): Promise<void> {
  const iconUrl = browser.runtime.getURL('/icon/128.png');
  // Firefox cannot tell whether they are switched off.
  const isOff = !import.meta.env.FIREFOX && (await browser.notifications.getPermissionLevel()) === 'denied';
  if (isOff) throw new Error("Gleaner's notifications are switched off");
  await browser.notifications.create(id, { type: 'basic', iconUrl, title, message });
}

/** For what the dashboard shows too. */
export const notify = (id: string, title: string, message: string): Promise<void> =>
  notifyOrFail(id, title, message).catch(() => {});

export const openNotification = (id: string): Promise<void> =>
  id.startsWith(TAB) ? showTab(Number(id.slice(TAB.length))).catch(() => {}) : openDashboard(id);

/** Shows one notification for as long as a run waits for its tab. Says whether it does. */
export async function notifyOfWait(run: Run): Promise<boolean> {
  const id = !run.stop && run.waiting?.for === 'tab' ? TAB + run.waiting.tabId : undefined;
  const shown = waiting.get(run.id);
  if (id) waiting.set(run.id, id);
  else waiting.delete(run.id);
  if (shown && !id) await browser.notifications.clear(shown);
  if (id && !shown) await notify(id, `${run.name} is waiting`, `${progressOf(run).waiting} Click to show it.`);
  return Boolean(id);
}
