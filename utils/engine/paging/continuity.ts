import type { Batch, RawRecord } from '../../model/reading/reading';
import { Halt } from '../../model/run/errors';
import type { Message } from '../../model/run/message';
import type { PageEvidence, Shift } from '../../model/verdict/evidence';
import type { BatchSource, ShiftRepair } from '../visit/batch-types';
import type { Pass } from './pass';
import { align, areOtherSizes, provesSameList, showsLostFilter } from './same-list';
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
    this.hasOpenSeam = isAfterBreak;
    this.previousUrl = list.urlBeforeCheckpoint;
  }

  /** Throws, before a batch is stored, if it is of another list. */
  requireSameList(batch: Batch, { isStale }: BatchSource): void {
    const { list, firstPass } = this.pass;
    if (this.isWatched && !this.hasComparedSize) this.requireSameSize(batch);
    // The user's tab stands past the stored rows.
    if (isStale && !list.replay.position) this.compared = undefined;
    if (!this.compared) return;
    const isBeforeAnyRow = !this.compared.length && list.replay.position?.page === 0;
    if (!batch.records.length && !isBeforeAnyRow) return;
    const isUnchanged = batch.records.length > 0 && list.replay.countExpected(batch.records) === batch.records.length;
    const rows = [...(isUnchanged ? [] : this.compared), ...batch.records];
    const isOver = !isUnchanged && this.requireSameRows(rows, batch.url);
    // A reading that mends an earlier one is meant to find rows among the stored ones.
    const mends = Boolean(firstPass) || !this.before || Boolean(this.before.gap);
    this.compared = isOver || mends || !this.isUsersList ? undefined : rows;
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
      if (this.isWatched && !again.isUnverified) this.requireSameRows(again.batch.records, batch.url);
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

  /** True once later rows can add nothing to the comparison. */
  private requireSameRows(records: RawRecord[], url: string): boolean {
    const alignment = align(this.pass.list.stored, records);
    if (this.isUsersList ? !provesSameList(alignment) : showsLostFilter(alignment)) throw this.anotherList(url);
    return alignment.reachesEnd || records.length > MAX_COMPARED_ROWS;
  }

  private anotherList(url: string, totals?: { from: number; to: number }): AnotherList {
    const detail: Message = { code: this.isUsersList ? 'another-list-in-tab' : 'another-list-now', totals };
    return new AnotherList('error', detail, url);
  }
}
