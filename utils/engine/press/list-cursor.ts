import type { Batch } from '../../model/reading/reading';
import { loadsByScrolling, paramOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import type { ListPlace, RowPress } from '../../model/run/press';
import { GrowingList } from '../visit/growing-list';
import { nextByParam } from '../visit/param-paging';
import type { LivePage } from '../visit/live-page';
import { digestOfValues } from '../visit/press-tasks';

// A row is looked for this far past the place where it stood.
const MAX_ROWS_MOVED = 200;

interface SeenRow {
  id: string;
  digest: string;
  /** Counted from the page at which the cursor began. */
  page: number;
}

/** A row of the page on show: the `nth` there with this id. */
export interface FoundRow {
  id: string;
  nth: number;
}

/** Goes through a list in a tab, without storing anything, to the page that has a row. */
export class ListCursor {
  private rows: SeenRow[] = [];
  private page = 0;
  private url: string;
  /** The page on show may have rows that scrolling has not brought yet. */
  private mayScroll = true;
  private growing = new GrowingList();

  constructor(
    readonly live: LivePage,
    private readonly spec: PageSpec,
    private readonly list: ListPlace,
    first: Batch,
  ) {
    this.url = list.url;
    this.add(this.growing.newPartOf(first));
  }

  /** A number is the row's place on a page that has been left. Undefined if the list does not have the row. */
  async seek({ id, digest, place }: RowPress): Promise<FoundRow | number | undefined> {
    const nearest = (): number | undefined => {
      const places = (test: (row: SeenRow) => boolean): number[] => this.rows.flatMap((row, i) => (test(row) ? i : []));
      const same = places((row) => row.id === id);
      // The values alone are no proof where other rows have them too.
      const alike = places((row) => row.digest === digest);
      const candidates = same.length ? same : alike.length === 1 ? alike : [];
      return candidates.sort((a, b) => Math.abs(a - place) - Math.abs(b - place))[0];
    };
    const isFarEnough = (): boolean => this.rows.length > place + (nearest() === undefined ? MAX_ROWS_MOVED : 0);
    while (!isFarEnough() && (await this.advance()));
    const at = nearest();
    const row = at === undefined ? undefined : this.rows[at];
    if (!row) return undefined;
    return row.page === this.page ? this.found(at ?? 0) : at;
  }

  /** The nearest row on show that reads differently. */
  neighbourOf({ id }: FoundRow): FoundRow | undefined {
    const at = this.rows.findIndex((row) => row.id === id && row.page === this.page);
    const others = this.rows.flatMap((row, i) => (row.page === this.page && row.id !== id ? i : []));
    // The row before may be the one whose values still stand there.
    const other = others.find((i) => i > at + 1) ?? others.findLast((i) => i < at - 1) ?? others[0];
    return other === undefined ? undefined : this.found(other);
  }

  /** Takes up the list again where Back has led. False if that is no page that the cursor has been at. */
  alignWith(batch: Batch): boolean {
    const isStart = (row: SeenRow, i: number): boolean => row.page !== this.rows[i - 1]?.page;
    const fits = (from: number): boolean =>
      batch.records.slice(0, 3).every(({ id }, i) => (this.rows[from + i]?.id ?? id) === id);
    const at = batch.records.length ? this.rows.findLastIndex((row, i) => isStart(row, i) && fits(i)) : -1;
    const page = this.rows[at]?.page;
    if (page === undefined || (page !== this.page && paramOf(this.spec.next))) return false;
    this.page = page;
    this.rows = this.rows.slice(0, at);
    this.mayScroll = true;
    this.growing = new GrowingList();
    this.add(this.growing.newPartOf(batch));
    return true;
  }

  get pageNumber(): number {
    return this.list.number + this.page;
  }

  private found(at: number): FoundRow {
    const { id = '' } = this.rows[at] ?? {};
    return { id, nth: this.rows.slice(0, at).filter((row) => row.id === id && row.page === this.page).length };
  }

  private add({ records }: Batch): boolean {
    for (const { id, values } of records) this.rows.push({ id, digest: digestOfValues(values), page: this.page });
    return records.length > 0;
  }

  private async advance(): Promise<boolean> {
    const { live, spec } = this;
    this.mayScroll &&= loadsByScrolling(spec.next) && this.add(this.growing.newPartOf(await live.more(false)));
    if (this.mayScroll) return true;
    const param = paramOf(spec.next);
    const control = spec.next && !param ? await live.control() : null;
    if (!param && !control) return false;
    if (param) this.url = nextByParam(this.url, param);
    const number = this.pageNumber + 1;
    const page = control ? await live.press(control, number, true) : await live.open(this.url, number);
    const batch = this.growing.newPartOf(page, control ?? undefined);
    // Rows that now have other ids can be pressed only on the page that first had them.
    const isReplaced = !batch.appended || (!page.appended && this.growing.isRelinked);
    if (isReplaced && (page.records.length || param)) this.page++;
    this.mayScroll = true;
    return this.add(batch);
  }
}
