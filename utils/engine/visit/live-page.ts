import { pageAddress } from '../../core/urls';
import type { Batch, Control, DocumentInfo, PageEnding, Reading, ReadJob } from '../../model/reading/reading';
import { OutOfScope, VisitError, wallError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import { outsideUsersTab } from '../../model/run/task-kinds';
import type { Task } from '../../model/run/types';
import { visitAsStranger } from '../browser/stranger-rules';
import { TOP_FRAME, type Tab } from '../browser/tab';
import type { UsersTab } from '../browser/users-tab';
import { throwIfFaulty } from './failures';
import { HiddenTab } from './hidden-tab';
import type { VisitHost } from './host';
import { JsonPages } from './json-pages';
import { levelOf, type LevelState } from './level';
import { isStrangerAt, paceAt, vettedForTab } from './other-sites';
import { PageReader } from './page-reader';
import { isOptions, withoutOptions, type OptionsFound } from './press-tasks';
import { runSteps, withInputs, type PagePlace } from './steps';
import { searchOf } from '../../model/run/search';

export interface LoadedBatch extends Batch {
  /** The address that loads this page by itself, if there is one. */
  address?: string;
  /** The last record of the page whose pager was pressed to get here. */
  turnedFrom?: string;
  /** The address that a press on a row led to. */
  reached?: string;
  /** The user's tab showed it already when the run was resumed. */
  isStale?: boolean;
}

export type LiveHost = Omit<VisitHost, 'allow' | 'hasQueue' | 'vet' | 'store' | 'storedPages'>;

/** One visit's tab: opens pages, turns them, and throws for error pages, logins and challenges. */
export class LivePage {
  tab?: Tab;
  /** Whether the steps led to another address, from which further pages can be loaded without them. */
  stepsNavigate = false;
  /** An address that a guarded fetch has just reached, and that needs no second one. */
  fetchedUrl?: string;
  private reader?: PageReader;
  private shown?: DocumentInfo;
  private topId?: string;
  /** Set while the tab is borrowed from the list whose row was pressed. */
  private loan?: { place: PagePlace; giveBack: (isSound: boolean) => Promise<void> };
  /** Set once the tab has been at another site as a stranger. */
  private endVisit?: () => Promise<void>;
  private readonly json: JsonPages;
  private readonly level: LevelState;

  constructor(
    private readonly host: LiveHost,
    private readonly task: Task,
    private readonly reading: Pick<ReadJob, 'keepsRows'> = {},
  ) {
    this.level = levelOf(host, task);
    this.json = new JsonPages(host);
  }

  /** The tab, for callers that have already opened or adopted a page. */
  get openTab(): Tab {
    if (!this.tab) throw new Error('No page is open.');
    return this.tab;
  }

  /** Set while the page is in the user's own tab. */
  private get users(): UsersTab | undefined {
    return this.tab && this.host.tabs.isUsers(this.tab) ? this.host.tabs.users : undefined;
  }

  private get openReader(): PageReader {
    if (!this.reader) throw new Error('No page is open.');
    return this.reader;
  }

  private get shownDocument(): DocumentInfo {
    if (!this.shown) throw new Error('No page has been read.');
    return this.shown;
  }

  get frameId(): number {
    return this.openReader.frameId;
  }

  get job(): ReadJob {
    return this.openReader.job;
  }

  /** Whether the tab has another document than the one around the rows that were last read. */
  async hasLeft(): Promise<boolean> {
    return (await this.openTab.document(this.host.signal)).id !== this.topId;
  }

  /** Reads what a press on a row has brought up in that list's tab. */
  async arrive(
    tab: Tab,
    place: PagePlace,
    giveBack: (isSound: boolean) => Promise<void>,
  ): Promise<LoadedBatch | OptionsFound> {
    const { host, task } = this;
    this.tab = tab;
    this.loan = { place, giveBack };
    const { url } = await tab.document(host.signal);
    if (!host.scope.admits(task, url)) await this.refuse(url);
    const { steps = [] } = this.level.page;
    const after = steps.length ? await runSteps(tab, steps, task, host, place) : undefined;
    if (after && isOptions(after)) return after;
    return this.checked(await this.newReader(1).read());
  }

  /** Reads the page that the user has in front of them, as it is. */
  async adopt(tab: Tab, pageNumber: number): Promise<LoadedBatch> {
    this.tab = tab;
    await tab.attach();
    const reading = await this.newReader(pageNumber).read();
    return { ...(await this.withHeaders(reading)), address: this.isPlain() ? reading.document.url : undefined };
  }

  /** Opens a page whose options, if it has any, are chosen. */
  async open(url: string, pageNumber: number): Promise<LoadedBatch> {
    return withoutOptions(await this.load(url, pageNumber));
  }

  async load(url: string, pageNumber: number): Promise<LoadedBatch | OptionsFound> {
    const { host, task } = this;
    if (isStrangerAt(host, task, url))
      return this.loadAt(await vettedForTab(host, task, url, url === this.fetchedUrl), pageNumber);
    return this.loadAt(url, pageNumber).catch(async (error: unknown) => {
      // The tab was stopped on its way to another site, to which a followed link may lead.
      const leadsAway = error instanceof OutOfScope && host.scope.isOpen && isStrangerAt(host, task, error.url);
      if (!leadsAway || isStart(task) || this.level.page.contacts || !host.scope.mayRead(task, error.url)) throw error;
      await this.close(false);
      return this.loadAt(await vettedForTab(host, task, error.url), pageNumber);
    });
  }

  private async loadAt(url: string, pageNumber: number): Promise<LoadedBatch | OptionsFound> {
    const { host, task } = this;
    const isStranger = isStrangerAt(host, task, url);
    if (this.endVisit || (isStranger && (this.users || this.loan))) await this.close(true);
    const tab = (this.tab ??= await host.tabs.take(url, task.adopted && !isStranger));
    if (isStranger) this.endVisit = await visitAsStranger(tab.id, url, host.privateNetwork.isFromPublicStart(task));
    await host.tabs.confine(tab, host.scope.reach(task, url));
    await paceAt(host, task, url).slot(url);
    await this.users?.requireUnused();
    this.users?.expect(url);
    if (this.loan) this.loan.place = { frameId: TOP_FRAME, isInPlace: false };
    const loaded = await tab.open(url, host.signal);
    const steps = this.stepsNavigate ? [] : (this.level.page.steps ?? []);
    if (steps.length) {
      // What is typed may be secret, and is not for a site that the page redirected to.
      if (!isStranger && !host.scope.admitsRedirect(task, url, loaded.url)) await this.refuse(loaded.url);
      const after = await runSteps(tab, steps, task, host);
      if (isOptions(after)) return after;
      this.stepsNavigate = pageAddress(after.url) !== pageAddress(loaded.url);
    }
    const reading = await this.newReader(pageNumber).read();
    if (!reading.wall && this.openReader.frameId === TOP_FRAME) host.scope.noteLanding(task, url, reading.document.url);
    return { ...(await this.withHeaders(reading)), address: this.isPlain() ? url : undefined };
  }

  async press(control: Control, pageNumber: number, paced: boolean): Promise<LoadedBatch> {
    const { host } = this;
    const reader = this.openReader;
    const from = this.shownDocument;
    if (control.url && reader.frameId === TOP_FRAME) host.scope.require(this.task, control.url);
    await host.tabs.confine(this.openTab, host.scope.sitesNear(this.task, from.url));
    if (paced) await paceAt(host, this.task, from.url).slot(control.url ?? from.url);
    if (reader.frameId === TOP_FRAME) this.users?.expect(control.url);
    await reader.press();
    reader.pageNumber = pageNumber;
    const reading = await reader.read();
    const { id, loadedUrl, redirected } = reading.document;
    const isNewDocument = id !== from.id;
    const loadedLinkAddress =
      isNewDocument && control.url !== null && (redirected || pageAddress(loadedUrl) === pageAddress(control.url));
    if (isNewDocument) this.openTab.loads++;
    const batch = this.checked(reading);
    const wentElsewhere = isNewDocument && !loadedLinkAddress;
    if (wentElsewhere && !batch.records.length && host.tabs.isUsers(this.openTab)) {
      throw new VisitError({ code: 'tab-left' }, { retry: true });
    }
    if (control.url && batch.records.length)
      batch.observations.push({ source: 'pager', plainLinks: loadedLinkAddress });
    return {
      ...batch,
      usedNetwork: isNewDocument || batch.usedNetwork,
      address: loadedLinkAddress && this.isPlain() ? (control.url ?? undefined) : undefined,
    };
  }

  /** The rows that scrolling brings. */
  async more(paced: boolean): Promise<Batch> {
    if (paced) await paceAt(this.host, this.task, this.shownDocument.url).slot(this.shownDocument.url);
    return this.checked(await this.openReader.readMore());
  }

  async control(): Promise<Control | null> {
    const leadingTo = (url?: string | null): Control | null =>
      url && this.level.page.next === 'auto' ? { kind: 'next', url, label: '', isAddressOnly: true } : null;
    return leadingTo(this.json.namedUrl) ?? (await this.openReader.control()) ?? leadingTo(this.json.countedUrl);
  }

  async ending(): Promise<PageEnding> {
    const { frameId, job } = this.openReader;
    const ending = await this.openTab.call(frameId, 'ending', job, this.host.signal);
    return { ...ending, declared: this.json.declared ?? ending.declared };
  }

  async close(isReusable: boolean): Promise<void> {
    const { tab, loan, endVisit } = this;
    this.endVisit = undefined;
    this.tab = undefined;
    this.loan = undefined;
    if (loan) await loan.giveBack(isReusable);
    else if (tab) await this.host.tabs.release(tab, isReusable && !endVisit);
    await endVisit?.();
  }

  private withHeaders(reading: Reading): Promise<LoadedBatch> {
    const batch = this.checked(reading);
    return this.json.note(batch, reading.isJson && this.level.page.next ? this.openTab : undefined);
  }

  /** Whether loading the tab's address gives the rows, with nothing more to do or to enter. */
  private isPlain(): boolean {
    return this.openReader.frameId === TOP_FRAME && !this.level.page.steps?.length;
  }

  private newReader(pageNumber: number): PageReader {
    const { host, level } = this;
    const options = {
      ...this.reading,
      page: withInputs(level.page, this.task.inputs),
      pauseMs: host.options.delayMs,
      home: this.loan?.place.frameId,
      isInPlace: this.loan?.place.isInPlace,
      loggedIn: host.recipe.loggedIn,
      search: searchOf(this.task),
      learned: () => level.learned,
      onReading: async (reading: Reading, frameId: number) => {
        const isFramed = frameId !== TOP_FRAME && this.reading.keepsRows;
        this.topId = isFramed ? (await this.openTab.document(host.signal)).id : reading.document.id;
        await this.users?.noteReading(reading, frameId, !this.task.pages, host.signal);
      },
      hidden: new HiddenTab(host, this.task, (url) => this.readElsewhere(url)),
    };
    this.reader = Object.assign(new PageReader(this.openTab, options, host.signal), { pageNumber });
    return this.reader;
  }

  private async readElsewhere(url: string): Promise<LoadedBatch> {
    const other = new LivePage(this.host, outsideUsersTab(this.task));
    return other.open(url, 1).finally(() => other.close(true));
  }

  private async refuse(url: string): Promise<never> {
    const wall = await this.openTab.call(TOP_FRAME, 'wall', null, this.host.signal);
    throw wall ? wallError(wall, url) : new OutOfScope(url);
  }

  private checked({ document, outcome, wall, failure, awaited, ...batch }: Reading): LoadedBatch {
    const { host } = this;
    const { url, id, responseMs } = document;
    const inScope =
      this.openReader.frameId !== TOP_FRAME || Boolean(this.endVisit) || host.scope.admits(this.task, url);
    if (id !== this.shown?.id) host.pace.noteResponse(url, responseMs);
    this.shown = document;
    throwIfFaulty({ document, outcome, wall, failure, awaited, isJson: batch.isJson }, inScope);
    const chosen = Object.fromEntries(this.task.choices?.map(({ column, text }) => [column, text]) ?? []);
    for (const { values } of batch.records) Object.assign(values, chosen);
    return { ...batch, url };
  }
}
