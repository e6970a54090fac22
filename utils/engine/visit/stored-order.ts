import { hash } from '../../core/hash';
import { withoutForgeryTokens } from '../../model/harm/tokens';
import type { RawRecord } from '../../model/reading/reading';
import type { StoredRecord } from '../../model/run/types';

export type Identified = Pick<RawRecord, 'id' | 'links' | 'valuesDigest'>;

// A pass is compared only with the rows around the place at which it begins.
const MAX_ROWS_EACH_SIDE = 5000;
// Fewer rows may have the values of stored ones by chance.
const MIN_RELINKED = 3;

const lasting = (_: string, value: unknown): unknown =>
  typeof value === 'string' && /^https?:/.test(value) ? withoutForgeryTokens(value) : value;

/** A digest of a row's values as they are stored, which a new login does not change. */
export const digestValues = (values: StoredRecord['values']): string | undefined =>
  values && hash(JSON.stringify(values, lasting));

/** The order of a list's stored rows. A row is known by its links too, since its values may have changed. */
export class StoredOrder {
  /** The number of rows, which is one more than the last place. */
  length = 0;
  private readonly ids = new Map<string, number>();
  /** Null for links that several rows have. */
  private readonly links = new Map<string, number | null>();
  /** By the digest of a row's values. Null for values that several rows have. */
  private readonly values = new Map<string, number | null>();
  private readonly pinned = new Set<string>();
  private rowsAhead = 0;

  /** `isAhead`: the pass has yet to come to these rows. */
  add(records: StoredRecord[], isAhead: boolean): void {
    if (this.rowsAhead > MAX_ROWS_EACH_SIDE) return;
    if (isAhead) this.rowsAhead += records.length;
    for (const { id, anchor, mark, values } of records) {
      if (mark === 'pinned' || mark === 'equal-pinned') this.pinned.add(id);
      if (this.ids.has(id)) continue;
      this.ids.set(id, this.length);
      if (anchor) this.links.set(anchor, this.links.has(anchor) ? null : this.length);
      const digest = digestValues(values);
      if (digest) this.values.set(digest, this.values.has(digest) ? null : this.length);
      this.length++;
    }
    if (!isAhead) for (const places of [this.ids, this.links, this.values]) dropOldest(places);
  }

  /** Release 2 made a row's id with the tokens in its links. */
  withStoredId(row: RawRecord): RawRecord {
    const id = row.content?.formerId;
    return id && (this.ids.has(id) || this.pinned.has(id)) ? { ...row, id } : row;
  }

  placeOf({ id, links }: Identified): number | undefined {
    return this.ids.get(id) ?? (links ? (this.links.get(links) ?? undefined) : undefined);
  }

  placesOf(records: Identified[]): (number | undefined)[] {
    return this.placesIfRelinked(records) ?? records.map((row) => this.placeOf(row));
  }

  /** The places of rows that only their values make known, as when a new session has changed the links of all. */
  placesIfRelinked(records: Identified[]): (number | undefined)[] | undefined {
    const known = records.filter((row) => this.placeOf(row) !== undefined).length;
    const places = records.map((row) => this.placeOf(row) ?? this.values.get(row.valuesDigest ?? '') ?? undefined);
    const relinked = places.filter((place) => place !== undefined).length - known;
    return relinked > known && relinked >= Math.min(MIN_RELINKED, records.length) ? places : undefined;
  }

  /** The rows that move with the list, each once. */
  moving<Row extends Identified>(records: Row[]): Row[] {
    return [...new Map(records.map((row) => [row.id, row])).values()].filter(({ id }) => !this.pinned.has(id));
  }

  /** The place of the last row that moves with the list. */
  lastPlace(isPinned: (id: string) => boolean = () => false): number {
    return [...this.ids].findLast(([id]) => !this.pinned.has(id) && !isPinned(id))?.[1] ?? -1;
  }

  /** Whether nearly every row has links of its own, so that a changed row can be told from a new one. */
  get knowsChangedRows(): boolean {
    return this.links.size >= this.ids.size * 0.9;
  }
}

function dropOldest(places: Map<string, unknown>): void {
  for (const key of places.keys()) {
    if (places.size <= MAX_ROWS_EACH_SIDE) return;
    places.delete(key);
  }
}
