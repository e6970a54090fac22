import type { RawRecord } from '../messages/reading';
import type { StoredPage } from '../store/types';

interface Known {
  index: number;
  ids: string[];
  /** For each record, whether it was left out for lack of a required field. */
  dropped: boolean[];
}

/** The stored records that a resumed visit has to pass again before it reaches new ones. */
export class Replay {
  private pages: Known[] = [];
  private offset = 0;

  add({ index, records }: StoredPage): void {
    if (!records.length) return;
    this.pages.push({ index, ids: records.map(({ id }) => id), dropped: records.map(({ values }) => !values) });
  }

  /** Where the next expected record is stored. Undefined once all have been passed. */
  get place(): { page: number; keep: number } | undefined {
    return this.pages[0] && { page: this.pages[0].index, keep: this.offset };
  }

  get lastId(): string | undefined {
    return this.pages.at(-1)?.ids.at(-1);
  }

  /** Passes the records that are the expected ones, and says how many they were. */
  pass(records: RawRecord[]): number {
    let count = 0;
    while (count < records.length && this.pages[0]?.ids[this.offset] === records[count]!.id) {
      count++;
      if (++this.offset === this.pages[0]!.ids.length) this.skipPages(1);
    }
    return count;
  }

  /** Moves on to the stored page that begins as these records do, if there is one. */
  alignWith(records: RawRecord[]): boolean {
    const at = this.pages.findIndex(({ ids }) => records.length && ids.every((id, i) => (records[i]?.id ?? id) === id));
    if (at >= 0) this.skipPages(at);
    return at >= 0;
  }

  knowsAny(records: RawRecord[]): boolean {
    const ids = new Set(records.map(({ id }) => id));
    return this.pages.some((page) => page.ids.some((id) => ids.has(id)));
  }

  /** Gives up the rest, and says how many records that is. */
  abandon(): { records: number; dropped: number } {
    const rest = this.pages.flatMap(({ dropped }) => dropped).slice(this.offset);
    this.skipPages(Infinity);
    return { records: rest.length, dropped: rest.filter(Boolean).length };
  }

  private skipPages(count: number): void {
    this.pages.splice(0, count);
    this.offset = 0;
  }
}
