import { isHidden } from '../dom/tree';
import { navigationTiming } from './document';
import { isStatic, type PageWatch } from './watch';

export interface Sight {
  /** Changes whenever the watched content does. */
  signature: string;
  /** There is something new and real to read. */
  ready: boolean;
  /** Real records are on show, new or not. */
  hasList: boolean;
  /** Placeholders or a busy mark say that more is coming. */
  loading?: boolean;
  /** Records are there, but parts of them are placeholders. */
  unfinished?: boolean;
  /** There are placeholders and nothing else. `loading` ones say so themselves. */
  standIns?: 'blank' | 'loading';
  /** How many real records are on show that the page before did not have. */
  progress?: number;
}

export interface Wait {
  look: () => Sight;
  /** How long the page must be idle before "nothing" is the answer. */
  graceMs: number;
  /** "Nothing" ends the list, so it takes more evidence. */
  final?: boolean;
  /** How long changes alone may keep the page from counting as settled. */
  restlessMs?: number;
  signal: AbortSignal;
}

export type Settled = 'ready' | 'nothing' | 'timeout';

export const DEADLINE_MS = 30_000;
const QUIET_MS = 30;
const LONGEST_QUIET_MS = 800;
// Tickers and countdowns never rest. They hold a page only this long after its requests have ended.
const RESTLESS_MS = 2500;
const LOAD_EVENT_MS = 1500;
const LOADING_MARK_MS = 1500;
const SPINNER_MS = 5000;
// Rows may come by ways that cannot be watched: a worker, a push over a socket.
const STAND_INS_MS = 10_000;
const TICK_MS = 100;

const SPINNERS =
  '[aria-busy="true"], [role="progressbar"]:not([aria-valuenow]), [class*="spinner" i], :not(img, body, html):is([class~="loading" i], [class~="loader" i])';

const spinners = (): Element[] => [...document.querySelectorAll(SPINNERS)].filter((element) => !isHidden(element));

/** Notes the spinners on show, so that one that an action brings up can be told from one that is always there. */
let idleSpinners = new Set<Element>();
export function beforeAction(watch: PageWatch): void {
  idleSpinners = new Set(spinners());
  watch.activity.noteAction();
}

function isStillLoading(): boolean {
  if (document.readyState !== 'interactive') return document.readyState === 'loading';
  const timing = navigationTiming();
  // Deferred scripts run before DOMContentLoaded. After it, only so long is given to pictures and async scripts.
  if (!timing?.domContentLoadedEventEnd) return true;
  return !isStatic() && performance.now() - timing.domContentLoadedEventEnd < LOAD_EVENT_MS;
}

/**
 * Waits until the content is ready and has stopped changing, or until the page is idle without it.
 * The DOM observer, the page's requests and its timers all wake the loop.
 */
export async function settle(watch: PageWatch, wait: Wait): Promise<Settled> {
  const { look, graceMs, final, restlessMs = RESTLESS_MS, signal } = wait;
  const { activity } = watch;
  const startedAt = performance.now();
  let busyAt = startedAt;
  let changedAt = startedAt;
  let quietMs = QUIET_MS;
  let changes = 0;
  let sight: Sight | undefined;
  let hasLookedLast = false;
  let looked = { version: -1, at: 0, costMs: 0 };

  for (;;) {
    signal.throwIfAborted();
    let now = performance.now();
    const parsing = document.readyState === 'loading';
    const stale = looked.version !== watch.version || now - looked.at >= Math.max(TICK_MS, looked.costMs * 5);
    // Looking at a large page takes time, which must leave the page most of the processor.
    const deferred = stale && now - looked.at < looked.costMs * 2;
    if (!parsing && (!sight || (stale && !deferred))) {
      const before = sight;
      sight = look();
      if (sight.progress && sight.progress !== before?.progress) activity.cycles.noteProgress(before && looked.at);
      looked = { version: watch.version, at: performance.now(), costMs: performance.now() - now };
      if (before && before.signature !== sight.signature) {
        activity.noteChange();
        // Rows that arrive in steps set the pace: the pause must outlast a step.
        if (changes++ && before.ready) quietMs = Math.min(LONGEST_QUIET_MS, Math.max(quietMs, (now - changedAt) * 2));
        changedAt = now;
      }
      now = looked.at;
    }

    const waitedMs = now - startedAt;
    const unfinished = Boolean(sight?.unfinished) && waitedMs < STAND_INS_MS;
    const need = sight?.ready && !sight.loading && !unfinished ? 'confirm' : final ? 'final' : 'await';
    const leaving = watch.leavingSince !== undefined;
    const busy = !sight || leaving || isStillLoading() || activity.isBusy(need, sight.hasList && !unfinished, waitedMs);
    if (busy) busyAt = now;
    let dueMs = TICK_MS;
    if (sight && !busy) {
      if (isStatic()) return sight.ready ? 'ready' : 'nothing';
      const pauseMs = Math.max(sight.ready ? quietMs : graceMs, sight.loading ? LOADING_MARK_MS : 0);
      dueMs = Math.min(Math.max(busyAt, changedAt) + pauseMs, busyAt + Math.max(pauseMs, restlessMs)) - now;
      if (dueMs <= 0 && !deferred) {
        const spinning = !sight.ready && waitedMs < SPINNER_MS && spinners().some((one) => !idleSpinners.has(one));
        // Rows may have been drawn where no observer sees them, as in a shadow root, since the last look.
        if (!sight.ready && !hasLookedLast) {
          [hasLookedLast, looked] = [true, { ...looked, version: -1, costMs: 0 }];
          continue;
        }
        if (!spinning && !(sight.standIns && waitedMs < STAND_INS_MS)) {
          activity.noteSettled();
          if (final && sight.standIns === 'loading') return 'timeout';
          return sight.ready ? 'ready' : 'nothing';
        }
        dueMs = TICK_MS;
      }
    }
    if (waitedMs > DEADLINE_MS) return 'timeout';
    hasLookedLast = false;
    await activity.bell.wait(signal, Math.min(TICK_MS, Math.max(dueMs, 4)));
    // What ended just now kept the page busy until now.
    if (busy) busyAt = performance.now();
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
  const look = (): Sight => {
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
