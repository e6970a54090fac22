import type { Batch } from '../../model/reading/reading';
import { rowsPassed } from '../../model/verdict/judge';
import { batchSeen, factsSeen, totalSeen, type PageSight } from '../../model/verdict/observations';
import type { BatchResult, BatchSource, ShiftRepair } from '../visit/batch-types';
import type { LevelState } from '../visit/level';
import { Continuity } from './continuity';
import type { Pass } from './pass';
import { repairShift, shiftAt } from './shifts';

/** Stores the batches of one pass over a list, and records what each shows about the list. */
export class BatchRecorder {
  /** The latest page that had rows, if its address loads it. */
  lastPage?: { url: string; number: number };
  /** How the latest batch was read. */
  sight: PageSight = 'rendered';
  /** The number of the page at which this pass began. */
  private readonly firstNumber: number;
  readonly continuity: Continuity;

  constructor(
    private readonly level: LevelState,
    private readonly pass: Pass,
  ) {
    this.firstNumber = pass.writer.checkpoint.number;
    this.continuity = new Continuity(pass);
  }

  /** How many rows have been read that the site's total is sure to count. */
  get rowsBefore(): number {
    const counts = this.pass.list.counts();
    return rowsPassed(counts) - counts.pinnedRows;
  }

  async record(batch: Batch, number: number, source: BatchSource = {}): Promise<BatchResult> {
    const { level } = this;
    const { host, writer, list } = this.pass;
    const { evidence } = writer;
    this.sight = source.fetched ? 'fetched' : 'rendered';
    this.continuity.requireSameList(batch, source);
    if (!batch.records.length) {
      await this.repairSeam(batch, number, source);
      if (!writer.task.records) evidence.observe(batch.url, ...factsSeen(this.sight, batch));
      return list.add(batch, source);
    }
    level.observeAt(batch.url, batch.observations, host);
    if (level.page.next) list.rows.examine(batch);
    const isExpected = list.replay.continuesWith(batch.records);
    const { laterTotal, ...changes } = await this.repairChanges(batch, number, isExpected);
    const repair = changes.repair ?? (await this.repairSeam(batch, number, source));
    if (!repair?.recovered.length && list.isRepeat(batch)) return 'repeat';
    evidence.observe(batch.url, ...batchSeen(this.sight, batch, number), ...totalSeen('probe', laterTotal));
    const followed = Object.keys(level.page.follow ?? {});
    const field = evidence.current.positionLink ? undefined : level.positionLinks.find(batch.records, followed);
    if (field) evidence.observe(batch.url, { kind: 'position-link', source: 'links', field });
    const isReloadable = !batch.appended && !level.page.steps?.length;
    this.lastPage = isReloadable ? source.location : undefined;
    return list.add(batch, source, repair);
  }

  private async repairSeam(batch: Batch, number: number, source: BatchSource): Promise<ShiftRepair | undefined> {
    const { repair, shift } = await this.continuity.seamAt(batch, number, source);
    if (shift) this.pass.writer.evidence.observe(batch.url, { kind: 'shift', source: 'paging', shift });
    return repair;
  }

  /** Detects that the list has changed since the page before, and recovers the rows that moved where it can. */
  private async repairChanges(
    batch: Batch,
    number: number,
    isExpected: boolean,
  ): Promise<{ repair?: ShiftRepair; laterTotal?: number }> {
    const { writer, list, source } = this.pass;
    const isFirstOfPass = number === this.firstNumber;
    const storedUrl = isFirstOfPass ? list.urlBeforeCheckpoint : undefined;
    const lastPage = storedUrl ? { url: storedUrl, number: number - 1 } : this.lastPage;
    const isReplayed = Boolean(list.replay.position);
    const isResumed = isReplayed && writer.checkpoint.page > 0 && isFirstOfPass && !batch.appended;
    // If the stored page is unchanged, no row before it has moved.
    if (isResumed && isExpected) return {};
    const shift =
      shiftAt(writer.evidence.current, batch, number, this.rowsBefore) ??
      (isResumed ? { of: 'rows' as const, page: number } : undefined);
    if (!shift) return {};
    this.continuity.closeSeam();
    const isRepairable = shift.of === 'total' && !isReplayed;
    const isLoadable = isRepairable && lastPage && !batch.appended;
    const reading = isLoadable ? await source.probe(lastPage.url, lastPage.number, 'cheapest') : undefined;
    const again = typeof reading === 'object' ? reading.batch : undefined;
    const repair = isRepairable ? repairShift(list.rows, shift, batch, again) : undefined;
    if (!repair) writer.evidence.observe(batch.url, { kind: 'shift', source: 'paging', shift });
    return { repair, laterTotal: again?.total ?? undefined };
  }
}
