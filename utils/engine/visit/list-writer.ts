import { lastSeen } from '../../model/reading/profile';
import type { Batch, RawRecord } from '../../model/reading/reading';
import { hasValues } from '../../model/reading/values';
import { fileFields, paramOf } from '../../model/recipe/fields';
import { finishRecords } from '../../model/run/finish-records';
import type { StoredRecord, Task } from '../../model/run/types';
import type { ListEvidence, MarkCounts, RowMark } from '../../model/verdict/evidence';
import type { BatchResult, BatchSource, ShiftRepair } from './batch-types';
import type { VisitHost } from './host';
import { KnownStreak } from './known-streak';
import { levelOf, type LevelState } from './level';
import { linkRecords } from './links';
import { matchPattern } from './patterns';
import { placeOfBatch } from './press-tasks';
import { Replay, type ExpectedRecord } from './replay';
import { hasKeys, RowTracker } from './row-tracker';
import { digestValues, StoredOrder } from './stored-order';
import {
  countMarks,
  digestOf,
  isDrawnLocally,
  resumePoints,
  runEditFor,
  toStoredPage,
  toStoredRecords,
} from './stored-page';
import type { TaskWriter } from './task-writer';

// This many rows without a link or an id are unlikely to all equal earlier rows by chance.
const MIN_REPEATED_ROWS = 4;
// Only the first rows of a pass are compared with the stored ones by their values.
const MAX_DIGESTED = 1000;
const NO_REPAIR: ShiftRepair = { recovered: [], shifted: 0 };

/** Stores the batches of one pass over a list. Each is stored once, whatever earlier passes have stored. */
export class ListWriter {
  readonly replay = new Replay();
  readonly rows = new RowTracker();
  /** The rows as they were stored before this pass. */
  readonly stored = new StoredOrder();
  /** The rows of a list without paging, which this pass replaces. */
  readonly replaced = new StoredOrder();
  /** The address of the last stored page before the checkpoint. */
  urlBeforeCheckpoint?: string;
  hasContent = false;
  private rowsDigested = 0;
  private marks: MarkCounts = {};
  private readonly digests = new Map<string, number>();
  /** By id, the place of the first record that has it. Kept only for rows with files. */
  private readonly firstPlaces = new Map<string, number>();
  private readonly knownStreak = new KnownStreak();

  private constructor(
    private readonly host: VisitHost,
    private readonly writer: TaskWriter,
  ) {}

  /** Begins a pass at the task's checkpoint. */
  static async open(host: VisitHost, writer: TaskWriter): Promise<ListWriter> {
    const { task, checkpoint } = writer;
    const list = new ListWriter(host, writer);
    writer.evidence.resumeFrom(checkpoint.page > 0 ? task.evidence : undefined);
    if (!task.pages || !task.records) writer.clear();
    else if (list.level.page.next) await list.loadStored();
    else await list.replaceOnlyPage();
    return list;
  }

  /** Only new rows are wanted, and those of an earlier run have been reached. */
  get reachedKnown(): boolean {
    return this.knownStreak.isReached;
  }

  private get level(): LevelState {
    return levelOf(this.host, this.task);
  }

  private get task(): Task {
    return this.writer.task;
  }

  /** Loads the stored pages, so that their records are recognised. */
  private async loadStored(): Promise<void> {
    const { checkpoint } = this.writer;
    this.hasContent = true;
    let count = 0;
    for await (const page of this.host.storedPages(this.task)) {
      this.twinsAmong(page.records, count);
      count += page.records.length;
      this.digests.set(page.digest, page.index);
      this.marks = countMarks(this.marks, page.records, 1);
      this.stored.add(page.records, page.index >= checkpoint.page);
      if (page.index >= checkpoint.page) this.replay.add(page);
      else {
        this.rows.remember(page.records);
        this.urlBeforeCheckpoint = this.host.secrets.unmask(page.url);
      }
    }
    this.rows.hadEqualRows = checkpoint.page > 0 && Boolean(this.task.hasEqualRows);
  }

  /** `first` counts the records before these. */
  private twinsAmong(records: { id: string }[], first: number): boolean[] | undefined {
    if (!fileFields(this.level.page).length) return undefined;
    return records.map(({ id }, i) => {
      const isTwin = (this.firstPlaces.get(id) ?? Infinity) < first + i;
      if (!isTwin) this.firstPlaces.set(id, first + i);
      return isTwin;
    });
  }

  /** A single page is read again whole. Its rows stay in the store until the new ones are committed. */
  private async replaceOnlyPage(): Promise<void> {
    if (this.level.page.rows) {
      for await (const { records } of this.host.storedPages(this.task)) this.replaced.add(records, true);
    }
    this.writer.begin();
    this.writer.clear();
  }

  /** Gives rows the ids that they are stored under. Those that are still unknown get a digest of their values. */
  async comparable<Read extends Batch>(batch: Read): Promise<Read> {
    const { host, stored } = this;
    const records = batch.records.map((row) => stored.withStoredId(row));
    const mayBeRelinked = records.some((row) => row.links && stored.placeOf(row) === undefined);
    if (!mayBeRelinked || this.rowsDigested > MAX_DIGESTED) return { ...batch, records };
    this.rowsDigested += records.length;
    const finished = host.secrets.mask(await finishRecords(batch, this.level.page, matchPattern));
    return {
      ...batch,
      records: records.map((row, i) => ({ ...row, valuesDigest: digestValues(finished[i]?.values) })),
    };
  }

  /** The page at this address comes next, so a later try can start there. */
  checkpointAt(url: string, number: number): void {
    if (!this.replay.position && this.task.pages)
      this.writer.update({ checkpoint: { url, number, page: this.task.pages } });
  }

  /** Counts stored pages as read, when the user's tab already shows a later page. */
  skipStoredPages(pages: ExpectedRecord[][]): void {
    for (const records of pages) this.rows.remember(records);
    if (pages.length && this.task.evidence) this.writer.evidence.resumeFrom(this.task.evidence);
  }

  /** The counts of the records up to where the reading stands. */
  counts(): Pick<ListEvidence, 'records' | 'marks' | 'pinnedRows' | 'hasEqualRows'> {
    const { remaining } = this.replay;
    const { pinnedRows, hasEqualRows } = this.rows;
    const records = this.task.records - remaining.length;
    return { records, marks: countMarks(this.marks, remaining, -1), pinnedRows, hasEqualRows };
  }

  isRepeat(batch: Batch): boolean {
    const { next } = this.level.page;
    if (!next || !batch.records.length) return false;
    const storedAt = this.digests.get(digestOf(batch.records)) ?? Infinity;
    const equalsEarlierPage = storedAt < (this.replay.position?.page ?? Infinity);
    if (equalsEarlierPage && !isDrawnLocally(batch)) return true;
    if (batch.appended || !batch.records.every((record) => this.rows.has(record))) return false;
    const isExpected = this.replay.continuesWith(batch.records);
    const isBeyondChance = batch.records.length >= MIN_REPEATED_ROWS && !this.rows.hasEqualRows;
    return !isExpected && (this.rows.identifiesRows(batch) || isBeyondChance || Boolean(paramOf(next)));
  }

  /** Stores what is new in a batch that is no repeat. */
  async add(batch: Batch, source: BatchSource = {}, { recovered, shifted } = NO_REPAIR): Promise<BatchResult> {
    const { level, rows } = this;
    if (!batch.records.length && this.task.pages) return 'empty';
    const marks = level.page.next ? rows.marksFor(batch, shifted) : [];
    const expected = this.replay.countExpected(batch.records);
    // A page that has changed is replaced whole, so that it keeps its address and stays one page.
    const passed = batch.appended || expected === batch.records.length ? expected : 0;
    this.replay.pass(passed);
    const slidBack = recovered.map(({ id }) => ({ id, mark: 'recovered' as const }));
    if (level.page.next) rows.remember([...slidBack, ...batch.records.map(({ id }, i) => ({ id, mark: marks[i] }))]);
    if (passed && passed === batch.records.length) return 'known';

    this.host.vet(this.task, batch);
    level.observeAt(batch.url, batch.observations, this.host);
    const records = [...recovered, ...batch.records.slice(passed)];
    const allMarks = [...recovered.map((): RowMark => 'recovered'), ...marks.slice(passed)];
    const stored = await toStoredRecords(this.host, this.task, { ...batch, records }, allMarks);
    await this.store(batch, records, stored, passed ? { ...source, location: undefined } : source);
    if (!records.length) return 'empty';
    // A virtual list can hold a run of equal rows that is longer than its pane.
    if (isDrawnLocally(batch)) return 'new';
    return stored.every(({ mark }) => mark && mark !== 'recovered') ? 'stale' : 'new';
  }

  /** Removes the stored records that the replay has not come to: the site no longer has them. */
  dropRemaining(): void {
    const cut = this.replay.position;
    if (cut) this.writer.update({ pages: cut.page + Math.sign(cut.keep), ...this.withoutRemaining() }, { cut });
  }

  /** Ends the replay, and gives the task's counts without the records that it had left. */
  private withoutRemaining(): { records: number; dropped: number } {
    const { position, remaining } = this.replay;
    this.replay.skipRest();
    this.marks = countMarks(this.marks, remaining, -1);
    for (const [digest, index] of this.digests) {
      if (position && index >= position.page) this.digests.delete(digest);
    }
    return {
      records: this.task.records - remaining.length,
      dropped: (this.task.dropped ?? 0) - remaining.filter(({ isDropped }) => isDropped).length,
    };
  }

  private async store(batch: Batch, read: RawRecord[], records: StoredRecord[], source: BatchSource): Promise<void> {
    const { host, task, level } = this;
    // The site has changed since these records were stored: what it shows now takes their place.
    const cut = this.replay.position;
    const index = cut ? cut.page + Math.sign(cut.keep) : task.pages;
    const page = toStoredPage(host, task, batch, { index, records, fetched: source.fetched });
    const captured = await source.capture?.(page);
    host.signal.throwIfAborted();

    const kept = this.withoutRemaining();
    this.digests.set(page.digest, index);
    this.marks = countMarks(this.marks, records, 1);
    this.knownStreak.add(records);
    this.hasContent ||= records.some(({ values }) => values && hasValues({ values }));
    const members: Partial<Task> = {
      pages: index + 1,
      records: kept.records + records.length,
      dropped: kept.dropped + records.filter(({ values }) => !values).length,
      announced: batch.total ?? task.announced,
      hasEqualRows: this.rows.hasEqualRows || undefined,
      ...(!index && { isCloseCall: lastSeen(batch.observations, 'closeCall') && true }),
      ...(task.window && { hasKeys: (!index || task.hasKeys) && hasKeys(batch) }),
      ...resumePoints(level, task, source, index),
    };
    const place = placeOfBatch(task, level.learned.pagesBySession ? undefined : source.location, kept.records, read);
    place.twins = this.twinsAmong(records, kept.records);
    const links = linkRecords(host.recipe, task, page, level, place, this.writer.evidence.current.positionLink);
    const newTasks = [...links, ...(captured?.newTasks ?? [])];
    this.writer.update(members, {
      page,
      cut,
      newTasks,
      files: captured?.files,
      edit: runEditFor(host, task, batch, index),
    });
    host.login.noteSuccess();
  }
}
