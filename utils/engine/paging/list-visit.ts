import { Halt, VisitError } from '../../model/run/errors';
import type { Lead, ListEvidence, ListVerdict } from '../../model/verdict/evidence';
import { judgeList } from '../../model/verdict/judge';
import type { Secrets } from '../policy/secrets';
import type { VisitHost } from '../visit/host';
import { levelOf } from '../visit/level';
import type { ListLease } from '../visit/list-lock';
import type { TaskWriter } from '../visit/task-writer';
import type { PageSource } from '../visit/page-source';
import { HasOptions, tasksForOptions } from '../visit/press-tasks';
import { checkEnd, isWorthSecondPass } from './end-check';
import { Paging, StartOver, type PagingMemory } from './paging';

/** The first pass over a list that is being read a second time. */
interface FirstPass {
  evidence: ListEvidence;
  /** How many pages had been stored by its end. */
  pagesStored: number;
}

function redactLead({ label, key, url }: Lead, secrets: Secrets): Lead {
  return { label: secrets.redact(label), key: secrets.redact(key), url: url && secrets.redact(url) };
}

/** Reads all the pages of a task's list and stores a verdict. A list that seems incomplete may get a second pass. */
export class ListVisit {
  private readonly memory: PagingMemory = { rechecked: new Set() };
  private firstPass?: FirstPass;

  constructor(
    private readonly host: VisitHost,
    private readonly writer: TaskWriter,
    private readonly newSource: () => PageSource,
  ) {}

  /** One try, from the checkpoint on. */
  async run(isLastTry: boolean): Promise<void> {
    const { host, writer } = this;
    const level = levelOf(host, writer.task);
    while (!writer.task.outcome) {
      await host.allow(writer.task);
      const lease = await level.lists.enter(Boolean(level.learned.pagesBySession), host.signal);
      try {
        await this.pass(lease, isLastTry);
      } catch (error) {
        if (error instanceof StartOver) writer.update({ checkpoint: undefined });
        else if (error instanceof HasOptions) this.split(error);
        else if (!this.fallsBackOnFirstPass(error)) throw error;
      } finally {
        lease.release();
      }
    }
  }

  private async pass(lease: ListLease, isLastTry: boolean): Promise<void> {
    const { host, writer } = this;
    const source = this.newSource();
    const paging = new Paging(host, writer, source, {
      lease,
      memory: this.memory,
      firstPass: this.firstPass?.evidence,
    });
    let isReusable = false;
    try {
      await writer.rewind();
      await this.conclude(paging, source, await paging.readToEnd());
      isReusable = true;
    } catch (error) {
      isReusable = error instanceof StartOver || error instanceof HasOptions;
      if (error instanceof VisitError) {
        error.fault.url ??= paging.currentUrl;
        if (isLastTry || !error.fault.retry) error.fault.html ??= await source.html();
      }
      throw error;
    } finally {
      await source.close(isReusable);
    }
  }

  private async conclude(paging: Paging, source: PageSource, seen: ListEvidence): Promise<void> {
    const { writer, memory } = this;
    const { page } = levelOf(this.host, writer.task);
    if (!page.rows && !page.next) {
      const isAlwaysSamePage = this.host.loginWatch.seesOnlyOnePage(writer.task.level);
      return writer.finish(isAlwaysSamePage ? { status: 'unconfirmed', doubt: 'same-page' } : undefined);
    }
    const { lastPage, leads, furtherUrl } = paging;
    const recheckKey = `end ${seen.pageNumber}`;
    const checkedPage = memory.rechecked.has(recheckKey) ? undefined : lastPage;
    const { probe } = source;
    const evidence = await checkEnd({
      evidence: seen,
      leads,
      lastPage: checkedPage,
      furtherUrl,
      rows: writer.rows,
      probe,
    });
    if (evidence === 'goes-on') {
      memory.rechecked.add(recheckKey);
      return;
    }
    if (evidence.lead) evidence.lead = redactLead(evidence.lead, this.host.secrets);
    const verdict = judgeList(evidence);
    this.dropVanishedRows(verdict);
    const wasEndChecked = Boolean(lastPage) && evidence.end === 'no-control';
    if (!this.firstPass && page.next && isWorthSecondPass(evidence, verdict, wasEndChecked)) {
      this.firstPass = { evidence, pagesStored: writer.pagesStored };
      throw new StartOver();
    }
    writer.evidence = evidence;
    writer.finish(verdict);
  }

  /** The page is read by a task for each option. */
  private split(options: HasOptions): void {
    const newTasks = tasksForOptions(this.writer.task, options);
    this.writer.end(
      'ok',
      { parts: newTasks.map(({ key }) => key) },
      { newTasks, edit: (run) => void (run.loaded = true) },
    );
  }

  /** Deletes stored rows that did not come again, but only if the site's total confirms that they are gone. */
  private dropVanishedRows(verdict: ListVerdict): void {
    if (!this.writer.replay.position) return;
    if (verdict.status === 'confirmed' && verdict.proof === 'total') return this.writer.dropRemaining();
    throw new VisitError({ code: 'ends-earlier' }, { retry: true });
  }

  /** A second pass that fails before it has changed anything leaves the first one's rows and verdict. */
  private fallsBackOnFirstPass(error: unknown): boolean {
    const { writer, firstPass } = this;
    const isOfThisList =
      error instanceof VisitError || (error instanceof Halt && ['error', 'access', 'drift'].includes(error.reason));
    if (!isOfThisList || !firstPass || this.host.signal.aborted) return false;
    const hasStoredSince = writer.pagesStored !== firstPass.pagesStored;
    if (hasStoredSince) return false;
    writer.evidence = firstPass.evidence;
    writer.finish(judgeList(firstPass.evidence));
    return true;
  }
}
