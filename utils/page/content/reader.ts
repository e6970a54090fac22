import { lookOf } from '../../document/detect/page/account';
import { factsOfNoRows, saysListIsEmpty } from '../../document/detect/page/empty-list';
import { showsPagedJson } from '../../document/detect/page/paged-json';
import { detectWall } from '../../document/detect/page/wall';
import { isDisabled } from '../../document/detect/pager/disabled';
import type { Pager } from '../../document/detect/shared/types';
import { isHidden, type RecordElements } from '../../document/dom/tree';
import { NO_FACTS } from '../../document/extract/page-facts';
import { wallInPlaceOf } from '../../document/extract/records';
import { tablesBeside } from '../../document/extract/tables';
import type { PageEnding, PageFacts, RawRecord, Reading } from '../../model/reading/reading';
import { hasValues } from '../../model/reading/values';
import { fieldsOf, loadsByScrolling, readsResponses, readsSitemap, readsTables } from '../../model/recipe/fields';
import { stepsForAll } from '../../model/run/press';
import { innermostTarget, press } from '../input/press';
import { Expander, type Interruption } from '../press/expander';
import { RowPresser } from '../press/row-presser';
import { ResponseSource } from '../sources/responses';
import { ListSource } from '../sources/list';
import type { PageJob, Source } from '../sources/source';
import { TablesSource } from '../sources/tables';
import { ownGapsIn } from '../sources/unfinished';
import { WholePageSource } from '../sources/whole-page';
import { EFFECT_MS, IDLE_MS, MOMENT_MS, PRESS_MS, UNLIKELY_MS, UNSEEN_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { failureIn, hasFailedFeed } from '../../model/timeline/failures';
import { settle, waitFor, type Settled } from '../../model/timeline/settle';
import { givenUpRequest, respondedEmpty } from '../../model/timeline/state';
import { documentInfo, isJsonDocument } from '../watch/document';
import { contentFrames, framesArrive, framesOf } from '../watch/frames';
import { isStatic } from '../watch/surroundings';
import type { PageWatch } from '../watch/watch';
import { controlOf, factsOf, leadsOf } from './list-facts';
import { Scrolling } from './scrolling';
import { Visibility } from './visibility';
import { findWall } from './wall';
import { unwrapXml } from './xml';
import { readSingleMatch } from '../../document/extract/single-match';
import { hasCommandLine } from '../../model/messages/command-line';
import { pressAsPerson } from '../input/trusted';
import { WayOn } from './way-on';

const MAX_IDS = 50;

/** Reads one document for one visit, batch after batch. */
export class Reader {
  private source: Source;
  private readonly visibility: Visibility;
  private readonly scrolling: Scrolling;
  restoreScroll = (): void => {};
  private started = false;
  /** The signature of what was on screen at the last press. */
  private pressedOn?: string;
  private pressed?: Element;
  private interruption?: Interruption;
  private readonly wayOn = new WayOn();
  private rowPresser?: RowPresser;
  /** Whether the page has made a request since the last press or scroll, and since the last reading. */
  private usedNetwork: () => boolean;
  private hasUnpacedRequest: () => boolean;

  constructor(
    private readonly watch: PageWatch,
    readonly job: PageJob,
    private readonly expander = new Expander(watch),
  ) {
    const { rows } = job.page;
    this.visibility = new Visibility(watch, job.witness, () => Boolean(this.control()));
    watch.timeline.record({ type: 'habits', habits: job.witness.profile.habits });
    this.usedNetwork = this.hasUnpacedRequest = () => watch.timeline.state.requestCount > 0;
    watch.responses.want(readsResponses(rows) ? rows.response : null);
    if (readsResponses(rows)) this.source = new ResponseSource(watch, job, rows.path);
    else if (readsTables(rows)) this.source = new TablesSource(job, rows.tables);
    // The worker fetches a sitemap, so a preview of the tab has no rows.
    else if (readsSitemap(rows) || (rows === 'auto' && isJsonDocument())) this.source = new ResponseSource(watch, job);
    else this.source = rows ? new ListSource(watch, job) : new WholePageSource(watch, job);
    this.scrolling = new Scrolling(
      watch,
      () => this.source,
      job,
      (signal) => this.expand(signal),
    );
  }

  /** The rows that arrived with the page or with a press. */
  async read(signal: AbortSignal): Promise<Reading> {
    const { watch } = this;
    if (documentInfo().status >= 400) return this.readErrorPage(signal);
    if (this.job.page.rows && /xml|plain/.test(document.contentType)) {
      await watch.parsed(signal);
      await unwrapXml(signal);
    }
    watch.checkSize();
    const turning = watch.turn?.read === false;
    if (this.scrolls() && !this.started && document.readyState === 'complete') {
      this.source.look();
      this.restoreScroll = this.scrolling.bookmark();
      await this.scrolling.rewind();
    }
    this.started = true;
    const graceMs = turning ? PRESS_MS : IDLE_MS;
    const look = (): Sight => this.source.look();
    let settled = this.source.waiting ? 'ready' : await settle(watch, { look, graceMs, final: turning, signal });
    if (settled === 'nothing' && turning && (await this.pressesAgain())) {
      settled = await settle(watch, { look, graceMs: UNSEEN_MS, final: true, signal });
    }
    for (let other; settled === 'nothing' && turning && (other = this.wayOn.afterFailure(this.source));) {
      this.turn(other);
      settled = await settle(watch, { look, graceMs, final: true, signal });
    }
    await framesArrive(framesOf(fieldsOf(this.job.page).map(([, { select }]) => select ?? '')), signal);
    const isAsleep = document.hidden && !watch.isKeptAwake && !isStatic();
    if (settled === 'nothing' && isAsleep && !this.isRefused()) return this.reading('hidden', [], signal);
    if (settled === 'nothing' && !turning) return this.readListless(signal);
    const reading = await this.batch(settled, signal);
    return reading.records.length && this.wayOn.hasStrayed() ? this.reading('nothing', [], signal) : reading;
  }

  /** The rows that scrolling brings. */
  async readMore(signal: AbortSignal): Promise<Reading> {
    const { witness } = this.job;
    const { lazy } = witness.profile;
    if (this.source.waiting) return this.batch('ready', signal);
    const isKnownStill = document.hidden && !this.watch.isKeptAwake && lazy === false;
    if (isStatic() || isKnownStill || !this.job.page.next) return this.reading('nothing', [], signal);
    this.usedNetwork = this.watch.timeline.requestsFromNow();
    const final = !this.control();
    const graceMs = lazy === false ? MOMENT_MS : final ? UNSEEN_MS : UNLIKELY_MS;
    const settled = await this.visibility.whileUnblocked(() => this.scrolling.seek(graceMs, final, signal));
    if (!settled) return this.readUnscrolled(signal);
    witness.observe({ lazy: settled === 'ready' });
    return this.batch(settled, signal);
  }

  /** The next-page control, which may be drawn or enabled a moment after the rows. */
  async waitForControl(signal: AbortSignal): Promise<Pager | null> {
    const control = await waitFor(this.watch, () => this.control(), EFFECT_MS, signal);
    const mayGuess = this.job.page.next === 'auto' && !this.job.region && !this.job.still;
    return control ?? (mayGuess ? this.wayOn.candidate(this.source) : null);
  }

  /** Notes what is on screen, so that the next read waits for something else. */
  expectTurn(more: boolean): void {
    this.pressedOn = this.source.look().signature;
    this.source.leave?.();
    this.watch.turn = { from: this.source.ids, more, read: false };
    this.usedNetwork = this.watch.timeline.requestsFromNow();
    this.pressed = undefined;
    this.watch.act();
  }

  turn({ element, kind }: Pager): void {
    this.wayOn.notePress(element, this.source);
    this.expectTurn(kind === 'more');
    this.pressed = element;
    press(element);
  }

  get elements(): RecordElements[] {
    return this.source.elements;
  }

  get fieldsRead(): Source['fieldsRead'] {
    return this.source.fieldsRead;
  }

  get presser(): RowPresser {
    return (this.rowPresser ??= new RowPresser(this.watch, this.source, this.job));
  }

  control(): Pager | null {
    return controlOf(this.job, this.source);
  }

  ending(): PageEnding {
    this.source.look();
    return { ...this.facts(), leads: leadsOf(this.job, this.source) };
  }

  private facts(): PageFacts {
    const data = this.wayOn.factsBeforeStraying;
    return data ? { ...NO_FACTS, data } : factsOf(this.job, this.source, this.scrolling.missedBeginning);
  }

  /** After a press without effect. The control's script may be late, or ignore double clicks or those of a script. */
  private async pressesAgain(): Promise<boolean> {
    const { watch, pressed } = this;
    const wasIgnored = !this.usedNetwork() && this.source.look().signature === this.pressedOn;
    if (!wasIgnored || !pressed?.isConnected || isDisabled(pressed) || isHidden(pressed)) return false;
    if (hasCommandLine() && (await watch.actAsPerson(() => pressAsPerson(innermostTarget(pressed))))) return true;
    watch.act();
    press(pressed);
    return true;
  }

  /** Whether a failed request or a wall explains the lack of rows. That the tab is hidden is only a guess at it. */
  private isRefused(): boolean {
    const wall = !this.source.elements.length && wallInPlaceOf(document, [], this.job.page);
    return Boolean(failureIn(this.watch.timeline.state, false) ?? wall);
  }

  /** The list could not be scrolled in its hidden tab. Showing the tab would not help if its feed has failed. */
  private readUnscrolled(signal: AbortSignal): Promise<Reading> {
    return this.reading(hasFailedFeed(this.watch.timeline.state) ? 'nothing' : 'hidden', [], signal);
  }

  private scrolls(): boolean {
    return loadsByScrolling(this.job.page.next) && !this.job.still && !this.job.region && !isStatic();
  }

  /** An error page is never data. Only a refusal is looked at, since it may be a sign-in form or a challenge. */
  private async readErrorPage(signal: AbortSignal): Promise<Reading> {
    const refusal = documentInfo().status === 403;
    const wall = refusal ? await waitFor(this.watch, () => detectWall(document), 0, signal) : null;
    return { ...(await this.reading('hidden', [], signal)), outcome: 'nothing', wall };
  }

  /** A page read as one record gives it even when it is empty. Detection falls back on that when it finds no list. */
  private async readListless(signal: AbortSignal): Promise<Reading> {
    const { page, witness } = this.job;
    if (this.source.isSingleMatch) {
      const { record, seen } = readSingleMatch(document, location.href, page, witness.profile);
      witness.observe(seen);
      this.job.page = { ...page, next: undefined };
      return this.reading('rows', [record], signal);
    }
    const { shape, subject, standsAlone, otherList, closeCall } = this.source.choice ?? {};
    const fallsBack = page.rows === 'auto' && !page.fields && !shape && !detectWall(document);
    if (page.rows && (!fallsBack || showsPagedJson(document, location.href) || factsOfNoRows(document, this.job)))
      return this.reading('nothing', [], signal);
    witness.observe({ otherList, closeCall: closeCall?.() });
    if (page.rows && !subject && this.job.pageNumber === 1) {
      if (saysListIsEmpty(document)) return { ...(await this.reading('nothing', [], signal)), total: 0 };
      witness.observe({ foundNoList: true });
    }
    if (standsAlone) this.job.page = { ...page, next: undefined };
    const source = new WholePageSource(this.watch, this.job, subject);
    source.look();
    source.gather();
    const records = source.take().filter((record) => !page.rows || hasValues(record));
    if (page.rows && records.length) this.source = source;
    return this.reading(records.length ? 'rows' : 'nothing', records, signal);
  }

  private async batch(settled: Settled, signal: AbortSignal): Promise<Reading> {
    const { source } = this;
    if (settled !== 'ready') return this.reading(settled, [], signal);
    if (this.scrolls() && !(await this.scrolling.begin(signal))) return this.reading('nothing', [], signal);
    await this.scrolling.gather(signal);
    if (this.interruption) return this.interrupted(this.interruption, signal);
    const sweep = (): Promise<number> => this.scrolling.sweepWaiting(this.hasUnpacedRequest, signal);
    const waiting = this.scrolls() ? await this.visibility.whileUnblocked(sweep) : source.waiting;
    if (waiting === undefined) return this.readUnscrolled(signal);
    if (this.interruption) return this.interrupted(this.interruption, signal);
    const unanswered = givenUpRequest(this.watch.timeline.state);
    if (unanswered && ownGapsIn(source.elements, this.job.page).length) this.job.witness.observe({ unanswered });
    const { appends } = source;
    const records = source.take(waiting);
    return this.reading(records.length ? 'rows' : 'nothing', records, signal, appends);
  }

  /** False if not all was pressed, so that the rows must not be read yet. */
  private async expand(signal: AbortSignal): Promise<boolean> {
    const { page, still, pauseMs = 0, region } = this.job;
    if (!still) this.interruption = await this.expander.pressAll(stepsForAll(page), pauseMs, signal, region?.());
    return !this.interruption;
  }

  private async interrupted(stop: Interruption, signal: AbortSignal): Promise<Reading> {
    return { ...(await this.reading('hidden', [], signal)), outcome: stop.goesOn ? 'busy' : 'nothing', ...stop };
  }

  private async reading(
    outcome: Reading['outcome'],
    records: RawRecord[],
    signal: AbortSignal,
    appended = false,
  ): Promise<Reading> {
    const { page, witness } = this.job;
    const { timeline, turn, reports } = this.watch;
    const mayBeFramed = page.rows === 'auto' && !this.job.region && witness.profile.frame === undefined && !appended;
    const madeRequest = this.hasUnpacedRequest();
    this.hasUnpacedRequest = timeline.requestsFromNow();
    const [concluded, hasList] = [outcome !== 'hidden', this.source.elements.length > 0];
    if (concluded) witness.observe({ suggestions: this.source.suggestions?.heading });
    if (records.length) witness.observe(tablesBeside(document, this.source.elements, page, witness.profile));
    return {
      outcome,
      awaited: outcome === 'timeout' ? reports.open : undefined,
      document: documentInfo(),
      language: document.documentElement.lang,
      records,
      idsOnScreen: this.source.ids.slice(0, MAX_IDS),
      appended,
      usedNetwork: this.usedNetwork(),
      madeRequest,
      turnedFrom: turn?.from.at(-1),
      hasFrames: mayBeFramed && contentFrames().length > 0,
      ...(concluded ? this.facts() : NO_FACTS),
      ...lookOf(document),
      isResponseEmpty: respondedEmpty(timeline.state),
      ledBack: this.source.ledBack,
      isJson: isJsonDocument(),
      wall: concluded ? await findWall(this.watch, this.job, { records, hasList }, signal) : null,
      failure: concluded ? timeline.endBatch(outcome === 'rows') : null,
      observations: [...witness.observations, { source: 'rendered', habits: { ...timeline.state.habits } }],
    };
  }
}
