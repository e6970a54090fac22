import { Halt, VisitError } from '../../model/run/errors';
import type { ListEvidence, ListVerdict } from '../../model/verdict/evidence';
import { judgeList } from '../../model/verdict/judge';
import type { VisitHost } from '../visit/host';
import type { ListLease } from '../visit/list-lock';
import type { PageLog } from '../visit/page-log';
import type { PageSource } from '../visit/page-source';
import { checkEnd, isWorthSecondPass } from './end-check';
import { Paging, StartOver, type PagingMemory } from './paging';

/** The first pass over a list that is being read a second time. */
interface FirstPass {
  evidence: ListEvidence;
  /** How many pages had been stored by its end. */
  stores: number;
}

/** Takes a task's address, with all its further pages, to a verdict. A doubt is first met by reading again. */
export class ListVisit {
  private readonly memory: PagingMemory = { doubted: new Set() };
  private firstPass?: FirstPass;

  constructor(
    private readonly host: VisitHost,
    private readonly log: PageLog,
    private readonly newSource: () => PageSource,
  ) {}

  /** One try, from the checkpoint on. */
  async run(isLastTry: boolean): Promise<void> {
    const { host, log } = this;
    const level = host.levels[log.task.level]!;
    while (!log.task.outcome) {
      await host.allow(log.task);
      const lease = await level.lists.enter(Boolean(level.learned.pagesBySession), host.signal);
      try {
        await this.pass(lease, isLastTry);
      } catch (error) {
        if (error instanceof StartOver) log.update({ checkpoint: undefined });
        else if (!this.fallsBackOnFirstPass(error)) throw error;
      } finally {
        lease.release();
      }
    }
  }

  private async pass(lease: ListLease, isLastTry: boolean): Promise<void> {
    const { host, log } = this;
    const source = this.newSource();
    const paging = new Paging(host, log, source, { lease, memory: this.memory, firstPass: this.firstPass?.evidence });
    let isSound = false;
    try {
      await log.rewind();
      await this.conclude(paging, source, await paging.readToEnd());
      isSound = true;
    } catch (error) {
      isSound = error instanceof StartOver;
      if (error instanceof VisitError) {
        error.fault.url ??= paging.currentUrl;
        if (isLastTry || !error.fault.retry) error.fault.html ??= await source.html();
      }
      throw error;
    } finally {
      await source.close(isSound);
    }
  }

  private async conclude(paging: Paging, source: PageSource, seen: ListEvidence): Promise<void> {
    const { log, memory } = this;
    const { page } = this.host.levels[log.task.level]!;
    if (!page.rows && !page.next) {
      const isDoubtful = this.host.loginWatch.seesOnlyOnePage(log.task.level);
      return log.finish(isDoubtful ? { status: 'unconfirmed', doubt: 'same-page' } : undefined);
    }
    const { lastPage, leads, furtherUrl } = paging;
    const doubt = `end ${seen.pageNumber}`;
    const checkedPage = memory.doubted.has(doubt) ? undefined : lastPage;
    const { readOnSide } = source;
    const evidence = await checkEnd({
      evidence: seen,
      leads,
      lastPage: checkedPage,
      furtherUrl,
      rows: log.rows,
      readOnSide,
    });
    if (evidence === 'goes-on') {
      memory.doubted.add(doubt);
      return;
    }
    const { secrets } = this.host;
    const { lead } = evidence;
    if (lead)
      evidence.lead = {
        label: secrets.redact(lead.label),
        key: secrets.redact(lead.key),
        url: lead.url && secrets.redact(lead.url),
      };
    const verdict = judgeList(evidence);
    this.dropVanishedRows(verdict);
    const wasEndChecked = Boolean(lastPage) && evidence.end === 'no-control';
    if (!this.firstPass && page.next && isWorthSecondPass(evidence, verdict, wasEndChecked)) {
      this.firstPass = { evidence, stores: log.stores };
      throw new StartOver();
    }
    log.evidence = evidence;
    log.finish(verdict);
  }

  /** Stored rows are given up only where the site's total shows that it no longer has them. */
  private dropVanishedRows(verdict: ListVerdict): void {
    if (!this.log.replay.place) return;
    if (verdict.status === 'confirmed' && verdict.proof === 'total') return this.log.dropRemaining();
    throw new VisitError('the list now ends earlier than it did before', { retry: true });
  }

  /** A second pass that fails before it has changed anything leaves the first one's rows and verdict. */
  private fallsBackOnFirstPass(error: unknown): boolean {
    const { log, firstPass } = this;
    const isOfThisList =
      error instanceof VisitError || (error instanceof Halt && ['error', 'access', 'drift'].includes(error.reason));
    if (!isOfThisList || firstPass?.stores !== log.stores || this.host.signal.aborted) return false;
    log.evidence = firstPass.evidence;
    log.finish(judgeList(firstPass.evidence));
    return true;
  }
}
