import type { Batch } from '../../model/reading/reading';
import { VisitError } from '../../model/run/errors';
import type { ListEvidence } from '../../model/verdict/evidence';
import { rowsPassed } from '../../model/verdict/judge';
import type { BatchResult, BatchSource, ShiftRepair } from '../visit/batch-types';
import type { LevelState } from '../visit/level';
import type { TaskWriter } from '../visit/task-writer';
import type { PageSource } from '../visit/page-source';
import { shiftAt, withBatch, withFacts } from './page-evidence';
import { repairShift } from './shifts';

/** Stores the batches of one pass over a list, and records what each shows about the list. */
export class BatchRecorder {
  /** The number of the page at which this pass began. */
  firstNumber = 1;
  /** The latest page that had rows, if its address loads it. */
  lastPage?: { url: string; number: number };

  constructor(
    private readonly level: LevelState,
    private readonly writer: TaskWriter,
    private readonly source: PageSource,
    /** Set while the list is read a second time. */
    private readonly firstPass?: ListEvidence,
  ) {}

  /** How many rows have been read that the site's total is sure to count. */
  get rowsBefore(): number {
    const counts = this.writer.counts();
    return rowsPassed(counts) - counts.pinnedRows;
  }

  async record(batch: Batch, number: number, source: BatchSource = {}): Promise<BatchResult> {
    const { writer, level } = this;
    if (!batch.records.length) {
      if (!writer.task.records) writer.evidence = withFacts(writer.evidence, batch);
      return writer.add(batch, source);
    }
    level.observe(...batch.observations);
    if (level.page.next) writer.rows.examine(batch);
    const isExpected = writer.replay.continuesWith(batch.records);
    if (!writer.evidence.pageNumber) this.requireSameList(batch, isExpected);
    const { repair, laterTotal } = await this.repairChanges(batch, number, isExpected);
    if (!repair?.recovered.length && writer.isRepeat(batch)) return 'repeat';
    const followed = Object.keys(level.page.follow ?? {});
    writer.evidence = {
      ...withBatch(writer.evidence, batch, number),
      laterTotal,
      positionLink: writer.evidence.positionLink ?? level.positionLinks.find(batch.records, followed),
    };
    const isReloadable = !batch.appended && !level.page.steps?.length;
    this.lastPage = isReloadable ? source.location : undefined;
    return writer.add(batch, source, repair);
  }

  /** A filter that the user set in their tab may not be in the address, so a second pass could read the unfiltered list. */
  private requireSameList({ total }: Batch, isExpected: boolean): void {
    const { firstPass } = this;
    if (!firstPass || !this.writer.task.adopted) return;
    const isSameList = isExpected && (total ?? undefined) === firstPass.total;
    if (!isSameList) throw new VisitError({ code: 'another-list' });
  }

  /** Detects that the list has changed since the page before, and recovers the rows that moved where it can. */
  private async repairChanges(
    batch: Batch,
    number: number,
    isExpected: boolean,
  ): Promise<{ repair?: ShiftRepair; laterTotal?: number }> {
    const { writer, source } = this;
    const isFirstOfPass = number === this.firstNumber;
    const storedUrl = isFirstOfPass ? writer.urlBeforeCheckpoint : undefined;
    const lastPage = storedUrl ? { url: storedUrl, number: number - 1 } : this.lastPage;
    const isReplayed = Boolean(writer.replay.position);
    const isResumed = isReplayed && writer.checkpoint.page > 0 && isFirstOfPass && !batch.appended;
    // If the stored page is unchanged, no row before it has moved.
    if (isResumed && isExpected) return {};
    const shift =
      shiftAt(writer.evidence, batch, number, this.rowsBefore) ??
      (isResumed ? { of: 'rows' as const, page: number } : undefined);
    if (!shift) return {};
    const isRepairable = shift.of === 'total' && !isReplayed;
    const isLoadable = isRepairable && lastPage && !batch.appended;
    const reading = isLoadable ? await source.probe(lastPage.url, lastPage.number, 'cheapest') : undefined;
    const again = typeof reading === 'object' ? reading.batch : undefined;
    const repair = isRepairable ? repairShift(writer.rows, shift, batch, again) : undefined;
    if (!repair) writer.evidence = { ...writer.evidence, shift: writer.evidence.shift ?? shift };
    return { repair, laterTotal: again?.total ?? undefined };
  }
}
