import type { Batch, RawRecord } from '../../model/reading/reading';
import { Halt } from '../../model/run/errors';
import type { Message } from '../../model/run/message';
import type { PageEvidence, Shift } from '../../model/verdict/evidence';
import type { BatchSource, ShiftRepair } from '../visit/batch-types';
import type { Pass } from './pass';
import {
  align,
  areOtherSizes,
  endsFarEarlier,
  isPastStored,
  mayMendSameList,
  provesSameList,
  showsLostFilter,
  type Alignment,
} from './same-list';
import { slidDuringBreak } from './shifts';

const MAX_COMPARED_ROWS = 300;

/** The site now shows another list than the one whose rows are stored. */
export class AnotherList extends Halt {}

/** What a break did to the place at which the stored rows end. Empty if nothing. */
export interface Seam {
  repair?: ShiftRepair;
  shift?: Shift;
}

/** Checks that a pass over a list with stored rows goes on with that list, and from where those rows end. */
export class Continuity {
  private readonly isUsersList: boolean;
  private readonly isWatched: boolean;
  /** What was known of the list before this pass. Undefined once its paging has ended. */
  private readonly before?: PageEvidence;
  private readonly total?: number;
  private readonly storedRows: number;
  /** The rows that this pass has read again. Undefined once the comparison is over. */
  private compared?: RawRecord[];
  /** A batch has differed from the stored rows. */
  private hasChanged = false;
  private hasOpenSeam: boolean;
  private hasComparedSize = false;
  private previousUrl?: string;

  constructor(private readonly pass: Pass) {
    const { writer, list, firstPass } = pass;
    const { adopted, evidence, announced, records } = writer.task;
    const isAfterBreak = list.stored.length > 0 && writer.isAfterBreak && !firstPass;
    this.isUsersList = Boolean(adopted);
    this.isWatched = list.stored.length > 0 && (this.isUsersList || (isAfterBreak && Boolean(evidence)));
    this.before = evidence;
    this.total = evidence?.total ?? announced;
    this.storedRows = records;
    this.compared = this.isWatched && list.replay.position ? [] : undefined;
    if (this.compared) writer.begin();
    this.hasOpenSeam = isAfterBreak;
    this.previousUrl = list.urlBeforeCheckpoint;
  }

  /** Throws, before a batch is stored, if it is of another list. Until that is ruled out, no change is committed. */
  requireSameList(batch: Batch, { isStale }: BatchSource): void {
    const { list, writer } = this.pass;
    if (this.isWatched && !this.hasComparedSize) this.requireSameSize(batch);
    if (this.isUsersList && list.replaced.length) this.requireSamePage(batch);
    // The user's tab stands past the stored rows, or all of those have come again.
    if (!list.replay.position && (isStale || !this.hasChanged)) this.compared = undefined;
    this.compared &&= this.compare(this.compared, batch);
    if (!this.compared) writer.commit();
  }

  /** Throws if paging has ended long before the stored rows, which the pass has begun to replace. */
  requireSameEnd(url: string): void {
    const { compared, hasChanged } = this;
    const { stored } = this.pass.list;
    if (compared && hasChanged && endsFarEarlier(align(stored, compared), stored.length)) throw this.anotherList(url);
  }

  /** Gives the rows that the next batch is compared along with, or undefined once the list is recognised. */
  private compare(earlier: RawRecord[], { records, url }: Batch): RawRecord[] | undefined {
    const { list, firstPass } = this.pass;
    const isBeforeAnyRow = !earlier.length && list.replay.position?.page === 0;
    if (!records.length && !isBeforeAnyRow) return earlier;
    const isUnchanged = records.length > 0 && list.replay.countExpected(records) === records.length;
    if (isUnchanged) return this.isUsersList ? records : undefined;
    this.hasChanged = true;
    const rows = [...earlier, ...records];
    const alignment = align(list.stored, rows);
    // A reading that mends an earlier one is meant to find rows among the stored ones.
    const mends = Boolean(firstPass) || !this.before || Boolean(this.before.gap);
    const isSame = mends && earlier.length ? mayMendSameList(alignment) : this.isSameList(alignment);
    if (!isSame) throw this.anotherList(url);
    return !this.isUsersList || isPastStored(alignment) || rows.length > MAX_COMPARED_ROWS ? undefined : rows;
  }

  /** At the first rows that a server gives after a break: whether rows have moved past the stored ones meanwhile. */
  async seamAt(batch: Batch, number: number, { isStale, location }: BatchSource): Promise<Seam> {
    const { list, source } = this.pass;
    const { previousUrl } = this;
    if (!this.hasOpenSeam) return {};
    this.previousUrl = batch.url;
    const isFromServer = !isStale && (batch.usedNetwork || Boolean(location));
    if (!isFromServer)
      return isStale && !list.replay.position ? this.joinTabsPage(batch, number, location && previousUrl) : {};
    this.hasOpenSeam = false;
    // Rows with new links would not be known for those of the pages before, so all are read again.
    const isRelinked = list.replay.position?.page !== 0 && Boolean(list.stored.placesIfRelinked(batch.records));
    const moved: Seam = { shift: { of: 'rows', page: number } };
    // Other stored rows that come again show by themselves whether they have moved.
    if (list.replay.position) return isRelinked ? moved : {};
    const isLoadable = location && previousUrl && previousUrl !== batch.url;
    const again = isLoadable ? await source.probe(previousUrl, number - 1, 'any') : undefined;
    if (typeof again === 'object') {
      const isComparable = this.isWatched && !again.isUnverified;
      if (isComparable && !this.isSameList(align(list.stored, again.batch.records))) throw this.anotherList(batch.url);
      const repair = slidDuringBreak(list, batch, again.batch);
      if (repair) return { repair };
      if (!again.isUnverified) return moved;
    }
    if (isRelinked) return moved;
    // A total shows a row that has gone.
    return this.total === undefined ? { shift: { of: 'break', page: number } } : {};
  }

  /** The total has changed, and the repair of that covers the break too. */
  closeSeam(): void {
    this.hasOpenSeam = false;
  }

  /** The tab stands past the stored rows. Its page may be from before the break or after, so both seams are checked. */
  private async joinTabsPage(batch: Batch, number: number, previousUrl?: string): Promise<Seam> {
    const { list, source } = this.pass;
    const again =
      previousUrl && previousUrl !== batch.url ? await source.probe(previousUrl, number - 1, 'any') : undefined;
    const recovered = (typeof again === 'object' && slidDuringBreak(list, batch, again.batch)?.recovered) || [];
    list.stored.add(
      [...recovered, ...batch.records].map(({ id, links }) => ({ id, anchor: links })),
      false,
    );
    return recovered.length ? { repair: { recovered, shifted: 0 } } : {};
  }

  private requireSameSize({ total, pager, url, records }: Batch): void {
    this.hasComparedSize = records.length > 0;
    const { isUsersList, before } = this;
    // A number that the rows have already reached may count only those that are shown.
    const hasTotals = total !== null && this.total !== undefined && Math.max(total, this.total) > this.storedRows;
    if (hasTotals && areOtherSizes(this.total, total, isUsersList)) {
      throw this.anotherList(url, { from: this.total, to: total });
    }
    if (pager?.last && before?.lastPage && areOtherSizes(before.lastPage, pager.last, isUsersList)) {
      throw this.anotherList(url);
    }
  }

  private requireSamePage({ records, url }: Batch): void {
    if (!mayMendSameList(align(this.pass.list.replaced, records))) throw this.anotherList(url);
  }

  private isSameList(alignment: Alignment): boolean {
    return this.isUsersList ? provesSameList(alignment) : !showsLostFilter(alignment);
  }

  private anotherList(url: string, totals?: { from: number; to: number }): AnotherList {
    const detail: Message = { code: this.isUsersList ? 'another-list-in-tab' : 'another-list-now', totals };
    return new AnotherList('error', detail, url);
  }
}
