interface RepeatingTimer {
  startedAt: number;
  delayMs: number;
  /** What its last round did to the document. */
  effect?: 'changed' | 'added';
  /** Its last round added rows to the list. */
  feeds?: boolean;
}

// Before the first look at a list, only a timer this fast that adds elements is assumed to draw it.
const FAST_TIMER_MS = 500;

/** Timers that repeat. Most are clocks; one whose last round drew rows may draw more in its next. */
export class RepeatingTimers {
  private readonly open = new Map<unknown, RepeatingTimer>();
  /** Timers that were set in the current task. A mutation in the same task is attributed to them. */
  private fresh: RepeatingTimer[] = [];

  begin(id: number, delayMs: number): void {
    const timer = { startedAt: performance.now(), delayMs };
    this.open.set(id, timer);
    if (this.fresh.push(timer) === 1) setTimeout(() => (this.fresh = []));
  }

  end(id: unknown): void {
    this.open.delete(id);
  }

  forget(): void {
    this.open.clear();
  }

  noteMutation(addsElements: boolean): void {
    for (const timer of this.fresh) timer.effect = addsElements ? 'added' : (timer.effect ?? 'changed');
  }

  /** Called when the list has new rows. `since` is the time of the previous look, if there was one. */
  noteProgress(since?: number): void {
    for (const timer of this.open.values()) {
      timer.feeds ||=
        since === undefined ? timer.effect === 'added' && timer.delayMs <= FAST_TIMER_MS : timer.startedAt >= since;
    }
  }

  get isDrawing(): boolean {
    return [...this.open.values()].some(({ feeds, effect }) => feeds && effect);
  }
}
