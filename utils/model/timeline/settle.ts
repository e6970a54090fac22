import type { Blocker, WaitReport } from '../reading/waits';
import { awaitsHint, blockers, needOf, quietAt } from './blockers';
import { DEADLINE_MS, EFFECT_MS, FRAME_MS, MOMENT_MS, UNLIKELY_MS } from './durations';
import type { Hint, Sight, Surroundings, Wait } from './events';
import type { Timeline } from './timeline';

const MAX_NAMED = 20;
// Page time all but stands still in a frozen page, and the worker gives up on a call soon after this many deadlines.
const MAX_REAL_DEADLINES = 4;
const POLLED: Blocker['kind'][] = ['script', 'spinner', 'animation'];

export type Settled = WaitReport['outcome'];

/** What a wait needs of a page. Tests have one that is made up. */
export interface Watched {
  readonly timeline: Timeline;
  /** Rises with every change to the DOM. */
  readonly version: number;
  /** Rises with that, and with all else that a look could see. */
  readonly news: number;
  surroundings(): Surroundings;
  /** Records the work that has to be asked after, since nothing reports it. */
  poll(): Promise<void>;
  askForFrame(): void;
  /** Sleeps until something happens, for `ms` at most. Gives how much longer it took. */
  sleep(ms: number, signal: AbortSignal): Promise<number>;
  /** Hears what holds a wait as it goes, and how it ended. */
  readonly reports: { onHeld(held: Blocker[], waitedMs: number): void; onWaited(report: WaitReport): void };
}

export interface Watching extends Wait {
  look: () => Sight;
  signal: AbortSignal;
}

/** Looks at the page as often as it can afford. */
class Looker {
  private last = { news: -1, at: 0, costMs: 0 };

  constructor(
    private readonly page: Watched,
    private readonly look: () => Sight,
  ) {}

  get isBehind(): boolean {
    return this.last.news !== this.page.news;
  }

  /** A look at a large page takes time, which must leave the page most of the processor. */
  get isDue(): boolean {
    const { at, costMs } = this.last;
    return this.page.timeline.clock.realTime() - at >= (this.isBehind ? costMs * 2 : Math.max(EFFECT_MS, costMs * 5));
  }

  lookNow(): void {
    const { timeline, news } = this.page;
    const startedAt = timeline.clock.realTime();
    const surroundings = this.page.surroundings();
    const isUnreadable = (hint: Hint): boolean =>
      (hint.kind === 'style-sheet' || hint.name === 'markup') && awaitsHint(hint, timeline.state, timeline.clock.now());
    timeline.record({
      type: 'look',
      surroundings,
      sight: surroundings.hints.some(isUnreadable) ? undefined : this.look(),
    });
    const at = timeline.clock.realTime();
    this.last = { news, at, costMs: at - startedAt };
  }
}

/** Waits until nothing holds the page: its content is ready and complete, or it is idle without any. */
export async function settle(page: Watched, { look, signal, ...wait }: Watching): Promise<Settled> {
  const { timeline } = page;
  const { clock, state } = timeline;
  const looker = new Looker(page, look);
  const heldBy = new Map<string, WaitReport['heldBy'][number]>();
  const startedAt = clock.realTime();
  let [lagMs, polledAt, isChecked] = [0, 0, false];

  function finish(outcome: Settled, open?: Blocker[]): Settled {
    if (!open) timeline.record({ type: 'settled' });
    const longest = [...heldBy.values()].sort((a, b) => b.ms - a.ms).slice(0, MAX_NAMED);
    const ms = Math.round(clock.realTime() - startedAt);
    page.reports.onWaited({ outcome, ms, lagMs: Math.round(lagMs), heldBy: longest, open: open?.slice(0, MAX_NAMED) });
    return outcome;
  }

  timeline.record({ type: 'wait', wait });
  for (;;) {
    signal.throwIfAborted();
    if (looker.isDue) looker.lookNow();
    const now = clock.now();
    const held = blockers(state, now);
    const { sight, surroundings } = state.wait;

    if (!held.length) {
      const isStill = surroundings?.isStatic && !state.hasBeenActive;
      if (isChecked || isStill) {
        const stuck = wait.final ? sight?.hints?.filter(({ forbidsEnd }) => forbidsEnd) : undefined;
        if (stuck?.length)
          return finish(
            'timeout',
            stuck.map(({ kind, name }) => ({ kind, name })),
          );
        return finish(sight?.ready ? 'ready' : 'nothing');
      }
      // Rows that scrolling has drawn are looked at again before their page is left.
      const isMidScroll = state.episode.action === 'scroll' && needOf(state, now) === 'confirm';
      if (!isMidScroll) await page.poll();
      // No observer sees rows that are drawn in a shadow root, so "nothing" always takes a fresh look.
      if (looker.isBehind || !sight?.ready) looker.lookNow();
      [isChecked, polledAt] = [true, now];
      continue;
    }

    isChecked = false;
    const sleptAt = clock.realTime();
    const isOverdue =
      now - state.wait.startedAt > DEADLINE_MS || sleptAt - startedAt > DEADLINE_MS * MAX_REAL_DEADLINES;
    if (isOverdue) return finish('timeout', held);
    page.reports.onHeld(held.slice(0, MAX_NAMED), sleptAt - startedAt);
    if (held.some(({ kind }) => kind === 'frame')) page.askForFrame();
    if (held.some(({ kind }) => POLLED.includes(kind)) && now - polledAt >= MOMENT_MS) {
      polledAt = now;
      await page.poll();
    }
    // A short pause takes at least two turns of the event loop, so that one stall cannot use it up.
    const remainingMs = quietAt(state) - now;
    const isPausing = remainingMs > 0 && remainingMs < MOMENT_MS;
    lagMs += await page.sleep(isPausing ? Math.min(Math.ceil(remainingMs), FRAME_MS) : MOMENT_MS, signal);
    const ms = Math.round(clock.realTime() - sleptAt);
    for (const [key, one] of new Map(held.map((one) => [`${one.kind} ${one.name}`, one]))) {
      heldBy.set(key, { ...one, ms: (heldBy.get(key)?.ms ?? 0) + ms });
    }
  }
}

/** Waits for something to appear, for as long as the page is doing anything that could bring it. */
export async function waitFor<T>(
  page: Watched,
  find: () => T | null | undefined,
  graceMs: number,
  signal: AbortSignal,
): Promise<T | null> {
  const present = find();
  if (present) return present;
  const found = new AbortController();
  const look = (): Sight => {
    if (find()) found.abort();
    return { signature: '', ready: false, hasList: true };
  };
  try {
    await settle(page, { look, graceMs, seeksElement: true, signal: AbortSignal.any([signal, found.signal]) });
  } catch (error) {
    if (!found.signal.aborted) throw error;
  }
  return find() ?? null;
}

/** Waits until the page has done what an input set off. */
export async function calm(page: Watched, signal: AbortSignal): Promise<void> {
  const look = (): Sight => ({ signature: String(page.version), ready: false, hasList: true });
  await settle(page, { look, graceMs: MOMENT_MS, maxChangingMs: UNLIKELY_MS, signal });
}
