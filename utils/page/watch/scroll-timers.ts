// A virtual list sets timers at each scroll, and redraws its margins when they fire. That changes which rows are drawn,
// but none of their values, so the rows on screen can be read without waiting.
import type { RequestRole } from '../../model/reading/reading';
import { isRequest, type Work } from './work';

interface Habits {
  habits: Record<string, RequestRole>;
  learn(key: string, role: RequestRole): void;
}

const revisionKey = (timerKey: string): string => `${timerKey} revises`;

/** Whether `after` is `before` with rows gone from its ends, or else with more rows at its end. */
export function onlyMoved(before: string[] | undefined, after: string[] | undefined): boolean {
  if (!before || !after) return false;
  const from = after[0] === undefined ? 0 : before.indexOf(after[0]);
  return from >= 0 && after.every((version, i) => version === (before[from + i] ?? version));
}

/** Learns which of the timers that scrolling sets off never change a row that is already on screen. */
export class ScrollTimers {
  private readonly ended = new Set<string>();

  constructor(private readonly activity: Habits) {}

  leavesRowsAlone(key: string): boolean {
    return this.activity.habits[revisionKey(key)] === 'idle';
  }

  noteEnd(work: Work): void {
    if (!isRequest(work)) this.ended.add(work.key);
  }

  /** One revision is enough for a timer to be waited for from then on. */
  noteRevision(causes: Work[]): void {
    for (const work of causes) if (!isRequest(work)) this.activity.learn(revisionKey(work.key), 'feeds');
  }

  /** A timer that was only cancelled and set again has shown nothing yet, nor has one that had no new row to change. */
  noteSettled(open: Work[], hasUnreadRows: boolean): void {
    for (const key of hasUnreadRows ? this.ended : []) {
      const isUnknown = !this.activity.habits[revisionKey(key)];
      if (isUnknown && !open.some((work) => work.key === key)) this.activity.learn(revisionKey(key), 'idle');
    }
    this.ended.clear();
  }
}
