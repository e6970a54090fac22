// The runs that were started from a panel, and which of them a panel shows beside which tab.
import { hasEnded } from '../../data/report/verdict';
import type { Run } from '../../model/run/types';

export interface PanelRun {
  runId: number;
  draftId?: string;
  /** Of a download: the run whose rows name the files, and whose screen shows it too. */
  rowsRunId?: number;
  /** Where it was started. */
  tabId?: number;
  windowId?: number;
  /** The user has seen how it ended, or has left it for a new scrape after it stopped. */
  isSeen?: boolean;
}

export interface Listed extends PanelRun {
  run: Run;
}

/** What one panel has been told to show. Null stands for the preview. */
export interface Choices {
  byTab: Record<number, number | null>;
  /** What it showed last, which stays beside a tab that has nothing of its own. */
  last: number | null;
}

export interface Beside {
  id: number;
  windowId: number;
  /** The run that has the tab in hand. */
  drivenBy?: number;
}

/** The latest run, and those that are not over or not seen. `listed` has the newest first. */
export const worthShowing = (listed: Listed[]): Listed[] =>
  listed.filter(({ run, isSeen }, index) => !index || !isSeen || !hasEnded(run));

/** Whether a run can be seen on the screen of `shown`. */
export const isOnScreen = ({ runId, rowsRunId }: Listed, shown?: Listed): boolean =>
  shown !== undefined && (runId === shown.runId || (rowsRunId === shown.runId && hasEnded(shown.run)));

/** The run for a toolbar click: the tab's own, or one that has stopped unseen and has no other window to show it. */
export function runForClick(listed: Listed[], tab: Beside, openWindows: number[]): number | null {
  // A download has its line, and does not stand in the way of the page.
  const unseen = listed.filter(({ run, isSeen, rowsRunId }) => (!isSeen || !run.stop) && rowsRunId === undefined);
  const isElsewhere = ({ windowId = -1 }: Listed): boolean =>
    windowId !== tab.windowId && openWindows.includes(windowId);
  const found = unseen.find(({ tabId }) => tabId === tab.id) ?? unseen.find((one) => one.run.stop && !isElsewhere(one));
  return found?.runId ?? null;
}

/** A preview would disturb the run that reads the tab, so there that run stands in its place. */
export function runBeside(listed: Listed[], tab: Beside, { byTab, last }: Choices): Listed | undefined {
  const own = listed.find(({ tabId, isSeen }) => tabId === tab.id && !isSeen);
  const chosen = tab.id in byTab ? byTab[tab.id] : (own?.runId ?? last);
  return listed.find(({ runId }) => runId === chosen) ?? driverOf(listed, tab);
}

export const driverOf = (listed: Listed[], { drivenBy }: Beside): Listed | undefined =>
  listed.find(({ run }) => run.id === drivenBy && !run.stop);
