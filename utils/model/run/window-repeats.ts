import { hasSign } from '../verdict/evidence';
import type { StoredRecord, Task } from './types';

// About 20 MB. A row that comes again after more rows than this is taken for a new one.
const MAX_REMEMBERED = 200_000;

/** Knows the rows of a search's earlier windows. A row that lasts several days is in more than one. */
export class WindowRepeats {
  /** Rows that came again, and equal rows that have no link or id to show that they are the same. */
  readonly counts = { repeats: 0, lookAlikes: 0 };
  /** By row, the key of the task that first had it. */
  private readonly seen = new Map<string, string>();

  /** The records that no earlier window has given. Windows have to come in their order. */
  newIn({ key, window, hasKeys, verdict }: Task, records: StoredRecord[]): StoredRecord[] {
    if (!window) return records;
    const isSameRow = Boolean(hasKeys) || hasSign(verdict, 'ignores-dates');
    return records.filter(({ id }) => {
      const row = `${window.search} ${id}`;
      const first = this.seen.get(row);
      if (first === undefined) this.seen.set(row, key);
      if (this.seen.size > MAX_REMEMBERED) this.forgetOldest();
      if (first === undefined || first === key) return true;
      this.counts[isSameRow ? 'repeats' : 'lookAlikes']++;
      return !isSameRow;
    });
  }

  private forgetOldest(): void {
    for (const row of [...this.seen.keys()].slice(0, MAX_REMEMBERED / 10)) this.seen.delete(row);
  }
}
