import { browser, type Browser } from 'wxt/browser';
import { verdictOf } from '../../data/report/verdict';
import { db } from '../../data/store/db';
import { openPanel } from '../../engine/browser/dashboard';
import { CLICK, type ToolbarClick } from '../../model/messages/toolbar-click';
import type { Run } from '../../model/run/types';
import { surveyEarly } from '../inspect/inspections';
import { notifyOfWait } from './notifications';

const BADGE_MS = 1000;
const COLOURS = { running: '#15803d', trouble: '#b45309', unconfirmed: '#57534e' };

let ticking: ReturnType<typeof setInterval> | undefined;

export function onToolbarClick({ id, windowId }: Browser.tabs.Tab): void {
  openPanel(windowId);
  if (id !== undefined) surveyEarly(id);
  void browser.storage.session.set({ [CLICK]: { tabId: id!, windowId, at: Date.now() } satisfies ToolbarClick });
  if (!ticking) void setBadge('');
}

async function setBadge(text: string, color = COLOURS.running): Promise<void> {
  await Promise.all([browser.action.setBadgeText({ text }), browser.action.setBadgeBackgroundColor({ color })]);
}

const shortCount = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 0 });

/** Shows the rows so far while a run is on, and how it ended until the next click. */
export async function showOnBadge(run: Run): Promise<void> {
  clearInterval(ticking);
  ticking = undefined;
  void notifyOfWait(run);
  const { code, confirmed } = verdictOf(run);
  if (run.stop && code) return setBadge('!', COLOURS.trouble);
  if (run.stop) return confirmed ? setBadge('✓') : setBadge(shortCount.format(run.rows), COLOURS.unconfirmed);
  const tick = async (): Promise<void> => {
    const now = await db.runs.get(run.id);
    if (!now || now.stop) return;
    await ((await notifyOfWait(now)) ? setBadge('wait', COLOURS.trouble) : setBadge(shortCount.format(now.rows)));
  };
  ticking = setInterval(() => void tick(), BADGE_MS);
  await setBadge('0');
}
