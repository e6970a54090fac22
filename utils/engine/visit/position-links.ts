import { countsRows, lastNumber, MIN_ROWS } from '../../data/changes/counted-links';
import type { RawRecord } from '../../model/reading/reading';

const MAX_PAGES = 100;
const LAST_NUMBER = /\d+(?=\D*$)/;

type Row = RawRecord['values'];

/** Whether the addresses differ only in a number that counts the rows from 0 or 1. */
function arePositions(addresses: string[]): boolean {
  const forms = new Set(addresses.map((address) => address.replace(LAST_NUMBER, '')));
  return forms.size === 1 && countsRows(addresses.map(lastNumber), 1);
}

/** Compares by the columns that name an item, since its price may change from search to search. */
function areDifferentItems(rows: Row[], earlier: Row[], links: string[]): boolean {
  const columns = Object.keys(rows[0] ?? {}).filter((name) => !links.includes(name));
  const shared = Math.min(rows.length, earlier.length);
  const textsOf = (from: Row[], name: string): string[] => from.slice(0, shared).map((row) => String(row[name]));
  const naming = columns.filter((name) => new Set(textsOf(rows, name)).size === shared);
  const hasText = (name: string): boolean => textsOf(rows, name).every((text) => /\p{L}{3}/u.test(text));
  const isUnchanged = (name: string): boolean => textsOf(rows, name).join() === textsOf(earlier, name).join();
  return naming.some(hasText) && !naming.some(isUnchanged);
}

/** Notices links such as `/show?row=1`, which mean a place in whichever list the session saw last. */
export class PositionLinks {
  /** The first rows that were seen with each such address. */
  private readonly pages = new Map<string, Row[]>();

  /** The one of the followed `fields` whose addresses stood for other rows on an earlier page. */
  find(records: RawRecord[], fields: string[]): string | undefined {
    if (records.length < MIN_ROWS) return undefined;
    const rows = records.map(({ values }) => values);
    return fields.find((field) => {
      const addresses = rows.map((row) => String(row[field]));
      if (!arePositions(addresses)) return false;
      const key = `${field} ${addresses[0]}`;
      const earlier = this.pages.get(key);
      if (!earlier && this.pages.size < MAX_PAGES) this.pages.set(key, structuredClone(rows.slice(0, MIN_ROWS)));
      return earlier !== undefined && areDifferentItems(rows, earlier, fields);
    });
  }
}
