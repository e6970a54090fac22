import { foldProfile } from '../../model/reading/profile';
import { Halt, VisitError } from '../../model/run/errors';
import type { ListEvidence, ListVerdict } from '../../model/verdict/evidence';
import type { Run } from '../../model/run/types';
import { signsOfCap } from '../../model/verdict/capped';
import { judgeList } from '../../model/verdict/judge';
import type { VisitHost } from '../visit/host';
import { levelOf, type LevelState } from '../visit/level';
import type { ListLease } from '../visit/list-lock';
import { ListWriter } from '../visit/list-writer';
import type { PageSource } from '../visit/page-source';
import { tasksForOptions, type OptionsFound } from '../visit/press-tasks';
import { addSnapshot, keepIfInDoubt } from '../visit/snapshots';
import type { TaskWriter } from '../visit/task-writer';
import { isListOfAddress } from './address-list';
import { withComparableRows } from './comparable-source';
import { AnotherList } from './continuity';
import { checkEnd, isWorthSecondPass } from './end-check';
import { Paging } from './paging';
import { START_OVER, type Interruption, type ListEnd, type Pass } from './pass';
import { SuspectPages } from './suspect-pages';

/** What a pass found that came to the end of its list. A page that is no list may have no verdict. */
interface Judged {
  outcome: 'judged';
  evidence: ListEvidence;
  verdict?: ListVerdict;
  hasContent: boolean;
}

/** `goes-on`: the last page has more than it had, and is read again. */
type PassResult = Judged | Interruption | { outcome: 'goes-on' };

/** Reads all the pages of a task's list and stores a verdict. A list that seems incomplete may get a second pass. */
export class ListVisit {
  private readonly level: LevelState;
  private readonly suspects: SuspectPages;
  /** Set while the list is read a second time, with how many pages had been stored by the end of the first. */
  private firstPass?: Judged & { pagesStored: number };

  constructor(
    private readonly host: VisitHost,
    private readonly writer: TaskWriter,
    private readonly newSource: (list: ListWriter) => PageSource,
  ) {
    this.level = levelOf(host, writer.task);
    this.suspects = new SuspectPages(this.level.page, Boolean(host.options.acceptChanges));
  }

  /** One try, from the checkpoint on. */
  async run(isLastTry: boolean): Promise<void> {
    const { host, writer, level } = this;
    while (!writer.task.outcome) {
      await host.allow(writer.task);
      const lease = await level.lists.enter(Boolean(level.learned.pagesBySession), host.signal);
      try {
        await this.pass(lease, isLastTry);
      } catch (error) {
        const takesNewList = error instanceof AnotherList && host.options.acceptChanges && !this.firstPass;
        if (takesNewList) writer.clear();
        else this.finish(this.firstPassOrRethrow(error));
      } finally {
        lease.release();
      }
    }
  }

  private async pass(lease: ListLease, isLastTry: boolean): Promise<void> {
    const { host, writer, suspects } = this;
    const list = await ListWriter.open(host, writer);
    const source = withComparableRows(this.newSource(list), list);
    const pass = { host, writer, list, source, lease, suspects, isLastTry, firstPass: this.firstPass?.evidence };
    const paging = new Paging(pass);
    let isReusable = false;
    try {
      const read = await paging.readToEnd();
      if (read.outcome === 'start-over') writer.rollBack();
      else writer.commit();
      const result = read.outcome === 'ended' ? await this.judge(read, pass) : read;
      if (result.outcome === 'judged') await this.compareWithAddress(source);
      if (result.outcome === 'judged') this.finish(result);
      else if (result.outcome === 'options') this.split(result);
      else if (result.outcome === 'start-over') writer.update({ checkpoint: undefined });
      await keepIfInDoubt(host, writer.task, () => source.snapshot());
      isReusable = true;
    } catch (error) {
      writer.rollBack();
      if (error instanceof VisitError) {
        error.fault.url ??= paging.currentUrl;
        if (isLastTry || !error.fault.retry) await addSnapshot(error, () => source.snapshot());
      }
      throw error;
    } finally {
      await source.close(isReusable);
    }
  }

  private async judge(end: ListEnd, { list, source }: Pass): Promise<PassResult> {
    const { host, writer, suspects } = this;
    const { page } = this.level;
    const { hasContent } = list;
    if (!page.rows && !page.next) {
      const isAlwaysSamePage = host.loginWatch.seesOnlyOnePage(writer.task.level);
      const verdict = isAlwaysSamePage ? ({ status: 'unconfirmed', doubt: 'same-page' } as const) : undefined;
      return { outcome: 'judged', evidence: end.evidence, verdict, hasContent };
    }
    const { pageNumber } = end.evidence;
    const lastPage = suspects.wentOnFrom(pageNumber) ? undefined : end.lastPage;
    const log: VisitHost['log'] = (event) => host.log(event);
    const checked = await checkEnd({ ...end, lastPage, rows: list.rows, probe: source.probe, log });
    if (checked === 'goes-on') {
      suspects.noteGoingOn(pageNumber);
      return { outcome: 'goes-on' };
    }
    const evidence = { ...checked, ...host.secrets.redactAll({ lead: checked.lead, remarks: checked.remarks }) };
    const verdict = judgeList(evidence);
    dropVanishedRows(list, verdict);
    const judged = { outcome: 'judged', evidence, verdict, hasContent } as const;
    if (writer.task.window?.canHalve && signsOfCap(verdict).length) return judged;
    const wasEndChecked = Boolean(end.lastPage) && evidence.end === 'no-control';
    if (this.firstPass || !page.next || !isWorthSecondPass(evidence, verdict, wasEndChecked)) return judged;
    this.firstPass = { ...judged, pagesStored: writer.pagesStored };
    log({ event: 'observation', url: end.url, kind: 'second-pass', source: 'paging', value: { verdict } });
    return START_OVER;
  }

  /** A collection must know if the user had filtered the list. This comes last, since a load may reset their filter. */
  private async compareWithAddress({ shownToUser, probe }: PageSource): Promise<void> {
    const { host, writer } = this;
    if (!shownToUser || host.options.into === undefined) return;
    const fresh = await probe(writer.task.url, 1, 'any');
    const isSame = typeof fresh === 'object' && isListOfAddress(shownToUser, fresh, writer.task);
    writer.update({ isListOfAddress: isSame }, { edit: (run) => void (run.mayBeFiltered = !isSame) });
  }

  private finish({ evidence, verdict, hasContent }: Judged): void {
    const outcome = verdict?.status === 'incomplete' ? 'short' : hasContent ? 'ok' : 'empty';
    const members = { verdict, cause: undefined, announced: evidence.total, evidence: undefined };
    // Values are often seen to change only after the last rows were stored.
    const { liveColumns } = this.level.learned;
    const edit = (run: Run): void => {
      const stored = levelOf(run, this.writer.task);
      stored.learned = foldProfile(stored.learned, [{ liveColumns }]);
    };
    this.writer.end(outcome, members, { endReason: verdict && evidence.end, edit: liveColumns && edit });
  }

  /** The page is read by a task for each option. */
  private split(options: OptionsFound): void {
    const newTasks = tasksForOptions(this.writer.task, options);
    this.writer.end(
      'ok',
      { parts: newTasks.map(({ key }) => key) },
      { newTasks, edit: (run) => void (run.loaded = true) },
    );
  }

  /** A second pass that fails before it has changed anything leaves the first one's rows and verdict. */
  private firstPassOrRethrow(error: unknown): Judged {
    const { writer, firstPass } = this;
    const isOfThisList =
      error instanceof VisitError || (error instanceof Halt && ['error', 'access', 'drift'].includes(error.reason));
    const isUnchanged = writer.pagesStored === firstPass?.pagesStored;
    if (!isOfThisList || !isUnchanged || this.host.signal.aborted) throw error;
    return firstPass;
  }
}

/** Deletes stored rows that did not come again, but only if the site's total confirms that they are gone. */
function dropVanishedRows(list: ListWriter, verdict: ListVerdict): void {
  if (!list.replay.position) return;
  if (verdict.status === 'confirmed' && verdict.proof === 'total') return list.dropRemaining();
  throw new VisitError({ code: 'ends-earlier' }, { retry: true });
}
