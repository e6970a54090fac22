import { lastPageNumber } from '../detect/pager';
import type { Pager } from '../detect/types';
import { detectWall } from '../detect/wall';
import { selectElements } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { findControl } from '../extract/control';
import { readTotal, wallInPlaceOf } from '../extract/records';
import { hasValues } from '../extract/values';
import type { RawRecord, Reading, ReadJob, Wall } from '../messages/reading';
import { loadsByScrolling, readsAnswers } from '../recipe/fields';
import { documentInfo } from './document';
import { contentFrames } from './frames';
import { Scrolling } from './scrolling';
import { settle, waitFor, type Settled } from './settle';
import { AnswerSource } from './sources/answers';
import { ListSource } from './sources/list';
import type { Source } from './sources/source';
import { WholePageSource } from './sources/whole-page';
import { isStatic, type PageWatch } from './watch';

/** How long an idle page is given before "nothing" is believed. Requests and timers extend each of these. */
const GRACE_MS = { arrival: 600, press: 2500, feedEnd: 1200, firstPager: 300, knownStill: 40, control: 100 };

/** Reads one document for one visit, batch after batch. */
export class Reader {
  private source: Source;
  private started = false;

  constructor(
    private readonly watch: PageWatch,
    readonly job: ReadJob,
  ) {
    const { rows } = job.page;
    watch.activity.habits = { ...job.learned.habits, ...watch.activity.habits };
    watch.answers.want(readsAnswers(rows) ? rows.response : null);
    if (readsAnswers(rows)) this.source = new AnswerSource(watch, job, rows.path);
    else this.source = rows ? new ListSource(watch, job) : new WholePageSource(watch, job);
  }

  /** The rows that arrived with the page or with a press. */
  async read(signal: AbortSignal): Promise<Reading> {
    const { watch } = this;
    if (documentInfo().status >= 400) return this.readErrorPage(signal);
    const turning = watch.turn?.read === false;
    if (this.scrolls() && !this.started && document.readyState === 'complete') {
      this.source.look();
      await this.scrolling().rewind();
    }
    this.started = true;
    const graceMs = turning ? GRACE_MS.press : GRACE_MS.arrival;
    const look = (): ReturnType<Source['look']> => this.source.look();
    const settled = this.source.waiting ? 'ready' : await settle(watch, { look, graceMs, final: turning, signal });
    if (settled === 'nothing' && document.hidden && !isStatic()) return this.reading('hidden', [], signal);
    if (settled === 'nothing' && !turning) return this.readListless(signal);
    return this.batch(settled, signal);
  }

  /** The rows that scrolling brings. */
  async readMore(signal: AbortSignal): Promise<Reading> {
    const { learned } = this.job;
    if (this.source.waiting) return this.batch('ready', signal);
    if (isStatic() || (document.hidden && learned.lazy === false)) return this.reading('nothing', [], signal);
    this.watch.activity.usedNetwork = false;
    const final = !this.control();
    const graceMs = learned.lazy === false ? GRACE_MS.knownStill : final ? GRACE_MS.feedEnd : GRACE_MS.firstPager;
    const settled = await this.watchingVisibility(() => this.scrolling().seek(graceMs, final, signal));
    if (settled === 'hidden') return this.reading('hidden', [], signal);
    learned.lazy = settled === 'ready' || (learned.lazy ?? false);
    return this.batch(settled, signal);
  }

  /** The way on, which may be drawn or enabled a moment after the rows. */
  async waitForControl(signal: AbortSignal): Promise<Pager | null> {
    return waitFor(this.watch, () => this.control(), GRACE_MS.control, signal);
  }

  /** Notes what is on show, so that the next read waits for something else. */
  expectTurn(more: boolean): void {
    this.watch.turn = { from: this.source.ids, more, read: false };
    this.watch.activity.usedNetwork = false;
  }

  get elements(): RecordElements[] {
    return this.source.elements;
  }

  control(): Pager | null {
    const { page, pageNumber } = this.job;
    return findControl(document, page.next, { url: location.href, records: this.source.elements, pageNumber });
  }

  private scrolls(): boolean {
    const { next } = this.job.page;
    return loadsByScrolling(next) && !this.job.still && !isStatic();
  }

  private scrolling(): Scrolling {
    return new Scrolling(this.watch, this.source, this.job);
  }

  /** In a hidden tab observers and scroll events stall, so "nothing came" proves nothing. */
  private async watchingVisibility(seek: () => Promise<Settled>): Promise<Settled | 'hidden'> {
    if (document.hidden) return 'hidden';
    let changed = false;
    const note = (): void => void (changed = true);
    document.addEventListener('visibilitychange', note);
    const settled = await seek().finally(() => document.removeEventListener('visibilitychange', note));
    return changed && settled === 'nothing' && this.job.learned.lazy !== false ? 'hidden' : settled;
  }

  /** An error page is never data. Only a refusal is looked at, since it may be a sign-in form or a challenge. */
  private async readErrorPage(signal: AbortSignal): Promise<Reading> {
    const refusal = documentInfo().status === 403;
    const wall = refusal ? await waitFor(this.watch, () => detectWall(document), 0, signal) : null;
    return { ...(await this.reading('hidden', [], signal)), outcome: 'nothing', wall };
  }

  /** A page read as one record gives it even when it is empty. Detection falls back on that when it finds no list. */
  private async readListless(signal: AbortSignal): Promise<Reading> {
    const { page, learned } = this.job;
    const fallsBack = page.rows === 'auto' && !page.fields && !learned.shape && !detectWall(document);
    if (page.rows && !fallsBack) return this.reading('nothing', [], signal);
    const source = new WholePageSource(this.watch, this.job);
    source.look();
    source.gather();
    const records = source.take().filter((record) => !page.rows || hasValues(record));
    if (page.rows && records.length) this.source = source;
    return this.reading(records.length ? 'rows' : 'nothing', records, signal);
  }

  private async batch(settled: Settled, signal: AbortSignal): Promise<Reading> {
    const { source } = this;
    if (settled !== 'ready') return this.reading(settled, [], signal);
    source.look();
    source.gather();
    const { waiting } = source;
    if (this.scrolls()) {
      if (document.hidden && this.job.learned.lazy !== false) return this.reading('hidden', [], signal);
      if (!document.hidden) await this.scrolling().sweep(waiting, signal);
    }
    const { appends } = source;
    const records = source.take(waiting);
    return { ...(await this.reading(records.length ? 'rows' : 'nothing', records, signal)), appended: appends };
  }

  private async wall(records: RawRecord[], signal: AbortSignal): Promise<Wall | null> {
    const { loggedIn } = this.job;
    if (!loggedIn) return this.source.elements.length ? null : wallInPlaceOf(document, records, this.job.page);
    const find = (): Element | undefined => selectElements(document, loggedIn)[0];
    return (await waitFor(this.watch, find, GRACE_MS.arrival, signal)) ? null : 'logged-out';
  }

  private async reading(outcome: Reading['outcome'], records: RawRecord[], signal: AbortSignal): Promise<Reading> {
    const { page, learned, pageNumber } = this.job;
    const { activity, turn } = this.watch;
    const { elements } = this.source;
    const concluded = outcome !== 'hidden';
    const place = { url: location.href, records: elements, pageNumber };
    return {
      outcome,
      document: documentInfo(),
      language: document.documentElement.lang,
      records,
      appended: false,
      usedNetwork: activity.usedNetwork,
      turnedFrom: turn?.from.at(-1),
      hasFrames: page.rows === 'auto' && learned.frame === undefined && contentFrames().length > 0,
      total: concluded ? readTotal(document, page, elements) : null,
      lastPage: page.next && outcome === 'rows' ? lastPageNumber(document, place) : null,
      wall: concluded ? await this.wall(records, signal) : null,
      failure: concluded ? activity.failure(outcome === 'rows') : null,
      learned: { ...learned, habits: activity.habits },
    };
  }
}
