import { Halt, VisitError } from '../crawl/errors';
import { isSameList } from '../drift/lost-rows';
import { rowsMisfit } from '../drift/misfits';
import { renderedBody, type FetchedBody } from '../fetch/parse';
import type { ParsedPage } from '../fetch/read-parsed';
import { Unfetchable } from '../fetch/request';
import type { Batch, Control } from '../messages/reading';
import { offscreen } from '../offscreen/client';
import { loadsByScrolling, readsAnswers } from '../recipe/fields';
import { pageAddress } from '../urls';
import { capturePage } from './captures';
import { compareForms } from './comparison';
import { fetchBody, readBody } from './fetched-page';
import type { VisitHost } from './host';
import type { LevelState } from './level';
import { LivePage, type Arrival } from './live-page';
import type { News, PageLog } from './page-log';
import { Ending, MOST_BARREN, nextByParam, paramOf } from './paging';

/** How to get to a page: by its address, or by pressing the control on the page in the tab. */
interface Way {
  url?: string;
  by?: Control;
}

interface Turn {
  batch: Batch;
  news: News;
  control: Control | null;
  inTab: boolean;
}

/** One try at a task: its address and all its further pages, from the checkpoint on. */
export class PagesVisit {
  private readonly level: LevelState;
  private readonly live: LivePage;
  private readonly ending = new Ending();
  private number = 1;
  private way: Way = {};
  private last?: Turn;

  constructor(
    private readonly host: VisitHost,
    private readonly log: PageLog,
  ) {
    this.level = host.levels[log.task.level]!;
    this.live = new LivePage(host, log.task);
  }

  async run(isLastTry: boolean): Promise<void> {
    let sound = false;
    try {
      await this.log.rewind();
      this.log.finish(await this.turnPages());
      sound = true;
    } catch (error) {
      if (error instanceof VisitError) {
        const { fault } = error;
        fault.url ??= this.way.url ?? this.way.by?.url ?? this.last?.batch.url;
        if (isLastTry || !fault.retry) fault.html ??= await this.live.tab?.html();
      }
      throw error;
    } finally {
      await this.live.close(sound);
    }
  }

  /** Gives the reason why the paging ended, where that was not simply the lack of a way on. */
  private async turnPages(): Promise<string | undefined> {
    const { host, log, level } = this;
    const param = paramOf(level.page.next);
    this.way = { url: log.checkpoint.url };
    for (this.number = log.checkpoint.number; ; this.number++) {
      await host.allow(log.task);
      const turn = await this.readPage().catch((error: unknown) => {
        if (param && this.number > 1 && error instanceof VisitError && error.fault.status === 404) return undefined;
        throw error;
      });
      if (!turn) return `page ${this.number} does not exist`;
      if (log.reachedKnown) return 'the rows of an earlier run were reached';
      const { batch, control, news } = turn;
      const isAnotherPage = Boolean(this.way.url) || batch.url !== this.last?.batch.url;
      if (news === 'empty' && (this.number > 1 || control)) await this.doubtEmpty(turn, isAnotherPage);
      const end = this.ending.at(news, this.number, this.way.by, isAnotherPage);
      if (end || (param ? news === 'empty' : !control)) return end;
      this.ending.notePager(batch.lastPage);
      this.last = turn;
      this.way = param ? { url: nextByParam(this.paramBase(batch), param) } : this.wayBy(control!, turn.inTab);
      if (this.way.url && !level.page.steps?.length) log.headFor(this.way.url, this.number + 1);
    }
  }

  /** A page that the list led to, or that leads on, has no rows. That may be its end, a redesign, or an error in words that we do not know. */
  private async doubtEmpty({ batch, control }: Turn, isAnotherPage: boolean): Promise<void> {
    const { host, log, level, live, number } = this;
    const { page } = level;
    if (!isAnotherPage || !page.rows || readsAnswers(page.rows)) return;
    const html = host.options.acceptChanges || number === 1 ? undefined : await live.tab?.html();
    const list = html && (await offscreen('otherList', { body: renderedBody(batch.url, html), page }));
    if (list && isSameList(list, log.lastLength, Boolean(control))) {
      throw new Halt('drift', `${rowsMisfit(page).text} on page ${number}`, batch.url);
    }
    // Of several empty pages in a row, the first speaks for the rest.
    if (!(control ?? this.way.by?.url) || number < (log.doubtedPage ?? -Infinity) + MOST_BARREN) return;
    log.doubtedPage = number;
    throw new VisitError(`page ${number} has no rows`, { retry: true, loaded: true });
  }

  /** A site may redirect a page past the end to the first, so counting goes by the address that was asked for. */
  private paramBase({ url }: Batch): string {
    const isFirst = this.number === 1 && this.live.stepsNavigate;
    return isFirst ? url : this.way.url!;
  }

  private wayBy(control: Control, inTab: boolean): Way {
    const { path, learned } = this.level;
    if (control.url && (!inTab || (path.fetches && learned.plainLinks))) return { url: control.url, by: control };
    if (inTab) return { by: control };
    throw new VisitError('the next page has no address, so it has to be rendered', { loaded: true });
  }

  private async readPage(): Promise<Turn> {
    const { host, log, level } = this;
    const { url } = this.way;
    if (url) host.scope.require(log.task, url);
    const leave = await level.enter();
    try {
      const fetches = url && level.path.fetches && !this.mayAdopt();
      const isSample = Boolean(fetches) && level.path.takeSample();
      const body = fetches && !isSample ? await this.fetch(url) : undefined;
      const parsed = body && (await readBody(host, log.task, body, this.number));
      if (!parsed || !this.standsForPage(parsed)) return await this.render(body, isSample);
      host.scope.noteLanding(log.task, url!, parsed.url);
      const place = { url: url!, number: this.number };
      level.path.noteFetched(parsed, { ...place, task: log.task });
      const news = await log.add(parsed, { place, fetched: true });
      return { batch: parsed, news, control: parsed.control, inTab: false };
    } finally {
      leave();
    }
  }

  private async fetch(url: string): Promise<FetchedBody | undefined> {
    try {
      return await fetchBody(this.host, this.log.task, url);
    } catch (error) {
      if (error instanceof Unfetchable && this.level.path.mode !== 'never') return undefined;
      throw error;
    }
  }

  /** A pager is pressed in a tab until it is known to do no more than load its address. */
  private standsForPage(parsed: ParsedPage): boolean {
    const { path, learned } = this.level;
    const { control } = parsed;
    return path.mode === 'never' || (path.accepts(parsed) && (!control || Boolean(control.url && learned.plainLinks)));
  }

  private async render(body: FetchedBody | undefined, isSample: boolean): Promise<Turn> {
    const { host, log, level, live } = this;
    const round = level.path.openRound();
    const batch = await this.arrive();
    const place = batch.address ? { url: batch.address, number: this.number } : undefined;
    const capture = level.page.capture?.length ? capturePage.bind(null, host, log.task, live.tab!) : undefined;
    const news = await log.add(batch, { place, capture });
    if (news === 'repeat') return { batch, news, control: null, inTab: true };
    if (batch.records.length) level.learn(batch.learned);
    if (batch.records.length && loadsByScrolling(level.page.next)) await this.scrollThrough();
    const control = level.page.next && !paramOf(level.page.next) ? await live.control() : null;

    const goesOn = paramOf(level.page.next) ?? (control?.url && level.learned.plainLinks);
    const isDue = body || isSample || (level.path.awaitsComparison && (goesOn || host.hasQueue()));
    if (isDue && place) await compareForms(host, log.task, { ...place, round, batch, control }, body);
    return { batch, news, control, inTab: true };
  }

  private async scrollThrough(): Promise<void> {
    const { host, log, level, live } = this;
    for (let paced = false; !log.reachedKnown;) {
      await host.allow(log.task);
      const batch = await live.more(paced);
      level.learn(batch.learned);
      if (!batch.records.length || (await log.add(batch)) === 'repeat') return;
      paced = batch.usedNetwork;
    }
  }

  private mayAdopt(): boolean {
    return !this.last && this.host.tabs.offersUsersTab(this.log.task);
  }

  private async arrive(): Promise<Arrival> {
    const { log, live, number } = this;
    const { url, by } = this.way;
    if (!url) return live.press(by!, number, this.last!.batch.usedNetwork || number === 2);
    const shown = this.mayAdopt() ? await this.adopt() : undefined;
    const batch = shown ?? (await live.open(url, number));
    if (
      !shown &&
      !this.last &&
      log.task.adopted &&
      log.replay.place?.page === 0 &&
      !log.replay.knowsAny(batch.records)
    ) {
      const advice = 'Bring the list back in the tab, as it was when you started, and resume.';
      throw new Halt('error', `Loading the page again gives another list. ${advice}`, url);
    }
    return batch;
  }

  /** The page in the user's tab, if the visit can go on from it. What the user filtered there may have no address. */
  private async adopt(): Promise<Arrival | undefined> {
    const { host, log, live } = this;
    const tab = await host.tabs.adoptUsersTab(log.task.url);
    if (!tab) return undefined;
    if (!log.task.adopted) log.update({ adopted: true });
    const isFresh = !log.task.pages;
    const shown = await live.adopt(tab, this.number).catch((error: unknown) => {
      // The tab may still show the error or the sign-in form that stopped the run.
      if (isFresh || !(error instanceof VisitError || error instanceof Halt) || host.signal.aborted) throw error;
    });
    if (isFresh || !shown) return shown ?? undefined;
    const { replay } = log;
    const isAtCheckpoint = pageAddress(shown.url) === pageAddress(log.checkpoint.url);
    if (!replay.place) return isAtCheckpoint ? shown : undefined;
    if (replay.alignWith(shown.records)) return { ...shown, address: undefined };
    if (shown.turnedFrom !== replay.lastId || replay.knowsAny(shown.records)) return undefined;
    replay.abandon();
    return { ...shown, address: undefined };
  }
}
