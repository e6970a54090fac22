import { lastSeen } from '../../model/reading/profile';
import type { Batch, RawRecord } from '../../model/reading/reading';
import { storedKeyOf } from '../../model/recipe/fields';
import type { RowMark } from '../../model/verdict/evidence';
import { startsAtBound } from './bounds';

// About 15 MB. A row that comes again after more rows than this is taken for a new one.
const MAX_REMEMBERED = 200_000;
// More rows than a site would pin.
const MAX_EQUAL = 100;
const KEY_NAME = /(?:^|[\s_.-])(?:id|uuid|guid|sku|isbn|key|no\.?|nr\.?|#)$/i;

type Identified = Pick<RawRecord, 'id'>;

const areDistinct = (values: unknown[]): boolean =>
  values.every((value) => value !== undefined && value !== null) && new Set(values).size === values.length;

function repeatedIn(records: Identified[]): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { id } of records) (seen.has(id) ? repeated : seen).add(id);
  return repeated;
}

/** Whether each row has links of its own, or an id column. Two such rows that are equal are one row. */
export function hasKeys({ records: all, observations }: Batch): boolean {
  const records = [...new Map(all.map((record) => [record.id, record])).values()];
  if (areDistinct(records.map(({ links }) => links))) return true;
  const named = Object.keys(records[0]?.values ?? {}).filter((name) => KEY_NAME.test(name));
  const columns = lastSeen(observations, 'columns') ?? [];
  const detected = columns.filter(({ name }) => KEY_NAME.test(name)).map(storedKeyOf);
  return [...named, ...detected].some((key) => areDistinct(records.map(({ values }) => values[key])));
}

/** Knows which rows of one list have come before, and tells pinned and shifted rows from other repeats. */
export class RowTracker {
  /** Equal rows stood together on a page that was stored before this try. */
  hadEqualRows = false;
  private readonly seen = new Set<string>();
  private readonly pinned = new Set<string>();
  /** Pinned rows that also stood in their own place in the list. */
  private readonly pinnedInPlace = new Set<string>();
  /** Rows that stood twice in one batch, and have not turned out to be pinned. */
  private readonly equal = new Set<string>();
  private previous: string[] = [];
  private hasKeys = true;
  private url = '';
  private isAtBound = false;

  /** How many pinned rows the site's total may not count. */
  get pinnedRows(): number {
    return this.pinned.size - this.pinnedInPlace.size;
  }

  get hasEqualRows(): boolean {
    return this.hadEqualRows || this.equal.size > 0;
  }

  has({ id }: Identified): boolean {
    return this.seen.has(id);
  }

  isPinned(id: string): boolean {
    return this.pinned.has(id);
  }

  /** Looks at what kind of rows a batch has, before any of them is marked or remembered. */
  examine(batch: Batch): void {
    const ids = batch.records.map(({ id }) => id);
    this.hasKeys &&= hasKeys(batch);
    this.isAtBound = startsAtBound(this.url, batch.url);
    this.url = batch.url;
    const { previous } = this;
    const keepsPlace = (id: string, i: number): boolean => previous[i] === id || previous.at(i - ids.length) === id;
    const staying = ids.filter(keepsPlace);
    // Beside a full page, a last page can consist mostly of pinned rows.
    const isMinority = staying.length < ids.length && staying.length * 2 < previous.length;
    if (isMinority) for (const id of staying) this.pinned.add(id);
    for (const id of repeatedIn(batch.records)) if (this.equal.size < MAX_EQUAL) this.equal.add(id);
    for (const id of this.pinned) this.equal.delete(id);
  }

  /** Whether a record of this batch that equals an earlier one is that same row. */
  identifiesRows({ appended, usedNetwork }: Batch): boolean {
    // Rows that a page adds without a request are real data, even if they are equal.
    return this.hasKeys && !this.hasEqualRows && (!appended || usedNetwork);
  }

  /** The mark of each record that came before. The first `shifted` of them were pushed here by a growing list. */
  marksFor(batch: Batch, shifted: number): (RowMark | undefined)[] {
    const isSameRow = this.identifiesRows(batch);
    let unexplained = -shifted;
    let atBound = isSameRow && this.isAtBound ? this.overlap(batch.records) : 0;
    return batch.records.map(({ id }) => {
      if (!this.seen.has(id)) return undefined;
      if (this.pinned.has(id)) return isSameRow ? 'pinned' : 'equal-pinned';
      if (unexplained++ < 0) return 'shifted';
      if (atBound-- > 0) return 'boundary';
      return isSameRow ? 'duplicate' : 'equal';
    });
  }

  /** How many rows at the head of a page are the rows that the page before ended with. */
  overlap(records: Identified[]): number {
    const head = this.unpinned(records).map(({ id }) => id);
    const tail = this.previous.filter((id) => !this.pinned.has(id));
    const from = tail.lastIndexOf(head[0] ?? '');
    return from >= 0 && tail.slice(from).every((id, i) => head[i] === id) ? tail.length - from : 0;
  }

  /** On a page that is read again: the rows behind the last one that was seen. Undefined if none of them was. */
  rowsAfterLastSeen(records: RawRecord[]): RawRecord[] | undefined {
    const rows = this.unpinned(records);
    const last = rows.findLastIndex((row) => this.has(row));
    return last < 0 ? undefined : rows.slice(last + 1);
  }

  /** Whether a page that is read again ends with the row that it ended with. */
  endsAsBefore(records: Identified[]): boolean {
    return this.unpinned(records).at(-1)?.id === this.previous.findLast((id) => !this.pinned.has(id));
  }

  remember(records: (Identified & { mark?: RowMark })[]): void {
    this.previous = records.filter(({ mark }) => mark !== 'recovered').map(({ id }) => id);
    for (const { id, mark } of records) {
      this.seen.add(id);
      if (mark === 'pinned' || mark === 'equal-pinned') this.pinned.add(id);
    }
    for (const id of repeatedIn(records.filter(({ mark }) => mark === 'pinned'))) this.pinnedInPlace.add(id);
    if (this.seen.size <= MAX_REMEMBERED * 1.1) return;
    for (const id of this.seen) {
      if (this.seen.size <= MAX_REMEMBERED) break;
      this.seen.delete(id);
    }
  }

  private unpinned<Row extends Identified>(records: Row[]): Row[] {
    return records.filter(({ id }) => !this.pinned.has(id));
  }
}
