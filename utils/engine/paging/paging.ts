import type { Control } from '../../model/reading/reading';
import { isAnotherTable } from '../../model/reading/tables';
import { isPrevious, showsRewording, type PageBefore } from '../../model/reading/way-back';
import { paramOf } from '../../model/recipe/fields';
import { inputsSent } from '../../model/recipe/starts';
import type { EndReason, Lead, ListEvidence } from '../../model/verdict/evidence';
import { endsPlainlyShort, meetsTotalExactly } from '../../model/verdict/judge';
import { factsSeen } from '../../model/verdict/observations';
import type { BatchResult } from '../visit/batch-types';
import { GrowingList } from '../visit/growing-list';
import { levelOf, type LevelState } from '../visit/level';
import type { LoadedPage, Target } from '../visit/page-source';
import { nextByParam } from '../visit/param-paging';
import { isOptions } from '../visit/press-tasks';
import { BatchRecorder } from './batch-recorder';
import { controlEvent } from './control-event';
import { START_OVER, type Interruption, type ListEnd, type Pass } from './pass';
import { dependsOnSession } from './session-state';
import { shiftAt } from './shifts';
import { MAX_EMPTY_PAGES, StopRule, type Turn } from './stop-rule';
import type { Batch } from '../../model/reading/reading';
import { searchOf } from '../../model/run/search';
import { pageAnswer } from '../../model/stand-ins/pages';

/** Turns a list's pages from the checkpoint on, stores their rows, and records what they show about the list. */
export class Paging {
  private readonly level: LevelState;
  private readonly stopRule: StopRule;
  private readonly recorder: BatchRecorder;
  private readonly growing = new GrowingList();
  private readonly hasOtherLists: boolean;
  private target: Target;
  private shownUrl: string;
  private ledBack?: boolean;
  private before?: PageBefore;
  private firstIds?: string;
  /** The last page has only its Previous left, which was known for that or had to be taken. */
  private previous?: 'seen' | 'taken';

  constructor(private readonly pass: Pass) {
    const { host, writer } = pass;
    this.level = levelOf(host, writer.task);
    this.stopRule = new StopRule(Boolean(paramOf(this.level.page.next)));
    this.recorder = new BatchRecorder(this.level, pass);
    this.hasOtherLists = host.hasQueue();
    this.shownUrl = writer.checkpoint.url;
    this.target = { url: this.shownUrl };
  }

  get currentUrl(): string {
    return this.target.url ?? this.target.by?.url ?? this.shownUrl;
  }

  async readToEnd(): Promise<ListEnd | Interruption> {
    const { host, writer } = this.pass;
    for (let number = writer.checkpoint.number; ; number++) {
      const turn = await this.turnTo(number);
      if ('outcome' in turn) return turn;
      const end = await this.endAt(turn);
      if (turn.control) host.log(controlEvent(this.shownUrl, turn.control, end));
      if (end) return this.inspectEnd(end);
      this.aimPast(turn);
      await host.allow(writer.task);
    }
  }

  private async turnTo(number: number): Promise<Turn | Interruption> {
    const { source, suspects, writer } = this.pass;
    const { target } = this;
    const release = await this.level.enter();
    try {
      const page = await source.load(target, number);
      if (isOptions(page)) return page;
      if (number > 1 && this.showsAnotherTable(page.batch))
        return { number, target, result: 'another-table', control: null, isAnotherPage: true };
      const turn = await this.store(page, number);
      const control = this.onward(await source.control(), turn, page.batch);
      const mayGoOn = number > 1 || !control || this.claimSession(control);
      return mayGoOn ? { ...turn, control } : START_OVER;
    } catch (error) {
      const standing = { evidence: this.evidenceAt('refused'), mayHaveEnded: this.stopRule.mayHaveEnded };
      const result = suspects.endOrRethrow(error, `${number} ${writer.task.records}`, standing);
      return { number, target, result, control: null, isAnotherPage: true };
    } finally {
      release();
    }
  }

  private showsAnotherTable({ table, appended, pager }: Batch): boolean {
    const before = this.pass.writer.evidence.current;
    const isCounted = (before.total ?? before.highestPage ?? pager?.current ?? undefined) !== undefined;
    return !appended && isAnotherTable(before.table, table, isCounted);
  }

  /** The control, unless it is the Previous of a last page, which a picked Next may look like. */
  private onward(control: Control | null, { number, target, result }: Turn, batch: Batch): Control | null {
    const { before } = this;
    this.before = { url: this.shownUrl, control };
    const ids = batch.records.map(({ id }) => id).join();
    if (number === 1) this.firstIds = ids;
    const isAtFirstPage = batch.ledBack === true || (result === 'repeat' && ids === this.firstIds);
    // On a second page, only taking it shows what a lone control with other words is.
    const wasPrevious = number === 3 && target.by?.twin === 'missing' && target.by.isReworded && isAtFirstPage;
    if (wasPrevious) this.previous = 'taken';
    else if (control && result === 'new' && isPrevious(control, before)) this.previous = 'seen';
    if (showsRewording(control))
      this.level.observeAt(this.shownUrl, [{ source: 'pager', isNextReworded: true }], this.pass.host);
    return this.previous ? null : control;
  }

  /** Stores a page's rows, and those that scrolling brings to it. */
  private async store(page: LoadedPage, number: number): Promise<Turn> {
    const { host, writer, list, source } = this.pass;
    const { target } = this;
    const { url, isResponseEmpty } = page.batch;
    const isAnotherPage = Boolean(target.url) || url !== this.shownUrl;
    this.shownUrl = url;
    this.ledBack = page.batch.ledBack;
    const isResumed = Boolean(list.urlBeforeCheckpoint);
    await host.loginWatch.check(page, { host, writer, probe: source.probe, isResumed });
    if (number === 1 && this.isOneRecord(page.batch))
      host.standIns.pages.check(pageAnswer(page.batch, writer.task), this.pass);
    const { reachedPage, firstPage } = writer.evidence.current;
    const result = await this.recordPage(page, number);
    const turn = { number, target, result, isAnotherPage, control: null, isResponseEmpty };
    const gap = this.growing.cameAgain ? undefined : this.stopRule.gapBefore(turn);
    // A page that scrolling has already loaded is not a gap when the pager serves it again.
    if (gap && gap.page > reachedPage - firstPage + 1)
      writer.evidence.observe(url, { kind: 'gap', source: 'paging', gap });
    if (result !== 'repeat' && result !== 'empty') await this.scrollThrough(number);
    return turn;
  }

  /** Of a page that is the whole list again, only the added rows count. Its address does not load those alone. */
  private async recordPage({ batch, source }: LoadedPage, number: number): Promise<BatchResult> {
    const added = this.growing.newPartOf(batch, this.target.by);
    if (added === batch) return this.recorder.record(batch, number, source);
    const { writer } = this.pass;
    if (writer.checkpoint.number === number) writer.update({ checkpoint: undefined });
    return added.records.length ? this.recorder.record(added, number, { ...source, location: undefined }) : 'repeat';
  }

  /** Whether the page is one of many that each have an address and stand for one record. */
  private isOneRecord({ records }: Batch): boolean {
    const { page, learned } = this.level;
    const { task } = this.pass.writer;
    const isReadWhole = page.rows === 'auto' && !learned.shape && records.length === 1 && !searchOf(task);
    return (!page.rows || isReadWhole) && !task.via && !task.choices;
  }

  private async scrollThrough(number: number): Promise<void> {
    const { host, writer, list, source } = this.pass;
    for (let staleBatches = 0; staleBatches < MAX_EMPTY_PAGES && !list.reachedKnown;) {
      const batch = await source.more();
      if (batch?.appended) await host.loginWatch.check({ batch, source: {} }, { host, writer, probe: source.probe });
      const result = batch ? await this.recorder.record(this.growing.newPartOf(batch), number) : 'empty';
      if (result === 'empty' || result === 'repeat') return;
      staleBatches = result === 'stale' ? staleBatches + 1 : 0;
    }
  }

  /** A list whose pages depend on the session is read alone. False if another one has come between. */
  private claimSession(control: Control): boolean {
    const { level, hasOtherLists } = this;
    const { host, writer, lease } = this.pass;
    const search = { url: writer.task.url, inputs: inputsSent(host.recipe, writer.task.inputs) };
    if (!level.learned.pagesBySession && !dependsOnSession(search, control, hasOtherLists)) return true;
    level.observeAt(this.shownUrl, [{ source: 'pager', pagesBySession: true }], host);
    if (hasOtherLists) level.path.giveUp({ code: 'pages-by-session' });
    return lease.makeExclusive();
  }

  /** Why paging stops at this page, if it does. */
  private async endAt(turn: Turn): Promise<EndReason | undefined> {
    const { list, source, suspects } = this.pass;
    if (!this.level.page.next) return 'one-page';
    if (list.reachedKnown) return 'known-rows';
    if (this.previous) return 'only-previous';
    // The press did something, so this is no Next that is stuck.
    if (this.ledBack && turn.target.by?.twin === 'missing') return 'repeat';
    const evidence = this.evidenceAt('no-control');
    const { mayHaveEnded } = this.stopRule;
    if (turn.result === 'empty') await suspects.checkEmpty(turn, source, this.shownUrl, { evidence, mayHaveEnded });
    return this.stopRule.endAt(turn, endsPlainlyShort(evidence) || meetsTotalExactly(evidence));
  }

  /** Sets the next target, and lets a later try start there if it can. */
  private aimPast(turn: Turn): void {
    const { page, learned } = this.level;
    this.target = this.targetAfter(turn);
    const isResumable = !page.steps?.length && !learned.pagesBySession && !this.stopRule.mayHaveEnded;
    const { url, by } = this.target;
    if (!url || !isResumable) return;
    // Only the page before tells which rows of a lengthened list are new.
    const { growing } = this;
    const mayComeAgain = growing.cameAgain || by?.saysMore || (turn.number === 1 && growing.namesLength(url));
    if (!mayComeAgain) this.pass.list.checkpointAt(url, turn.number + 1);
  }

  private targetAfter({ number, target, control }: Turn): Target {
    const { source, writer } = this.pass;
    const param = paramOf(this.level.page.next);
    if (!param) {
      if (!control) throw new Error('The stop rule must end the paging at a page that has no control.');
      return source.targetOf(control);
    }
    // A site may redirect a page past the end to the first, so counting goes by the address that was asked for.
    const base = number === 1 && source.stepsNavigate ? this.shownUrl : target.url;
    return { url: nextByParam(base ?? writer.task.url, param) };
  }

  private async inspectEnd(end: EndReason): Promise<ListEnd> {
    if (end !== 'known-rows') this.recorder.continuity.requireSameEnd(this.shownUrl);
    const isStillLoaded =
      end === 'no-control' || this.previous === 'seen' || end === 'no-effect' || end === 'empty-response';
    const leads = isStillLoaded ? await this.lookAgain() : [];
    const furtherUrl = paramOf(this.level.page.next) ? undefined : this.stopRule.furtherUrl;
    const { lastPage } = this.recorder;
    const { shownUrl: url, growing } = this;
    return { outcome: 'ended', evidence: this.evidenceAt(end), url, leads, lastPage, furtherUrl, growing };
  }

  /** Reads the last page's total and links again, since they may have appeared late. */
  private async lookAgain(): Promise<Lead[]> {
    const { host, source, writer } = this.pass;
    const { shownUrl, stopRule, recorder } = this;
    const ending = await source.ending();
    const before = writer.evidence.current;
    const shift = shiftAt(before, ending, before.pageNumber, recorder.rowsBefore);
    writer.evidence.observe(shownUrl, ...factsSeen(recorder.sight, ending));
    if (shift) writer.evidence.observe(shownUrl, { kind: 'shift', source: 'paging', shift });
    const isVisited = ({ url }: Lead): boolean => url !== null && stopRule.hasVisited(url);
    for (const lead of ending.leads.filter(isVisited)) host.log(controlEvent(shownUrl, lead, 'visited'));
    return ending.leads.filter((lead) => !isVisited(lead));
  }

  private evidenceAt(end: EndReason): ListEvidence {
    const { writer, list } = this.pass;
    return {
      ...writer.evidence.current,
      ...list.counts(),
      end,
      lastControl: this.growing.cameAgain ? 'more' : this.target.by?.kind,
      ledBack: this.ledBack,
    };
  }
}
