interface Cycle {
  startedAt: number;
  delayMs: number;
  /** What its last round did to the document. */
  effect?: 'changed' | 'added';
  /** Its last round brought the list on. */
  feeds?: boolean;
}

// Before the first look at a list, only a brisk timer that adds elements is suspected of drawing it.
const BRISK_MS = 500;

/** Timers that repeat. Most are clocks; one whose last round drew rows may draw more in its next. */
export class Cycles {
  private readonly open = new Map<unknown, Cycle>();
  /** Set in the task that is running, and so by the code that changes the document now. */
  private fresh: Cycle[] = [];

  begin(id: number, delayMs: number): void {
    const cycle = { startedAt: performance.now(), delayMs };
    this.open.set(id, cycle);
    if (this.fresh.push(cycle) === 1) setTimeout(() => (this.fresh = []));
  }

  end(id: unknown): void {
    this.open.delete(id);
  }

  forget(): void {
    this.open.clear();
  }

  noteMutation(addsElements: boolean): void {
    for (const cycle of this.fresh) cycle.effect = addsElements ? 'added' : (cycle.effect ?? 'changed');
  }

  /** The list has come on since it was last looked at, or is looked at for the first time. */
  noteProgress(since?: number): void {
    for (const cycle of this.open.values()) {
      cycle.feeds ||=
        since === undefined ? cycle.effect === 'added' && cycle.delayMs <= BRISK_MS : cycle.startedAt >= since;
    }
  }

  get isDrawing(): boolean {
    return [...this.open.values()].some(({ feeds, effect }) => feeds && effect);
  }
}
