import type { RawRecord } from '../../model/reading/reading';
import type { StoredPage } from '../../model/run/types';
import type { RowMark } from '../../model/verdict/evidence';

export interface ExpectedRecord {
  id: string;
  /** It is stored without values. */
  isDropped: boolean;
  mark?: RowMark;
}

/** These marks describe a change during the first reading, so the record cannot be reused on a second. */
const isReusable = ({ mark }: ExpectedRecord): boolean => mark !== 'shifted' && mark !== 'recovered';

/** The stored records that a resumed visit has to pass again before it reaches new ones. */
export class Replay {
  private readonly pages: { index: number; records: ExpectedRecord[] }[] = [];
  private offset = 0;

  add({ index, records }: StoredPage): void {
    if (!records.length) return;
    this.pages.push({ index, records: records.map(({ id, values, mark }) => ({ id, isDropped: !values, mark })) });
  }

  /** Where the next expected record is stored. Undefined once all have been passed. */
  get position(): { page: number; keep: number } | undefined {
    return this.pages[0] && { page: this.pages[0].index, keep: this.offset };
  }

  get lastId(): string | undefined {
    return this.pages.at(-1)?.records.at(-1)?.id;
  }

  /** The records that have not been passed. */
  get remaining(): ExpectedRecord[] {
    return this.pages.flatMap(({ records }) => records).slice(this.offset);
  }

  /** How many of these records are the expected ones. */
  countExpected(records: RawRecord[]): number {
    let count = 0;
    for (const [i, page] of this.pages.entries()) {
      for (const expected of page.records.slice(i ? 0 : this.offset)) {
        if (expected.id !== records[count]?.id || !isReusable(expected)) return count;
        count++;
      }
    }
    return count;
  }

  pass(count: number): void {
    for (let passed = 0; passed < count; passed++) {
      if (++this.offset === this.pages[0]?.records.length) this.skipPages(1);
    }
  }

  /** Whether the next expected page and these records begin alike, as far as both go. */
  continuesWith(records: RawRecord[]): boolean {
    return this.pageLike(records) === 0;
  }

  /** Moves on to the stored page that begins as these records do. Gives the records passed over, if there is one. */
  alignWith(records: RawRecord[]): ExpectedRecord[][] | undefined {
    const at = this.pageLike(records);
    return at < 0 ? undefined : this.skipPages(at);
  }

  knowsAny(records: RawRecord[]): boolean {
    const ids = new Set(records.map(({ id }) => id));
    return this.pages.some((page) => page.records.some(({ id }) => ids.has(id)));
  }

  /** Stops expecting the remaining records, and gives them page by page. */
  skipRest(): ExpectedRecord[][] {
    return this.skipPages(Infinity);
  }

  private pageLike(records: RawRecord[]): number {
    if (!records.length) return -1;
    return this.pages.findIndex((page) => page.records.every(({ id }, i) => (records[i]?.id ?? id) === id));
  }

  private skipPages(count: number): ExpectedRecord[][] {
    this.offset = 0;
    return this.pages.splice(0, count).map(({ records }) => records);
  }
}
