import { isHidden } from '../../document/dom/tree';
import type { Action, Need } from './activity';
import { ContentMonitor, TICK_MS } from './content-monitor';
import { navigationTiming } from './document';
import { isInterstitial } from './refresh';
import { isStatic, type PageWatch } from './watch';

export interface Snapshot {
  /** Changes whenever the watched content does. */
  signature: string;
  /** There is something new and real to read. */
  ready: boolean;
  /** Real records are on screen, new or not. */
  hasList: boolean;
  /** Placeholders or a busy mark say that more is coming. */
  loading?: boolean;
  /** Records are there, but parts of them are placeholders. */
  unfinished?: boolean;
  /** Rows that scrolling drew look as if a timer may still fill them in. */
  hasStandIns?: boolean;
  /** Something is known to be on its way, though the page looks idle: a pushed value, or another page. */
  pending?: boolean;
  /** Set when there are only placeholders: `loading` if they are marked as loading, `blank` if they are just empty. */
  placeholders?: 'blank' | 'loading';
  /** How many real records are on screen that the page before did not have. */
  progress?: number;
  /** The versions of the records on screen that are yet to be read as they are, in order. Unset while some are placeholders. */
  unread?: string[];
}

export interface Wait {
  look: () => Snapshot;
  /** How long the page must be idle before "nothing" is the answer. */
  graceMs: number;
  /** "Nothing" ends the list, so it takes more evidence. */
  final?: boolean;
  /** How long changes alone may keep the page from counting as settled. */
  maxChangingMs?: number;
  /** The page has had its frames since the action, so the quiet period counts from the last thing that it did. */
  isDrawn?: boolean;
  signal: AbortSignal;
}

export type Settled = 'ready' | 'nothing' | 'timeout';

export const DEADLINE_MS = 30_000;
// Tickers and countdowns never stop changing, so changes alone delay settling only this long after the last request.
const MAX_CHANGING_MS = 2500;
const LOAD_EVENT_MS = 1500;
const LOADING_MARK_MS = 1500;
const SPINNER_MS = 5000;
// How long placeholders are waited on. Their rows may come from a worker or a socket, which cannot be watched.
const PLACEHOLDERS_MS = 10_000;
const CALM_MS = 60;
const MIN_TICK_MS = 4;

export const SPINNERS =
  '[aria-busy="true"], [role="progressbar"]:not([aria-valuenow]), [class*="spinner" i], :not(img, body, html):is([class~="loading" i], [class~="loader" i])';

const spinners = (): Element[] => [...document.querySelectorAll(SPINNERS)].filter((element) => !isHidden(element));

/** The spinners that were visible before the last action. Only a new one means that rows are loading. */
let idleSpinners = new Set<Element>();
export function beforeAction(watch: PageWatch, action: Action = 'press'): void {
  idleSpinners = new Set(spinners());
  watch.activity.noteAction(action);
}

function isStillLoading(): boolean {
  // Firefox sizes a background tab only after a while, and until then nothing comes into view.
  if (window === top && !innerHeight && !isStatic()) return true;
  if (document.readyState !== 'interactive') return document.readyState === 'loading';
  const timing = navigationTiming();
  // Deferred scripts run before DOMContentLoaded. After it, only so long is given to pictures and async scripts.
  if (!timing?.domContentLoadedEventEnd) return true;
  return !isStatic() && performance.now() - timing.domContentLoadedEventEnd < LOAD_EVENT_MS;
}

/** Whether the page is doing anything that could change what was seen. */
function isBusy(watch: PageWatch, snapshot: Snapshot, { final }: Wait, waitedMs: number): boolean {
  if (watch.leavingSince !== undefined || isStillLoading() || snapshot.pending) return true;
  if (isInterstitial(watch.refreshHeader, () => !snapshot.hasList)) return true;
  const unfinished = Boolean(snapshot.unfinished) && waitedMs < PLACEHOLDERS_MS;
  const looksComplete = snapshot.ready && !snapshot.loading && !unfinished;
  const needWhileIncomplete: Need = final ? 'final' : 'await';
  const need = looksComplete ? 'confirm' : needWhileIncomplete;
  return watch.activity.isBusy(need, snapshot.hasList && !unfinished, waitedMs, snapshot.hasStandIns);
}

/** When a page that has been idle since `busyAt` will have been quiet for long enough. */
function quietAt(
  snapshot: Snapshot,
  monitor: ContentMonitor,
  { graceMs, maxChangingMs = MAX_CHANGING_MS }: Wait,
  busyAt: number,
): number {
  const pauseMs = Math.max(snapshot.ready ? monitor.quietMs : graceMs, snapshot.loading ? LOADING_MARK_MS : 0);
  const afterLastChange = Math.max(busyAt, monitor.changedAt) + pauseMs;
  return Math.min(afterLastChange, busyAt + Math.max(pauseMs, maxChangingMs));
}

/** Whether an idle page shows that rows are coming: by placeholders, or by a spinner that an action brought up. */
function announcesRows(snapshot: Snapshot, waitedMs: number): boolean {
  if (snapshot.placeholders && waitedMs < PLACEHOLDERS_MS) return true;
  return !snapshot.ready && waitedMs < SPINNER_MS && spinners().some((one) => !idleSpinners.has(one));
}

function outcomeOf(snapshot: Snapshot, { final }: Wait): Settled {
  if (final && snapshot.placeholders === 'loading') return 'timeout';
  return snapshot.ready ? 'ready' : 'nothing';
}

/**
 * Waits until the content is ready and has stopped changing, or until the page is idle without it.
 * The DOM observer, the page's requests and its timers all wake the loop.
 */
export async function settle(watch: PageWatch, wait: Wait): Promise<Settled> {
  const { activity } = watch;
  const startedAt = performance.now();
  let lastBusyAt = wait.isDrawn ? Math.max(watch.changedAt, activity.lastEndAt) : startedAt;
  const monitor = new ContentMonitor(watch, wait.look, lastBusyAt);
  let needsRecheck = false;

  for (;;) {
    wait.signal.throwIfAborted();
    const snapshot = monitor.lookIfDue();
    const now = performance.now();
    const waitedMs = now - startedAt;
    const isRecheck: boolean = needsRecheck;
    needsRecheck = false;
    let sleepMs = TICK_MS;

    // 1. Nothing is decided while the page is loading, or has requests or timers that could bring rows.
    const isIdle = snapshot !== undefined && !isBusy(watch, snapshot, wait, waitedMs);
    if (isIdle) {
      // 2. A page without scripts cannot change, unless a press has started an inline handler or a navigation.
      if (isStatic() && !activity.hasBeenActive) return snapshot.ready ? 'ready' : 'nothing';

      const remainingMs = quietAt(snapshot, monitor, wait, lastBusyAt) - now;
      if (remainingMs > 0 || monitor.isBehind) {
        // 3. The content has to stay unchanged for a while.
        sleepMs = Math.min(TICK_MS, Math.max(remainingMs, MIN_TICK_MS));
      } else if (!snapshot.ready && !isRecheck) {
        // 4. Before answering "nothing", look once more: the observer misses rows drawn in a shadow root.
        monitor.expire();
        needsRecheck = true;
        continue;
      } else if (!announcesRows(snapshot, waitedMs)) {
        // 5. No placeholder or spinner announces more rows, so the page has settled.
        activity.noteSettled(Boolean(snapshot.unread?.length));
        return outcomeOf(snapshot, wait);
      }
    }

    if (waitedMs > DEADLINE_MS) return 'timeout';
    await activity.notifier.wait(wait.signal, sleepMs);
    // The work that kept the page busy may have lasted for the whole sleep.
    if (!isIdle) lastBusyAt = performance.now();
  }
}

/** Waits for something to appear, for as long as the page is doing anything that could bring it. */
export async function waitFor<T>(
  watch: PageWatch,
  find: () => T | null | undefined,
  graceMs: number,
  signal: AbortSignal,
): Promise<T | null> {
  const present = find();
  if (present) return present;
  const found = new AbortController();
  const look = (): Snapshot => {
    if (find()) found.abort();
    return { signature: '', ready: false, hasList: true };
  };
  try {
    await settle(watch, { look, graceMs, signal: AbortSignal.any([signal, found.signal]) });
  } catch (error) {
    if (!found.signal.aborted) throw error;
  }
  return find() ?? null;
}

/** Waits until the page has done what an action set off. */
export async function calm(watch: PageWatch, signal: AbortSignal): Promise<void> {
  const look = (): Snapshot => ({ signature: String(watch.version), ready: false, hasList: true });
  await settle(watch, { look, graceMs: CALM_MS, maxChangingMs: 400, signal });
}
