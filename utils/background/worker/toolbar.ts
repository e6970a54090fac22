import { browser, type Browser } from 'wxt/browser';
import { filesStored, verdictOf } from '../../data/report/verdict';
import { db } from '../../data/store/db';
import { openPanel } from '../../engine/browser/dashboard';
import { CLICK, type ToolbarClick } from '../../model/messages/toolbar-click';
import type { Run } from '../../model/run/types';
import { surveyEarly } from '../inspect/inspections';
import { notifyOfWait } from './notifications';

const BADGE_MS = 1000;
const COLOURS = { running: '#15803d', trouble: '#b45309', unconfirmed: '#57534e' };

/** The runs that are on. */
const running = new Set<number>();
/** A run has ended badly while others went on. */
let hasTrouble = false;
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

const countOf = (run: Run): number => (run.kind === 'download' ? filesStored(run) : run.rows);

async function showProgress(): Promise<void> {
  const runs = (await db.runs.bulkGet([...running])).flatMap((run) => (run && !run.stop ? run : []));
  const waits = await Promise.all(runs.map(notifyOfWait));
  if (!runs.length || !running.size) return;
  if (waits.includes(true)) return setBadge('wait', COLOURS.trouble);
  await setBadge(shortCount.format(runs.reduce((sum, run) => sum + countOf(run), 0)));
}

/** Shows the rows so far of all runs that are on, and how they ended until the next click. */
export async function showOnBadge(run: Run): Promise<void> {
  const { code, confirmed } = verdictOf(run);
  if (!running.size) hasTrouble = false;
  hasTrouble ||= Boolean(run.stop && code);
  if (run.stop) running.delete(run.id);
  else running.add(run.id);
  void notifyOfWait(run);
  clearInterval(ticking);
  ticking = running.size ? setInterval(() => void showProgress(), BADGE_MS) : undefined;
  if (running.size) return showProgress();
  if (hasTrouble) return setBadge('!', COLOURS.trouble);
  await (confirmed ? setBadge('✓') : setBadge(shortCount.format(countOf(run)), COLOURS.unconfirmed));
}
