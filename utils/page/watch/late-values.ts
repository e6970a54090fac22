import { hash } from '../../core/hash';
import type { Activity } from './activity';
import type { Gaps } from './gaps';

// How long a gap is given to fill, and how long the rest are given once one of its kind has.
const FIRST_VALUE_MS = 6000;
const NEXT_VALUE_MS = 2500;

interface Awaited {
  roleKey: string;
  /** The fewest records that have had the gap. A ticker that blanks its values again does not raise it. */
  count: number;
  until: number;
}

/**
 * Waits for values that a socket or an event stream may push into the gaps of a batch of records. Nothing says what
 * a stream will bring, so each kind of gap is waited for once, and on later pages only if it then filled.
 */
export class LateValues {
  private readonly awaited = new Map<string, Awaited>();

  constructor(private readonly activity: Pick<Activity, 'hasOpenStream' | 'habits' | 'learn'>) {}

  areDue(findGaps: () => Gaps): boolean {
    if (!this.activity.hasOpenStream) return false;
    const gaps = findGaps();
    const now = performance.now();
    for (const [name, { count, inAll }] of gaps) {
      if (this.awaited.has(name)) continue;
      // A gap in some rows and the same gap in all rows are learned separately.
      const roleKey = hash(`gap ${name} ${inAll}`);
      const isIdle = this.activity.habits[roleKey] === 'idle';
      this.awaited.set(name, { roleKey, count, until: isIdle ? now : now + FIRST_VALUE_MS });
    }
    let isDue = false;
    for (const [name, gap] of this.awaited) {
      const count = gaps.get(name)?.count ?? 0;
      if (count < gap.count) {
        this.activity.learn(gap.roleKey, 'feeds');
        gap.count = count;
        gap.until = now + NEXT_VALUE_MS;
      }
      if (count && now < gap.until) isDue = true;
      else if (count && !this.activity.habits[gap.roleKey]) this.activity.learn(gap.roleKey, 'idle');
    }
    return isDue;
  }

  /** The gaps from now on are those of other records. */
  reset(): void {
    this.awaited.clear();
  }
}
