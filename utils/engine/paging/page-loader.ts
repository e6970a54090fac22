import { pageAddress } from '../../core/urls';
import { isSameList } from '../../model/drift/findings';
import { renderedBody, type FetchedBody, type ParsedPage } from '../../model/reading/parsed-page';
import type { Batch, Control, PageEnding } from '../../model/reading/reading';
import { loadsByScrolling, paramOf } from '../../model/recipe/fields';
import { Halt, VisitError } from '../../model/run/errors';
import { eachColumns } from '../../model/run/press';
import type { Snapshot } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import { FetchFailed } from '../fetch/request';
import { openPage } from '../press/row-opener';
import { capturePage } from '../visit/captures';
import { compareForms } from '../visit/comparison';
import { fetchBody, readBody } from '../visit/fetched-page';
import type { VisitHost } from '../visit/host';
import { levelOf, type LevelState } from '../visit/level';
import type { ListWriter } from '../visit/list-writer';
import { LivePage, type LoadedBatch } from '../visit/live-page';
import { snapshotOfBody, snapshotOfTab } from '../visit/snapshots';
import type { TaskWriter } from '../visit/task-writer';
import type { LoadedPage, PageSource, PageProbe, Target } from '../visit/page-source';
import { isOptions, type OptionsFound } from '../visit/press-tasks';
import { anchoredPage } from './anchored';
import { probe } from '../visit/probe';
import { align, provesSameList } from './same-list';

/** A page in the tab, and what its comparison with the fetched form needs. */
interface Rendered {
  batch: LoadedBatch;
  number: number;
  round: number;
  /** The fetched form, if it was fetched and not trusted. */
  body?: FetchedBody;
  isSample: boolean;
}

/** Gets the pages of one try at a list: fetched where the fast path allows it, else in a tab. */
export class PageLoader implements PageSource {
  readonly probe: PageProbe;
  shownToUser?: Batch;
  private readonly level: LevelState;
  private readonly live: LivePage;
  private fetched?: ParsedPage;
  /** Where the page that was asked for last can be seen. The tab may still show an earlier one. */
  private inHand?: FetchedBody | 'tab';
  private rendered?: Rendered;
  /** The last press or scroll made the page ask its server, so the next one waits for a slot. */
  private isPaced = false;

  constructor(
    private readonly host: VisitHost,
    private readonly writer: TaskWriter,
    private readonly list: ListWriter,
  ) {
    this.level = levelOf(host, writer.task);
    this.live = new LivePage(host, writer.task);
    this.probe = (url, number, how) => probe(host, writer.task, { url, number, how });
  }

  get stepsNavigate(): boolean {
    return this.live.stepsNavigate;
  }

  async load(target: Target, number: number): Promise<LoadedPage | OptionsFound> {
    const { host, writer, level } = this;
    const { url } = target;
    this.inHand = undefined;
    if (url) host.scope.require(writer.task, url);
    const shared = url === writer.task.url && !writer.task.via ? await anchoredPage(host, writer.task) : undefined;
    if (shared) {
      this.fetched = shared.parsed;
      return { batch: shared.batch, source: { location: { url: writer.task.url, number } } };
    }
    const needsTab = !url || (writer.task.via && number === 1) || !level.path.fetches || this.mayAdopt();
    if (needsTab) return this.render(target, { number, isSample: false });
    if (level.path.takeSample()) return this.render(target, { number, isSample: true });
    const body = (this.inHand = await this.fetch(url));
    const parsed = body && (await readBody(host, writer.task, body, number));
    if (!parsed || !this.canSkipRendering(parsed)) return this.render(target, { number, body, isSample: false });
    host.scope.noteLanding(writer.task, url, parsed.url);
    level.path.noteFetched(parsed, { url, number, task: writer.task });
    this.fetched = parsed;
    this.rendered = undefined;
    return { batch: parsed, source: { location: { url, number }, fetched: true } };
  }

  async more(): Promise<Batch | undefined> {
    if (!this.rendered || !loadsByScrolling(this.level.page.next)) return undefined;
    await this.host.allow(this.writer.task);
    const batch = await this.live.more(this.isPaced);
    this.level.observeAt(batch.url, batch.observations, this.host);
    this.isPaced = batch.madeRequest ?? batch.usedNetwork;
    return batch.records.length ? { ...batch, scrolled: true } : undefined;
  }

  async control(): Promise<Control | null> {
    const { host, writer, level, rendered } = this;
    if (!rendered) return this.fetched?.control ?? null;
    const { batch, number, round, body, isSample } = rendered;
    const param = paramOf(level.page.next);
    const control = level.page.next && !param ? await this.live.control() : null;
    const hasFetchableNext = param ?? (control?.url && level.learned.plainLinks);
    const needsFirstComparison = level.path.awaitsComparison && (hasFetchableNext || host.hasQueue());
    const needsComparison = body || isSample || needsFirstComparison;
    if (needsComparison && batch.address) {
      await compareForms(host, writer.task, { url: batch.address, number, round, batch, control }, body);
    }
    return control;
  }

  targetOf(control: Control): Target {
    const { path, learned } = this.level;
    const isLoadable = !this.rendered || control.isAddressOnly || (path.fetches && learned.plainLinks);
    if (control.url && isLoadable) return { url: control.url, by: control };
    if (this.rendered) return { by: control };
    throw new VisitError({ code: 'next-has-no-address' }, { loaded: true });
  }

  ending(): Promise<PageEnding> {
    return this.fetched ? Promise.resolve(this.fetched) : this.live.ending();
  }

  async isRedesigned(lastLength: number, leadsOn: boolean): Promise<boolean> {
    const html = this.rendered && (await this.live.tab?.html());
    if (!this.rendered || !html) return false;
    const body = renderedBody(this.rendered.batch.url, html);
    const list = await offscreen('otherList', { body, page: this.level.page });
    return list !== null && isSameList(list, lastLength, leadsOn);
  }

  async snapshot(): Promise<Snapshot | undefined> {
    if (this.inHand === 'tab') return snapshotOfTab(this.host, this.live.tab);
    return this.inHand && snapshotOfBody(this.inHand);
  }

  close(isReusable: boolean): Promise<void> {
    return this.live.close(isReusable);
  }

  private async fetch(url: string): Promise<FetchedBody | undefined> {
    try {
      return await fetchBody(this.host, this.writer.task, url);
    } catch (error) {
      if (error instanceof FetchFailed && this.level.path.mode !== 'never') return undefined;
      throw error;
    }
  }

  /** A pager is pressed in a tab until it is known to do no more than load its address. */
  private canSkipRendering(parsed: ParsedPage): boolean {
    const { path, learned } = this.level;
    const { control } = parsed;
    if (path.mode === 'never') return true;
    const needsPress = Boolean(control) && !(control?.url && learned.plainLinks);
    return path.accepts(parsed) && !needsPress;
  }

  private async render(
    target: Target,
    reason: Pick<Rendered, 'number' | 'body' | 'isSample'>,
  ): Promise<LoadedPage | OptionsFound> {
    const { host, writer, level, live } = this;
    const round = level.path.openRound();
    this.inHand = 'tab';
    const batch = await this.navigate(target, reason.number);
    if (isOptions(batch)) return batch;
    this.fetched = undefined;
    this.rendered = { ...reason, batch, round };
    this.isPaced = false;
    const location = batch.address ? { url: batch.address, number: reason.number } : undefined;
    const capture = level.page.capture?.length ? capturePage.bind(null, host, writer.task, live.openTab) : undefined;
    return { batch, source: { location, capture, isStale: batch.isStale } };
  }

  private get isFirstPage(): boolean {
    return !this.fetched && !this.rendered;
  }

  private mayAdopt(): boolean {
    return this.isFirstPage && !eachColumns(this.level.page).length && this.host.tabs.offersUsersTab(this.writer.task);
  }

  private async navigate({ url, by }: Target, number: number): Promise<LoadedBatch | OptionsFound> {
    const { writer, live } = this;
    if (!url) {
      if (!by) throw new Error('A target needs an address or a control.');
      // Whether a press makes a request is unknown before the first one, so that one is paced.
      const isPaced = Boolean(this.rendered?.batch.usedNetwork) || number === 2;
      return live.press(by, number, isPaced);
    }
    const shown = this.mayAdopt() ? await this.adopt(number) : undefined;
    if (shown) return shown;
    const batch = await openPage(this.host, live, writer.task, url, number);
    if (isOptions(batch)) return batch;
    if (batch.reached) writer.update({ reached: batch.reached });
    // With nothing stored, only the start of the run shows which filters the user had set.
    const isUnstored =
      this.isFirstPage && writer.task.adopted && !writer.task.pages && !this.host.options.acceptChanges;
    if (isUnstored && this.host.tabs.users?.beganWith(batch) === false) {
      throw new Halt('error', { code: 'another-list-in-tab' }, url);
    }
    return batch;
  }

  /** Reads the page in the user's tab, if the visit can continue from it. Its filters may not be in the address. */
  private async adopt(number: number): Promise<LoadedBatch | undefined> {
    const { host, writer, live } = this;
    const tab = await host.tabs.adoptUsersTab(writer.task.url);
    if (!tab) return undefined;
    if (!writer.task.adopted) writer.update({ adopted: true });
    const isFresh = !writer.task.pages;
    const shown = await live.adopt(tab, number).catch((error: unknown) => {
      // The tab may still show the error or the sign-in form that stopped the run.
      if (isFresh || !(error instanceof VisitError || error instanceof Halt) || host.signal.aborted) throw error;
    });
    if (isFresh) this.shownToUser = shown ?? undefined;
    if (isFresh || !shown) return shown ?? undefined;
    const { replay, stored } = this.list;
    const comparable = await this.list.comparable(shown);
    const { records } = comparable;
    const mayShowUnstored = shown.turnedFrom !== undefined || records.some((row) => stored.placeOf(row) === undefined);
    // After a lost login, the tab still shows what it got as a guest.
    if (this.level.learned.loginPage && mayShowUnstored) return undefined;
    const isAtCheckpoint = pageAddress(shown.url) === pageAddress(writer.checkpoint.url);
    if (!replay.position) return isAtCheckpoint && shown.records.length ? { ...shown, isStale: true } : undefined;
    const followsLastStored = shown.turnedFrom === replay.lastId && !replay.knowsAny(records);
    const skipped = replay.alignWith(records) ?? (followsLastStored ? replay.skipRest() : undefined);
    if (!skipped) return this.beginsStoredList(comparable) ? shown : undefined;
    this.list.skipStoredPages(skipped);
    return { ...shown, address: undefined, isStale: true };
  }

  /** The user may have set their filter again, on a list that has changed a little. A reload would lose it. */
  private beginsStoredList({ records, pager }: Batch): boolean {
    const { stored, replay } = this.list;
    const isAtStart = stored.placesOf(records).some((place = Infinity) => place <= 1) && (pager?.current ?? 1) === 1;
    return replay.position?.page === 0 && isAtStart && provesSameList(align(stored, records));
  }
}
