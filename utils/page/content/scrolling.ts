import { sleep } from '../../core/async';
import { isRow } from '../../document/detect/shared/table-rows';
import { selectElements } from '../../document/dom/select';
import { parentOf } from '../../document/dom/tree';
import type { PageJob, Source } from '../sources/source';
import { mayChangeRows } from '../timeline/blockers';
import { IDLE_MS, MOMENT_MS, UNSEEN_MS } from '../timeline/durations';
import type { Sight } from '../timeline/events';
import { failureIn } from '../timeline/failures';
import { settle, type Settled } from '../timeline/settle';
import { Scroller, SidewaysScroller } from '../watch/scroller';
import { isStatic } from '../watch/surroundings';
import type { PageWatch } from '../watch/watch';
import { sweepSideways } from './scrolling-sideways';
import { scrollToBeginning } from './scrolling-up';

// After this many screens in which nothing was drawn, the rest of the loaded rows are passed in one move.
const MAX_EMPTY_STEPS = 5;
const NUDGE_PX = 2;

/** Scrolls through a list as a reader does, gathering its records on the way. */
export class Scrolling {
  /** Older rows kept coming at the top, and the list is read without the oldest. */
  missedBeginning = false;
  private wasScrolled = false;
  private hasBegun = false;

  constructor(
    private readonly watch: PageWatch,
    private readonly currentSource: () => Source,
    private readonly job: PageJob,
    /** Presses what the recipe wants pressed in the rows on screen. */
    private readonly expand: (signal: AbortSignal) => Promise<boolean>,
  ) {}

  private get source(): Source {
    return this.currentSource();
  }

  /** A list that loads as it scrolls would skip rows if it were scrolled without frames. */
  private get isStalled(): boolean {
    return document.hidden && !this.watch.isKeptAwake && Boolean(this.job.witness.profile.lazy);
  }

  /** Rows that are to be pressed have to stay on screen. */
  private get hurries(): boolean {
    return Boolean(this.job.witness.profile.lazy) && !this.job.keepsRows;
  }

  /** Gives a function that scrolls back to where the list is now. */
  bookmark(): () => void {
    const { position } = this.scroller();
    return () => void this.scroller().moveTo(position);
  }

  /** A virtual list that someone has scrolled no longer shows its first rows. */
  async rewind(): Promise<void> {
    this.wasScrolled = this.scroller().moveTo(0);
    if (this.wasScrolled) await this.watch.drawn();
  }

  /** Finds the list's pane, and the first time also its beginning. False if the request for older rows failed. */
  async begin(signal: AbortSignal): Promise<boolean> {
    const { watch, source } = this;
    source.look();
    const first = source.elements[0]?.[0];
    if (first) await Scroller.findWheelPane(first, watch.drawn);
    if (this.hasBegun || !first) return true;
    this.hasBegun = true;
    // A list that loads upward opens at its end.
    if (!this.wasScrolled && this.scroller().position < 1 && !first.closest('[role=log]')) return true;
    this.missedBeginning = !(await scrollToBeginning(watch, source, () => this.scroller(), signal));
    return !failureIn(watch.timeline.state, false);
  }

  /** Reads what is on screen, with the columns to the right of it. True if anything was new or different. */
  async gather(signal: AbortSignal): Promise<boolean> {
    const { watch, source } = this;
    if (!(await this.expand(signal))) return false;
    const wideRows = this.job.still || isStatic() ? undefined : source.wideRows;
    source.look();
    const first = source.elements[0]?.[0];
    if (wideRows && first && isRow(first) && SidewaysScroller.around(first)?.rewind()) {
      await this.watch.drawn();
      await this.settleDrawing(signal);
    }
    const isNew = source.gather();
    if (wideRows) await sweepSideways(watch, wideRows, signal);
    return isNew;
  }

  /**
   * Brings the waiting records into view, and says how many are now ready to be given out. Rows that this draws without
   * a request are taken along, since each batch costs a call and a look at the pager and the total.
   */
  async sweepWaiting(hasUnpacedRequest: () => boolean, signal: AbortSignal): Promise<number> {
    const until = performance.now() + IDLE_MS;
    for (let count = this.source.waiting; ; count = this.source.waiting) {
      await this.sweep(count, signal);
      const drewLocally = this.source.waiting > count && !hasUnpacedRequest();
      if (!drewLocally || !this.hurries || performance.now() > until) return count;
    }
  }

  /** Brings the first `count` waiting records into view, so that what they load lazily is in them. */
  private async sweep(count: number, signal: AbortSignal): Promise<void> {
    const scroller = this.scroller();
    for (let emptySteps = 0; ;) {
      const lastTop = this.source.topOf(count - 1) ?? 0;
      if (!scroller.hasRoom(lastTop - scroller.height / 2) || this.isStalled) return;
      // A list that draws as it scrolls gives the most new rows if the last one drawn is taken up to the top.
      const goal = this.hurries ? (this.source.topOf() ?? lastTop) : lastTop - scroller.height / 2;
      this.watch.act('scroll');
      if (!scroller.step(goal, emptySteps >= MAX_EMPTY_STEPS)) return;
      emptySteps = (await this.gatherDrawn(signal)) ? 0 : emptySteps + 1;
    }
  }

  /** Scrolls down until new records appear, or until it is clear that none will. */
  async seek(graceMs: number, final: boolean, signal: AbortSignal): Promise<Settled> {
    const { source } = this;
    const scroller = this.scroller();
    const wait = (ms: number, isFinal = false): Promise<Settled> =>
      settle(this.watch, { look: () => source.look(), graceMs: ms, final: isFinal, signal });
    const moved = async (step: () => boolean): Promise<boolean> => {
      this.watch.act('scroll');
      if (this.isStalled || !step()) return false;
      await this.watch.drawn();
      return true;
    };

    // An input is recorded only if the scroller can move, since the last one's long timers are then no longer awaited.
    const stepped = async (limit?: number, leap?: boolean): Promise<boolean> =>
      scroller.hasRoom(limit) && moved(() => scroller.step(limit, leap));

    // The last row stays in view until the list has had time to draw more, or a slow virtual list would skip rows.
    const lastTop = source.topOf();
    while (!source.look().ready && lastTop !== undefined && (await stepped(lastTop)));
    // A debounced feed loads more only after scrolling stops, so pause here before scrolling on to the footer.
    const expectsRows = source.look().ready || this.hasUndrawnRoom(scroller);
    if (expectsRows || (scroller.hasRoom() && this.job.witness.profile.lazy !== false)) {
      const settled = await wait(expectsRows ? UNSEEN_MS : MOMENT_MS);
      if (settled !== 'nothing') return settled;
    }
    // A throttled handler may have dropped the last scroll. Going on from here would skip the rows that it did not draw.
    const hasBlankView = lastTop !== undefined && lastTop < scroller.position + scroller.height / 2;
    if (this.job.witness.profile.lazy && hasBlankView) {
      const nudge = (): boolean => scroller.moveTo(scroller.position + (scroller.hasRoom() ? NUDGE_PX : -NUDGE_PX));
      if ((await wait(MOMENT_MS)) === 'nothing') await moved(nudge);
      const settled = await wait(MOMENT_MS);
      if (settled !== 'nothing') return settled;
    }
    // In a frame as tall as its content, it is the page around it that has to move.
    if (window !== window.top) source.elements.at(-1)?.[0].scrollIntoView({ block: 'center', behavior: 'instant' });
    for (let steps = 0; !source.look().ready && (await stepped(Infinity, steps++ > 20)););
    if (!source.look().ready && !this.isStalled) scroller.step();
    const settled = await wait(graceMs, final);
    if (settled !== 'nothing' || !(this.job.witness.profile.lazy || final)) return settled;
    // A feed may miss reaching its end, while it is loading or on a busy machine. So scroll up and down once more.
    const end = scroller.position;
    // Above a tall footer, the list's end has long left the view.
    if (lastTop !== undefined && lastTop < end - scroller.height / 2) {
      await moved(() => scroller.moveTo(lastTop - scroller.height / 2));
      const again = await wait(MOMENT_MS, final);
      if (again !== 'nothing') return again;
    }
    await moved(() => scroller.moveTo(end - scroller.height));
    // Many observers read only the first of the entries that reach them together.
    await sleep(MOMENT_MS, signal);
    await moved(() => scroller.moveTo(end + scroller.height));
    return wait(MOMENT_MS, final);
  }

  private async gatherDrawn(signal: AbortSignal): Promise<boolean> {
    const { watch } = this;
    const version = watch.version;
    await this.watch.drawn();
    if (version === watch.version && !mayChangeRows(watch.timeline.state, watch.timeline.clock.now())) return false;
    await this.settleDrawing(signal, version !== watch.version);
    const drawn = await this.gather(signal);
    if (drawn) this.job.witness.observe({ lazy: true });
    return drawn;
  }

  private async settleDrawing(signal: AbortSignal, isDrawn = false): Promise<void> {
    const look = (): Sight => ({ ...this.source.look(), ready: true });
    await settle(this.watch, { look, graceMs: MOMENT_MS, isDrawn, signal });
  }

  /** A virtual list keeps room for the rows that it has not drawn. */
  private hasUndrawnRoom(scroller: Scroller): boolean {
    const last = this.source.elements.at(-1)?.at(-1);
    const parent = last && parentOf(last);
    const holder = parent && (parentOf(parent)?.childElementCount === 1 ? parentOf(parent) : parent);
    if (!last || !holder || this.job.witness.profile.lazy === false) return false;
    return holder.getBoundingClientRect().bottom - last.getBoundingClientRect().bottom > scroller.height;
  }

  private scroller(): Scroller {
    const { next } = this.job.page;
    const pane = typeof next === 'object' && 'scroll' in next && next.scroll !== true && next.scroll;
    const first = this.source.elements[0]?.[0];
    return Scroller.around((pane && selectElements(document, pane)[0]) || (first && parentOf(first)) || undefined);
  }
}
