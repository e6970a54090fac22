// A virtual list sets timers at each scroll, and redraws its margins when they fire. That changes which rows are drawn,
// but none of their values, so the rows on screen can be read without waiting.
import type { RequestRole } from '../../model/reading/reading';
import { EFFECT_MS } from './delays';

interface Habits {
  habits: Record<string, RequestRole>;
  learn(key: string, role: RequestRole): void;
}

const revisionKey = (timerKey: string): string => `${timerKey} revises`;

/** Stands in a snapshot's `unread` for a record that has changed since it was read. */
export const REVISED = '';

/** Whether `after` is `before` with rows gone from its ends, or else with more rows at its end. */
export function onlyMoved(before: string[] | undefined, after: string[] | undefined): boolean {
  if (!before || !after || after.includes(REVISED)) return false;
  const from = after[0] === undefined || !before.length ? 0 : before.indexOf(after[0]);
  return from >= 0 && after.every((version, i) => version === (before[from + i] ?? version));
}

/** Learns which of the timers that scrolling sets off never change a row that is already on screen. */
export class ScrollTimers {
  /** By key, when each last fired since the list settled. */
  private readonly fired = new Map<string, number>();

  constructor(private readonly activity: Habits) {}

  leavesRowsAlone(key: string): boolean {
    return this.activity.habits[revisionKey(key)] === 'idle';
  }

  noteFired(key: string): void {
    this.fired.set(key, performance.now());
  }

  /** One revision is enough for a timer to be waited for from then on. */
  noteRevision(): void {
    for (const [key, at] of this.fired) {
      if (performance.now() - at < EFFECT_MS) this.activity.learn(revisionKey(key), 'feeds');
    }
  }

  /** A timer that had no new row to change has shown nothing. */
  noteSettled(hasUnreadRows: boolean): void {
    for (const key of hasUnreadRows ? this.fired.keys() : []) {
      if (!this.activity.habits[revisionKey(key)]) this.activity.learn(revisionKey(key), 'idle');
    }
    this.fired.clear();
  }
}
