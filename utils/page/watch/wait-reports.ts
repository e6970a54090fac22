import type { Blocker, WaitReport } from '../../model/reading/waits';
import { EFFECT_MS, PRESS_MS } from '../../model/timeline/durations';
import { tell } from './user-input';

const MAX_REPORTS = 50;

/** Tells the worker what holds the page: at once if that takes long, and else with the reply to its call. */
export class WaitReports {
  /** What was still awaited when the last wait timed out. */
  open?: Blocker[];
  private reports: WaitReport[] = [];
  private told = '[]';

  readonly onHeld = (held: Blocker[], waitedMs: number): void => {
    if (waitedMs > PRESS_MS) this.tell(held);
  };

  readonly onWaited = (report: WaitReport): void => {
    this.open = report.open;
    this.tell([]);
    // A virtual list has a short wait for each screen of rows.
    if (report.ms >= EFFECT_MS) this.reports = [...this.reports.slice(1 - MAX_REPORTS), report];
  };

  take(): WaitReport[] {
    this.tell([]);
    return this.reports.splice(0);
  }

  private tell(awaited: Blocker[]): void {
    if (JSON.stringify(awaited) !== this.told) tell({ awaited });
    this.told = JSON.stringify(awaited);
  }
}
