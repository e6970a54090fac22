import { patch } from './patch';

interface Timer {
  run: () => void;
  dueAt: number;
  /** Set for an interval. */
  everyMs?: number;
  /** How many timers led to this one. */
  nesting: number;
}

// https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html#timer-initialisation-steps
const MAX_NESTING = 5;
const NESTED_MIN_MS = 4;

/**
 * A hidden tab runs its timers once a second, and after five minutes once a minute. This runs them on time while
 * `isNeeded`. Returns the function to call at each tick of a clock that the browser does not throttle.
 * https://developer.chrome.com/blog/timer-throttling-in-chrome-88
 */
export function backUpTimers(isNeeded: () => boolean, signal: AbortSignal): () => void {
  const timers = new Map<number, Timer>();
  const clear = clearTimeout.bind(globalThis);
  const { port1, port2 } = new MessageChannel();
  let nesting = 0;
  let isQueued = false;

  function fire(handle: number, timer: Timer): void {
    if (timer.everyMs === undefined) {
      timers.delete(handle);
      clear(handle);
    } else timer.dueAt = performance.now() + Math.max(timer.everyMs, NESTED_MIN_MS);
    nesting = timer.nesting;
    try {
      timer.run();
    } finally {
      // A loop that awaits each timer sets the next one in a microtask, which has to count as nested too.
      queueMicrotask(() => queueMicrotask(() => (nesting = 0)));
    }
  }

  // Messages are not throttled, and give each timer a task of its own.
  function runDue(): void {
    if (!isQueued) port2.postMessage(null);
    isQueued = true;
  }
  port1.onmessage = () => {
    isQueued = false;
    let first: [number, Timer] | undefined;
    for (const entry of timers) if (entry[1].dueAt < (first?.[1].dueAt ?? performance.now() + 1)) first = entry;
    if (!first) return;
    runDue();
    fire(...first);
  };
  signal.addEventListener('abort', () => port1.close());

  for (const name of ['setTimeout', 'setInterval'] as const) {
    patch(globalThis, name, signal, (call, [callback, delay, ...rest]) => {
      if (typeof callback !== 'function') return call(callback, delay, ...rest);
      const delayMs = Math.max(Number(delay) || 0, nesting >= MAX_NESTING ? NESTED_MIN_MS : 0);
      const timer: Timer = {
        run: () => callback.apply(globalThis, rest),
        dueAt: performance.now() + delayMs,
        everyMs: name === 'setInterval' ? delayMs : undefined,
        nesting: nesting + 1,
      };
      const isRoundDone = (): boolean => name === 'setInterval' && isNeeded() && performance.now() < timer.dueAt;
      const handle = call(() => isRoundDone() || fire(handle, timer), delay) as number;
      timers.set(handle, timer);
      if (delayMs < 1 && isNeeded()) runDue();
      return handle;
    });
  }
  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    patch(globalThis, name, signal, (call, [handle]) => {
      timers.delete(Number(handle));
      return call(handle);
    });
  }
  return runDue;
}
