import { sleep } from '../../core/async';
import { randomId } from '../../core/hash';
import { closeCallInFrame } from '../../model/messages/frame-lists';
import type { PageResult } from '../../model/messages/page-calls';
import type { Alternative } from '../../model/reading/close-call';
import { foldProfile } from '../../model/reading/profile';
import type { Control, Learned, RawRecord, Reading, ReadJob } from '../../model/reading/reading';
import { totalIn } from '../../model/reading/total-phrases';
import { fieldsOf, fileFields, rowsSelectorOf } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec, Step } from '../../model/recipe/schema';
import { Halt, VisitError } from '../../model/run/errors';
import { stepsForAll } from '../../model/run/press';
import { enterFrames, surveyFrames } from '../browser/frames';
import { Navigated, TOP_FRAME, type Tab } from '../browser/tab';
import type { HiddenTab } from './hidden-tab';
import { acrossNavigations } from './steps';
import { closeAcrossFrames, fieldsFoundIn, withRival } from './frame-choice';
import { haltIfRefused } from './refused-presses';

const FRAME_DEADLINE_MS = 20_000;
const RECHECK_MS = 40;

export interface ReaderOptions extends Pick<ReadJob, 'pauseMs' | 'keepsRows' | 'isInPlace' | 'search'> {
  /** The frame that holds the page, if a press in a frame led to it. */
  home?: number;
  page: PageSpec;
  loggedIn?: string;
  learned: () => Learned;
  /** Told of each reading, also one that the hidden tab has cut short. */
  onReading?: (reading: Reading, frameId: number) => Promise<void>;
  hidden?: Pick<HiddenTab, 'onHidden' | 'onShown'>;
  /** Makes each read a preview, which leaves the page where it is and outlines what was read. */
  onPreview?: (preview: PageResult<'preview'>) => void;
}

/** Reads a tab's page through the content script of whichever frame holds the rows. */
export class PageReader {
  frameId = TOP_FRAME;
  pageNumber = 1;
  private readerId = randomId();
  private page: PageSpec;
  private frame?: string;
  /** The list that was taken, and one in another frame that nearly was. */
  private closeLists?: [Alternative, Alternative];
  private pagesFromOutside = false;

  constructor(
    readonly tab: Tab,
    private readonly options: ReaderOptions,
    private readonly signal: AbortSignal,
  ) {
    this.page = options.page;
  }

  get job(): ReadJob {
    const { loggedIn, learned, onPreview, pauseMs, keepsRows, isInPlace, search } = this.options;
    const still = Boolean(onPreview);
    const { readerId, page, pageNumber, frame } = this;
    const known = { ...learned(), frame: frame ?? learned().frame };
    return {
      readerId,
      page,
      pageNumber,
      still,
      pauseMs,
      keepsRows,
      isInPlace,
      search,
      learned: known,
      refreshHeader: this.tab.refreshHeader(this.frameId),
      loggedIn: this.frameId === TOP_FRAME ? loggedIn : undefined,
    };
  }

  /** The rows that arrived with the page or with a press. */
  async read(): Promise<Reading> {
    const reading = await this.readAnew();
    return this.complete(reading.hasFrames && !reading.wall ? await this.readBestFrame(reading) : reading);
  }

  async readMore(): Promise<Reading> {
    return this.complete(await this.readWhenVisible('readMore'));
  }

  async control(): Promise<Control | null> {
    const { tab, signal, job } = this;
    const { next } = this.options.page;
    const inner = await tab.call(this.frameId, 'control', job, signal);
    const namedOutside = typeof next === 'object' && 'click' in next && !next.click.includes('>>>');
    this.pagesFromOutside = !inner && namedOutside && this.frameId !== TOP_FRAME;
    return this.pagesFromOutside ? tab.call(TOP_FRAME, 'outerControl', job, signal) : inner;
  }

  async press(): Promise<void> {
    const { tab, signal, job } = this;
    tab.forgetNavigations();
    await tab.call(this.frameId, this.pagesFromOutside ? 'expectTurn' : 'turn', job, signal);
    if (!this.pagesFromOutside) return;
    await tab.call(TOP_FRAME, 'outerTurn', job, signal);
    await acrossNavigations(tab, signal, () => tab.call(TOP_FRAME, 'calm', null, signal));
  }

  /** Finds the frame of the rows, and what the page's selectors are inside it. */
  async locate(): Promise<void> {
    const { tab, signal } = this;
    const { page } = this.options;
    const rows = rowsSelectorOf(page);
    const frame = this.job.learned.frame;
    const target = await enterFrames(tab, rows?.select ?? (frame ? `${frame} :root` : ''), signal, this.options.home);
    this.frameId = target.frameId;
    this.page = page;
    if (target.frameId === (this.options.home ?? TOP_FRAME)) return;
    const inside = async (selector: string, part: 'next' | 'pane' | 'total' | 'step'): Promise<string> => {
      const { frameId, rest } = await enterFrames(tab, selector, signal);
      if (frameId === target.frameId || frameId === TOP_FRAME) return rest;
      throw new VisitError({ code: 'other-frame', part }, { loaded: true });
    };
    let { next } = page;
    if (typeof next === 'object' && 'click' in next) next = { ...next, click: await inside(next.click, 'next') };
    if (typeof next === 'object' && 'scroll' in next && next.scroll !== true) {
      next = { scroll: await inside(next.scroll, 'pane') };
    }
    const total = page.total && (await inside(page.total, 'total'));
    const steps: Step[] = [];
    for (const step of stepsForAll(page)) steps.push({ ...step, select: await inside(step.select ?? '', 'step') });
    this.page = { ...page, next, total, steps, rows: rows ? { ...rows, select: target.rest } : page.rows };
  }

  private async readInFrame(): Promise<Reading> {
    // A frame that is loading its next page has no script to answer yet.
    for (const deadline = Date.now() + FRAME_DEADLINE_MS; ; await sleep(RECHECK_MS, this.signal)) {
      try {
        await this.locate();
        return await this.readWhenVisible('read');
      } catch (error) {
        if (!(error instanceof Navigated) || this.frameId === TOP_FRAME || Date.now() > deadline) throw error;
      }
    }
  }

  private async readWhenVisible(call: 'read' | 'readMore'): Promise<Reading> {
    const { tab, signal, options } = this;
    if (options.onPreview) {
      const preview = await tab.call(this.frameId, 'preview', this.job, signal);
      options.onPreview(preview);
      return preview.reading;
    }
    for (;;) {
      const { job } = this;
      const reading = await tab.call(this.frameId, call, job, signal);
      const refreshHeader = tab.refreshHeader(this.frameId);
      if (call === 'read' && refreshHeader && refreshHeader !== job.refreshHeader) {
        // The page came after the call was sent, and was read without knowing that it may be an interstitial.
        this.readerId = randomId();
        continue;
      }
      await options.onReading?.(reading, this.frameId);
      haltIfRefused(reading, reading.document.url);
      if (reading.outcome === 'busy') continue;
      if (reading.outcome !== 'hidden') return reading;
      try {
        do await options.hidden?.onHidden(tab);
        while (!(await tab.call(this.frameId, 'whenVisible', null, signal)));
      } finally {
        options.hidden?.onShown();
      }
    }
  }

  private readAnew(): Promise<Reading> {
    return acrossNavigations(this.tab, this.signal, () => this.readInFrame());
  }

  private switchTo(frame: string): Promise<Reading> {
    this.frame = frame;
    this.readerId = randomId();
    return this.readAnew();
  }

  /** Reads a frame in place of the page around it, if it has the better list, or more of the recipe's fields. */
  private async readBestFrame(outer: Reading): Promise<Reading> {
    const { page, learned } = this.options;
    const { shape } = foldProfile(learned(), outer.observations);
    const { lists, closedFrames } = await surveyFrames(this.tab, this.signal);
    const closed = closedFrames.find((url) => url.startsWith('http'));
    if (!shape && !lists[0]?.confident && closed && !(await this.tab.mayScript(closed))) {
      throw new Halt('access', { code: 'frame-access' }, closed);
    }
    const framed = lists.find(({ confident, frame }) => confident && frame);
    const leads = framed === lists[0];
    const foundOutside = fieldsFoundIn(outer, page);
    this.closeLists = closeAcrossFrames(lists);
    if (!framed || (!leads && foundOutside === fieldsOf(page).length)) {
      if (shape) this.frame = '';
      return outer;
    }
    const inner = await this.switchTo(framed.frame);
    const foundInside = fieldsFoundIn(inner, page);
    if (foundInside !== foundOutside) this.closeLists = undefined;
    const isMeant = leads ? foundInside >= foundOutside : foundInside > foundOutside;
    return isMeant ? inner : this.switchTo('');
  }

  /** Adds what lies outside the frame that was read. */
  private async complete(reading: Reading): Promise<Reading> {
    const { tab, signal } = this;
    const { page, loggedIn } = this.options;
    const isFramed = this.frameId !== TOP_FRAME;
    const { frame } = this.job.learned;
    reading.observations = reading.observations.map((seen) =>
      frame && seen.closeCall ? { ...seen, closeCall: closeCallInFrame(frame, seen.closeCall) } : seen,
    );
    if (this.closeLists) reading.observations = withRival(reading, this.closeLists);
    this.closeLists = undefined;
    if (this.frame !== undefined) reading.observations.push({ source: 'frames', frame: this.frame });
    if (isFramed && loggedIn && !(await tab.call(TOP_FRAME, 'has', loggedIn, signal))) reading.wall = 'logged-out';
    if (isFramed && page.total === this.page.total && page.total && reading.total === null) {
      const text = await tab.call(TOP_FRAME, 'field', { select: page.total }, signal);
      reading.total = text ? totalIn(String(text)) : null;
    }
    for (const record of reading.records) {
      if (record.inFrames) await this.readFramedFields(record);
    }
    for (const name of fileFields(page)) {
      for (const { values } of reading.records) values[name] = await this.inlineBlobs(values[name]);
    }
    return reading;
  }

  private async readFramedFields({ inFrames = [], values }: RawRecord): Promise<void> {
    const { tab, signal } = this;
    const fields = new Map<string, FieldSpec>(fieldsOf(this.page));
    for (const { field, token, rest } of inFrames) {
      const spec = fields.get(field)!;
      // The first mark may have come before the frame's own page did; entering posts it again.
      const claimed = await tab.claim(token);
      const target = await enterFrames(
        tab,
        claimed === undefined ? spec.select! : rest,
        signal,
        claimed ?? this.frameId,
      );
      values[field] = await tab.call(target.frameId, 'field', { ...spec, select: target.rest }, signal);
    }
  }

  private async inlineBlobs(address: unknown): Promise<unknown> {
    if (Array.isArray(address)) {
      const all: unknown[] = [];
      for (const one of address) all.push(await this.inlineBlobs(one));
      return all;
    }
    if (typeof address !== 'string' || !address.startsWith('blob:')) return address;
    return (await this.tab.call(this.frameId, 'blob', address, this.signal)) ?? address;
  }
}
