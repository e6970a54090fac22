import { rowsMismatch } from '../../model/drift/mismatches';
import type { Control } from '../../model/reading/reading';
import { paramOf, readsResponses } from '../../model/recipe/fields';
import { Halt, VisitError } from '../../model/run/errors';
import type { EndReason, Lead, ListEvidence } from '../../model/verdict/evidence';
import { endsPlainlyShort, endsShort, meetsTotalExactly } from '../../model/verdict/judge';
import type { VisitHost } from '../visit/host';
import { levelOf, type LevelState } from '../visit/level';
import type { ListLease } from '../visit/list-lock';
import type { TaskWriter } from '../visit/task-writer';
import type { PageSource, Target } from '../visit/page-source';
import { BatchRecorder } from './batch-recorder';
import { shiftAt, withFacts } from './page-evidence';
import { nextByParam } from '../visit/param-paging';
import { dependsOnSession } from './session-state';
import { MAX_EMPTY_PAGES, StopRule, type Turn } from './stop-rule';

/** Thrown to read the list again from its first page. It does not count as a failure. */
export class StartOver extends Error {}

/** The state that is kept across retries of one visit. */
export interface PagingMemory {
  /** Keys of the suspicious pages that have already been read a second time. */
  rechecked: Set<string>;
}

interface PagingOptions {
  lease: ListLease;
  memory: PagingMemory;
  /** Set while the list is read a second time. */
  firstPass?: ListEvidence;
}

/** Turns a list's pages from the checkpoint on, stores their rows, and records what they show about the list. */
export class Paging {
  leads: Lead[] = [];
  private readonly level: LevelState;
  private readonly stopRule: StopRule;
  private readonly recorder: BatchRecorder;
  private target: Target = {};
  private shownUrl?: string;
  private hasOtherLists = false;

  constructor(
    private readonly host: VisitHost,
    private readonly writer: TaskWriter,
    private readonly source: PageSource,
    private readonly options: PagingOptions,
  ) {
    this.level = levelOf(host, writer.task);
    this.stopRule = new StopRule(Boolean(paramOf(this.level.page.next)));
    this.recorder = new BatchRecorder(this.level, writer, source, options.firstPass);
  }

  get lastPage(): BatchRecorder['lastPage'] {
    return this.recorder.lastPage;
  }

  get currentUrl(): string | undefined {
    return this.target.url ?? this.target.by?.url ?? this.shownUrl;
  }

  /** The address that would follow the last one that was asked for, if the addresses count. */
  get furtherUrl(): string | undefined {
    return paramOf(this.level.page.next) ? undefined : this.stopRule.furtherUrl;
  }

  async readToEnd(): Promise<ListEvidence> {
    const { host, writer, level, stopRule } = this;
    this.target = { url: writer.checkpoint.url };
    this.hasOtherLists = host.hasQueue();
    this.recorder.firstNumber = writer.checkpoint.number;
    for (let number = writer.checkpoint.number; ; number++) {
      const turn = await this.readPage(number);
      if (!level.page.next) return this.evidenceAt('one-page');
      if (writer.reachedKnown) return this.evidenceAt('known-rows');
      if (turn.result === 'empty') await this.checkEmptyPage(turn);
      const end = stopRule.endAt(turn, this.looksEnded());
      if (end) return this.inspectEnd(end);
      this.target = this.targetAfter(turn);
      const isResumable = !level.page.steps?.length && !level.learned.pagesBySession && !stopRule.mayHaveEnded;
      if (this.target.url && isResumable) writer.checkpointAt(this.target.url, number + 1);
      await host.allow(writer.task);
    }
  }

  private async readPage(number: number): Promise<Turn> {
    const { host, writer, level, source, target } = this;
    const release = await level.enter();
    try {
      const page = await source.load(target, number);
      const { batch } = page;
      const isAnotherPage = Boolean(target.url) || batch.url !== this.shownUrl;
      this.shownUrl = batch.url;
      await host.loginWatch.check(page, { host, writer, probe: source.probe });
      const reachedBefore = writer.evidence.reachedPage - writer.evidence.firstPage + 1;
      const result = await this.recorder.record(batch, number, page.source);
      const turn = { number, target, result, isAnotherPage, control: null, answeredEmpty: batch.answeredEmpty };
      const gap = this.stopRule.gapBefore(turn);
      // A page that scrolling has already loaded is not a gap when the pager serves it again.
      if (gap && gap.page > reachedBefore) writer.evidence = { ...writer.evidence, gap: writer.evidence.gap ?? gap };
      if (result !== 'repeat' && result !== 'empty') await this.scrollThrough(number);
      const control = await source.control();
      if (number === 1 && control) this.noteSessionState(control);
      return { ...turn, control };
    } catch (error) {
      return { number, target, result: this.endOrRethrow(error, number), control: null, isAnotherPage: true };
    } finally {
      release();
    }
  }

  private async scrollThrough(number: number): Promise<void> {
    for (let staleBatches = 0; staleBatches < MAX_EMPTY_PAGES && !this.writer.reachedKnown;) {
      const batch = await this.source.more();
      const result = batch ? await this.recorder.record(batch, number) : 'empty';
      if (result === 'empty' || result === 'repeat') return;
      staleBatches = result === 'stale' ? staleBatches + 1 : 0;
    }
  }

  /** Treats a 4xx for a further page as the end of the list where that is plausible. Rethrows anything else. */
  private endOrRethrow(error: unknown, number: number): 'not-found' | 'refused' {
    if (!(error instanceof VisitError) || !this.writer.evidence.pageNumber) throw error;
    const { status = 0, retry, isPagesOwnRequest } = error.fault;
    // What a site does with a page two past its end says nothing about the list.
    if (this.stopRule.mayHaveEnded && paramOf(this.level.page.next)) return 'not-found';
    if (status < 400 || retry) throw error;
    const isMissing = status === 404 || status === 410;
    if (isMissing && paramOf(this.level.page.next)) return 'not-found';
    if (meetsTotalExactly(this.evidenceAt('refused'))) return 'refused';
    if (!isPagesOwnRequest) throw error;
    // Many feeds answer 404 for the batch after their last, shorter one.
    if (isMissing && endsShort(this.writer.evidence)) return 'not-found';
    error.fault.retry = this.claimRecheck(`refusal ${number} ${this.writer.task.records}`);
    throw error;
  }

  /** A page without rows may be the end, a redesign or an unrecognised error page. Throws for the last two. */
  private async checkEmptyPage({ number, target, control, isAnotherPage }: Turn): Promise<void> {
    const { page } = this.level;
    if (!isAnotherPage || !page.rows || readsResponses(page.rows)) return;
    const mayBeRedesign = number > 1 && !this.host.options.acceptChanges;
    if (mayBeRedesign && (await this.source.isRedesigned(this.writer.evidence.lastLength, Boolean(control)))) {
      throw new Halt('drift', { code: 'on-page', page: number, cause: rowsMismatch(page).message }, this.shownUrl);
    }
    // Of several empty pages in a row, only the first is retried.
    const isWorthRetry = (control ?? target.by?.url) && !this.stopRule.mayHaveEnded;
    if (isWorthRetry && this.claimRecheck(`empty ${number}`)) {
      throw new VisitError({ code: 'page-without-rows', page: number }, { retry: true, loaded: true });
    }
  }

  /** True only the first time that it is called with a key, so each suspicious page is read again once. */
  private claimRecheck(key: string): boolean {
    const { rechecked } = this.options.memory;
    if (rechecked.has(key)) return false;
    rechecked.add(key);
    return true;
  }

  /** A list whose pages depend on the session is read alone, and from its start if another one came between. */
  private noteSessionState(control: Control): void {
    const { level, writer, options } = this;
    if (!level.learned.pagesBySession && !dependsOnSession(writer.task, control, this.hasOtherLists)) return;
    level.observe({ source: 'pager', pagesBySession: true });
    if (this.hasOtherLists) level.path.giveUp({ code: 'pages-by-session' });
    if (!options.lease.makeExclusive()) throw new StartOver();
  }

  private looksEnded(): boolean {
    return endsPlainlyShort(this.writer.evidence) || meetsTotalExactly(this.evidenceAt('no-control'));
  }

  private targetAfter({ number, target, control }: Turn): Target {
    const param = paramOf(this.level.page.next);
    if (!param) {
      if (!control) throw new Error('The stop rule must end the paging at a page that has no control.');
      return this.source.targetOf(control);
    }
    // A site may redirect a page past the end to the first, so counting goes by the address that was asked for.
    const base = number === 1 && this.source.stepsNavigate ? this.shownUrl : target.url;
    return { url: nextByParam(base ?? this.writer.task.url, param) };
  }

  /** Reads the last page's total and links again if it is still loaded, since they may have appeared late. */
  private async inspectEnd(end: EndReason): Promise<ListEvidence> {
    const { writer } = this;
    const isStillLoaded = end === 'no-control' || end === 'no-effect' || end === 'empty-answer';
    if (!isStillLoaded) return this.evidenceAt(end);
    const ending = await this.source.ending();
    const shift = shiftAt(writer.evidence, ending, writer.evidence.pageNumber, this.recorder.rowsBefore);
    writer.evidence = { ...withFacts(writer.evidence, ending), shift: writer.evidence.shift ?? shift };
    this.leads = ending.leads.filter(({ url }) => !url || !this.stopRule.hasVisited(url));
    return this.evidenceAt(end);
  }

  private evidenceAt(end: EndReason): ListEvidence {
    return { ...this.writer.evidence, ...this.writer.counts(), end, lastControl: this.target.by?.kind };
  }
}
