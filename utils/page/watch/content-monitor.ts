import { onlyMoved } from './scroll-timers';
import type { Snapshot } from './settle';
import { awaitsStyleSheet } from './style-sheets';
import type { PageWatch } from './watch';

export const TICK_MS = 100;
const QUIET_MS = 30;
const MAX_QUIET_MS = 800;

/** Looks at the content as often as the page can afford, and notes when it changes. */
export class ContentMonitor {
  /** How long ready content has to stay the same to count as complete. */
  quietMs = QUIET_MS;
  /** A look was postponed to save processor time, so the last snapshot may be out of date. */
  isBehind = false;
  private snapshot?: Snapshot;
  private changes = 0;
  private sawStream = false;
  private last = { version: -1, at: 0, costMs: 0 };

  constructor(
    private readonly watch: PageWatch,
    private readonly look: () => Snapshot,
    public changedAt = performance.now(),
  ) {}

  /** The latest snapshot. There is none while the document is being parsed, or lacks its styles. */
  lookIfDue(): Snapshot | undefined {
    if (document.readyState === 'loading' || awaitsStyleSheet()) return undefined;
    const { version, at, costMs } = this.last;
    const ageMs = performance.now() - at;
    // A stream that has opened since may be about to fill what looked complete.
    const hasChanged = version !== this.watch.version || (this.watch.activity.hasOpenStream && !this.sawStream);
    const isStale = hasChanged || ageMs >= Math.max(TICK_MS, costMs * 5);
    // Looking at a large page takes time, which must leave the page most of the processor.
    this.isBehind = isStale && ageMs < costMs * 2;
    return isStale && !this.isBehind ? this.lookNow() : this.snapshot;
  }

  /** Makes the next look due at once. */
  expire(): void {
    this.last = { at: this.last.at, version: -1, costMs: 0 };
  }

  private lookNow(): Snapshot {
    const { activity, version } = this.watch;
    const before = this.snapshot;
    const startedAt = performance.now();
    const snapshot = (this.snapshot = this.look());
    if (snapshot.progress && snapshot.progress !== before?.progress)
      activity.repeatingTimers.noteProgress(before && this.last.at);
    this.last = { version, at: performance.now(), costMs: performance.now() - startedAt };
    this.isBehind = false;
    this.sawStream = activity.hasOpenStream;
    if (before && before.signature !== snapshot.signature) this.noteChange(startedAt, before, snapshot);
    return snapshot;
  }

  private noteChange(at: number, before: Snapshot, after: Snapshot): void {
    this.watch.activity.noteChange(!onlyMoved(before.unread, after.unread));
    // When rows arrive in steps, the quiet period must be longer than the time between two steps.
    const isStep = this.changes++ > 0 && before.ready;
    if (isStep) this.quietMs = Math.min(MAX_QUIET_MS, Math.max(this.quietMs, (at - this.changedAt) * 2));
    this.changedAt = at;
  }
}
