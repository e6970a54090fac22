import { lastNumber } from '../../data/changes/counted-links';
import { parseLink, valueAt } from '../../data/changes/link-parts';
import type { Batch, Control, RawRecord } from '../../model/reading/reading';
import { areOfView, changedParts, rowsAdded, type Row } from './relinked-rows';

interface Growth {
  added: RawRecord[];
  /** The parts of the rows' links that changed with the view. */
  parts?: string[];
}

// An endless feed is not kept whole. No site sends a longer list again in one page.
const MAX_APPENDED_ROWS = 20_000;

/** Some "more" links load the whole list again, longer. This tells which rows such a page adds. */
export class GrowingList {
  /** The latest page was the list again. */
  cameAgain = false;
  /** The rows of the latest page, with those that were added to it. */
  private rows: Row[] = [];
  private url = '';
  /** The parts of the rows' links that have been seen to change with the view. */
  private readonly viewParts = new Set<string>();

  /** Whether rows have come again under other ids. */
  get isRelinked(): boolean {
    return this.viewParts.size > 0;
  }

  /** Whether this address has a new number that could be the length of a longer list. */
  namesLength(url: string): boolean {
    const before = parseLink(this.url);
    // The offset of a second page is at most one more than the first page's length.
    return parseLink(url).parts.some(
      ({ name, value }) => value !== valueAt(before, name) && lastNumber(value) > this.rows.length + 1,
    );
  }

  /** The batch itself, or, if it is the list again, a batch of the rows that it adds. `by` led to it. */
  newPartOf<T extends Batch>(batch: T, by?: Control): T {
    const { records, appended, url } = batch;
    if (!records.length) return batch;
    const rows = records.map(({ id, content }) => ({ id, content }));
    if (appended) {
      if (this.rows.length < MAX_APPENDED_ROWS) this.rows = this.rows.concat(rows);
      return batch;
    }
    const { added, parts = [] } = this.growthIn(batch, Boolean(by?.saysMore)) ?? {};
    for (const name of parts) this.viewParts.add(name);
    this.cameAgain = Boolean(added);
    this.url = url;
    // Scrolling may have brought more rows than this page has.
    if (!added || rows.length >= this.rows.length) this.rows = rows;
    else this.rows = this.rows.concat(added.map(({ id, content }) => ({ id, content })));
    if (!added) return batch;
    // Such a page is no place to start from, so a fetched one could not be read again in a tab.
    const observations = [...batch.observations, { source: 'pager', plainLinks: false } as const];
    return { ...batch, records: added, observations, appended: true, usedNetwork: true };
  }

  /** The rows that a page which was loaded on the side would add, if it is the list again. */
  wouldAdd(batch: Batch): RawRecord[] | undefined {
    return this.growthIn(batch, true)?.added;
  }

  private growthIn({ records, url }: Batch, saysMore: boolean): Growth | undefined {
    const { rows, viewParts } = this;
    const mayHaveGrown = rows.length > 0 && (this.cameAgain || records.length > rows.length);
    if (mayHaveGrown && rows.every(({ id }, i) => records[i]?.id === id)) return { added: records.slice(rows.length) };
    const changed = changedParts(rows, records);
    const untried = changed.filter(({ name }) => !viewParts.has(name));
    const page = { parts: untried, rowsBefore: rows.length, rows: records.length, url, saysMore };
    if (!changed.length || !areOfView(page)) return undefined;
    const parts = changed.map(({ name }) => name);
    return { added: rowsAdded(rows, records, [...viewParts, ...parts]), parts };
  }
}
