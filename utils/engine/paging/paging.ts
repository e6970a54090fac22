import { rowsMismatch } from '../../model/drift/mismatches';
import type { Batch, Control } from '../../model/reading/reading';
import { paramOf, readsAnswers } from '../../model/recipe/fields';
import { Halt, VisitError } from '../../model/run/errors';
import type { EndReason, Lead, ListEvidence } from '../../model/verdict/evidence';
import { endsPlainlyShort, endsShort, meetsTotalExactly, rowsPassed } from '../../model/verdict/judge';
import type { VisitHost } from '../visit/host';
import type { LevelState } from '../visit/level';
import type { ListLease } from '../visit/list-lock';
import type { BatchResult, BatchSource, PageLog, ShiftRepair } from '../visit/page-log';
import type { PageSource, Target } from '../visit/page-source';
import { shiftAt, withBatch, withFacts } from './page-evidence';
import { nextByParam } from './param-paging';
import { dependsOnSession } from './session-state';
import { repairShift } from './shifts';
import { MAX_EMPTY_PAGES, StopRule, type Turn } from './stop-rule';

/** The list has to be read again from its first page. That is no failure. */
export class StartOver extends Error {}

/** What outlasts a try. */
export interface PagingMemory {
  /** The doubts that have had their second reading. */
  doubted: Set<string>;
}

interface PagingOptions {
  lease: ListLease;
  memory: PagingMemory;
  /** Set while the list is read a second time. */
  firstPass?: ListEvidence;
}

/** Turns a list's pages from the checkpoint on, stores their rows, and records what they show about the list. */
export class Paging {
  /** The latest page that had rows, if its address loads it. */
  lastPage?: { url: string; number: number };
  leads: Lead[] = [];
  private readonly level: LevelState;
  private readonly stopRule: StopRule;
  private target: Target = {};
  private shownUrl?: string;
  private firstNumber = 1;
  private hasOtherLists = false;

  constructor(
    private readonly host: VisitHost,
    private readonly log: PageLog,
    private readonly source: PageSource,
    private readonly options: PagingOptions,
  ) {
    this.level = host.levels[log.task.level]!;
    this.stopRule = new StopRule(Boolean(paramOf(this.level.page.next)));
  }

  get currentUrl(): string | undefined {
    return this.target.url ?? this.target.by?.url ?? this.shownUrl;
  }

  /** How many rows have come that the site's total is sure to count. */
  private get rowsBefore(): number {
    const counts = this.log.counts();
    return rowsPassed(counts) - counts.pinnedRows;
  }

  async readToEnd(): Promise<ListEvidence> {
    const { host, log, level, stopRule } = this;
    this.target = { url: log.checkpoint.url };
    this.hasOtherLists = host.hasQueue();
    this.firstNumber = log.checkpoint.number;
    for (let number = this.firstNumber; ; number++) {
      const turn = await this.readPage(number);
      if (!level.page.next) return this.evidenceAt('one-page');
      if (log.reachedKnown) return this.evidenceAt('known-rows');
      if (turn.result === 'empty') await this.doubtEmptyPage(turn);
      const end = stopRule.endAt(turn, this.looksEnded());
      if (end) return this.inspectEnd(end);
      this.target = this.targetAfter(turn);
      const isResumable = !level.page.steps?.length && !level.learned.pagesBySession && !stopRule.isInDoubt;
      if (this.target.url && isResumable) log.headFor(this.target.url, number + 1);
      await host.allow(log.task);
    }
  }

  private async readPage(number: number): Promise<Turn> {
    const { host, log, level, source, target } = this;
    const leave = await level.enter();
    try {
      const page = await source.load(target, number);
      const { batch } = page;
      const isAnotherPage = Boolean(target.url) || batch.url !== this.shownUrl;
      this.shownUrl = batch.url;
      await host.loginWatch.check(page, { host, log, readOnSide: source.readOnSide });
      const reachedBefore = log.evidence.reachedPage - log.evidence.firstPage + 1;
      const result = await this.take(batch, number, page.source);
      const turn = { number, target, result, isAnotherPage, control: null, answeredEmpty: batch.answeredEmpty };
      const gap = this.stopRule.gapBefore(turn);
      // Pages that scrolling has already brought are no hole when the pager gives them again.
      if (gap && gap.page > reachedBefore) log.evidence = { ...log.evidence, gap: log.evidence.gap ?? gap };
      if (result !== 'repeat' && result !== 'empty') await this.scrollThrough(number);
      const control = await source.control();
      if (number === 1 && control) this.noteSessionState(control);
      return { ...turn, control };
    } catch (error) {
      return { number, target, result: this.refusalAsEnd(error, number), control: null, isAnotherPage: true };
    } finally {
      leave();
    }
  }

  private async scrollThrough(number: number): Promise<void> {
    for (let staleBatches = 0; staleBatches < MAX_EMPTY_PAGES && !this.log.reachedKnown;) {
      const batch = await this.source.more();
      const result = batch ? await this.take(batch, number) : 'empty';
      if (result === 'empty' || result === 'repeat') return;
      staleBatches = result === 'stale' ? staleBatches + 1 : 0;
    }
  }

  /** Stores a batch, with what it shows about the list. */
  private async take(batch: Batch, number: number, source: BatchSource = {}): Promise<BatchResult> {
    const { log } = this;
    if (!batch.records.length) {
      if (!log.task.records) log.evidence = withFacts(log.evidence, batch);
      return log.add(batch, source);
    }
    this.level.learn(batch.learned);
    if (this.level.page.next) log.rows.examine(batch);
    const isExpected = log.replay.continuesWith(batch.records);
    if (!log.evidence.pageNumber) this.requireSameList(batch, isExpected);
    const { mend, laterTotal } = await this.repairChanges(batch, number, isExpected);
    if (!mend?.recovered.length && log.isRepeat(batch)) return 'repeat';
    const followed = Object.keys(this.level.page.follow ?? {});
    log.evidence = {
      ...withBatch(log.evidence, batch, number),
      laterTotal,
      sharedLink: batch.records[0]?.sharedLinks?.[0] ?? log.evidence.sharedLink,
      positionLink: log.evidence.positionLink ?? this.level.positionLinks.find(batch.records, followed),
    };
    const isResumable = source.place && !batch.appended && !this.level.page.steps?.length;
    this.lastPage = isResumable ? source.place : undefined;
    return log.add(batch, source, mend);
  }

  /** What the user filtered in their tab may have no address, and must not be replaced by the unfiltered list. */
  private requireSameList({ total }: Batch, isExpected: boolean): void {
    const { firstPass } = this.options;
    if (!firstPass || !this.log.task.adopted || (isExpected && (total ?? undefined) === firstPass.total)) return;
    throw new VisitError('loading the page again gives another list');
  }

  /** Notes whether the list has changed since the page before, and mends that where it can. */
  private async repairChanges(
    batch: Batch,
    number: number,
    isExpected: boolean,
  ): Promise<{ mend?: ShiftRepair; laterTotal?: number }> {
    const { log, source } = this;
    const storedUrl = number === this.firstNumber ? log.urlBeforeCheckpoint : undefined;
    const lastPage = storedUrl ? { url: storedUrl, number: number - 1 } : this.lastPage;
    const isReplayed = Boolean(log.replay.place);
    const isResumed = isReplayed && log.checkpoint.page > 0 && number === this.firstNumber && !batch.appended;
    // A stored page that is still as it was shows that nothing has moved before it.
    if (isResumed && isExpected) return {};
    const shift =
      shiftAt(log.evidence, batch, number, this.rowsBefore) ??
      (isResumed ? { of: 'rows' as const, page: number } : undefined);
    if (!shift) return {};
    const isMendable = shift.of === 'total' && !isReplayed;
    const isLoadable = isMendable && lastPage && !batch.appended;
    const reading = isLoadable ? await source.readOnSide(lastPage.url, lastPage.number, 'cheapest') : undefined;
    const again = typeof reading === 'object' ? reading.batch : undefined;
    const mend = isMendable ? repairShift(log.rows, shift, batch, again) : undefined;
    if (!mend) log.evidence = { ...log.evidence, shift: log.evidence.shift ?? shift };
    return { mend, laterTotal: again?.total ?? undefined };
  }

  /** A 4xx for a further page ends the paging where it can mean the end. Any other failure is thrown on. */
  private refusalAsEnd(error: unknown, number: number): 'not-found' | 'refused' {
    if (!(error instanceof VisitError) || !this.log.evidence.pageNumber) throw error;
    const { status = 0, retry, isPagesOwnRequest } = error.fault;
    // What a site does with a page two past its end says nothing about the list.
    if (this.stopRule.isInDoubt && paramOf(this.level.page.next)) return 'not-found';
    if (status < 400 || retry) throw error;
    const isMissing = status === 404 || status === 410;
    if (isMissing && paramOf(this.level.page.next)) return 'not-found';
    if (meetsTotalExactly(this.evidenceAt('refused'))) return 'refused';
    if (!isPagesOwnRequest) throw error;
    // Many feeds answer 404 for the batch after their last, shorter one.
    if (isMissing && endsShort(this.log.evidence)) return 'not-found';
    error.fault.retry = this.isFirstDoubt(`refusal ${number} ${this.log.task.records}`);
    throw error;
  }

  /** A page that the list led to, or that leads on, has no rows: its end, a redesign, or an error in unknown words. */
  private async doubtEmptyPage({ number, target, control, isAnotherPage }: Turn): Promise<void> {
    const { page } = this.level;
    if (!isAnotherPage || !page.rows || readsAnswers(page.rows)) return;
    const mayBeRedesign = number > 1 && !this.host.options.acceptChanges;
    if (mayBeRedesign && (await this.source.isRedesigned(this.log.evidence.lastLength, Boolean(control)))) {
      throw new Halt('drift', `${rowsMismatch(page).text} on page ${number}`, this.shownUrl);
    }
    // Of several empty pages in a row, the first speaks for the rest.
    const isWorthRetry = (control ?? target.by?.url) && !this.stopRule.isInDoubt;
    if (isWorthRetry && this.isFirstDoubt(`empty ${number}`)) {
      throw new VisitError(`page ${number} has no rows`, { retry: true, loaded: true });
    }
  }

  private isFirstDoubt(doubt: string): boolean {
    const { doubted } = this.options.memory;
    return !doubted.has(doubt) && Boolean(doubted.add(doubt));
  }

  /** A list whose pages depend on the session is read alone, and from its start if another one came between. */
  private noteSessionState(control: Control): void {
    const { level, log, options } = this;
    if (!level.learned.pagesBySession && !dependsOnSession(log.task, control, this.hasOtherLists)) return;
    level.learn({ ...level.learned, pagesBySession: true });
    if (this.hasOtherLists) level.path.giveUp("the pager's addresses do not name the list");
    if (!options.lease.makeExclusive()) throw new StartOver();
  }

  private looksEnded(): boolean {
    return endsPlainlyShort(this.log.evidence) || meetsTotalExactly(this.evidenceAt('no-control'));
  }

  private targetAfter({ number, target, control }: Turn): Target {
    const param = paramOf(this.level.page.next);
    if (!param) return this.source.targetOf(control!);
    // A site may redirect a page past the end to the first, so counting goes by the address that was asked for.
    const base = number === 1 && this.source.stepsNavigate ? this.shownUrl : target.url;
    return { url: nextByParam(base ?? this.log.task.url, param) };
  }

  /** Where the last page of rows is still on show, it may have more to say than when it arrived. */
  private async inspectEnd(end: EndReason): Promise<ListEvidence> {
    const { log } = this;
    const isOnShow = end === 'no-control' || end === 'no-effect' || end === 'empty-answer';
    if (!isOnShow) return this.evidenceAt(end);
    const ending = await this.source.ending();
    const shift = shiftAt(log.evidence, ending, log.evidence.pageNumber, this.rowsBefore);
    log.evidence = { ...withFacts(log.evidence, ending), shift: log.evidence.shift ?? shift };
    this.leads = ending.leads.filter(({ url }) => !url || !this.stopRule.hasVisited(url));
    return this.evidenceAt(end);
  }

  /** The address that would follow the last one that was asked for, if the addresses count. */
  get furtherUrl(): string | undefined {
    return paramOf(this.level.page.next) ? undefined : this.stopRule.furtherUrl;
  }

  private evidenceAt(end: EndReason): ListEvidence {
    return { ...this.log.evidence, ...this.log.counts(), end, lastControl: this.target.by?.kind };
  }
}
