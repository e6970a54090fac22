import { nextId, patch, report } from './patch';

// Shorter timers end within the quiet period of `settle`. Longer ones are time-outs, and draw no rows.
const MIN_MS = 25;
const MAX_MS = 5000;

/** Reports the timers that may be about to draw rows: debounces, animations, staged rendering. */
export function watchTimers(signal: AbortSignal): void {
  const pending = new Map<unknown, number>();
  const plainTimeout = window.setTimeout.bind(window);
  let firing: number | undefined;

  const end = (handle: unknown): void => {
    const id = pending.get(handle);
    if (id === undefined) return;
    pending.delete(handle);
    report({ type: 'end', id });
  };

  for (const name of ['setTimeout', 'setInterval'] as const) {
    patch(window, name, signal, (call, [callback, delay, ...rest]) => {
      const delayMs = Number(delay);
      if (typeof callback !== 'function' || !(delayMs >= MIN_MS && delayMs <= MAX_MS)) {
        return call(callback, delay, ...rest);
      }
      const fire = (...args: unknown[]): void => {
        firing = delayMs;
        plainTimeout(() => (firing = undefined));
        end(handle);
        if (name === 'setInterval') begin(true);
        callback.apply(window, args);
      };
      const handle = call(fire, delay, ...rest);
      const begin = (repeats: boolean): void => {
        const id = nextId();
        pending.set(handle, id);
        if (repeats) report({ type: 'cycle', id, delayMs });
        else report({ type: 'timer', id, key: `${delayMs} ${String(callback).length}`, delayMs });
      };
      begin(firing === delayMs);
      return handle;
    });
  }
  for (const name of ['clearTimeout', 'clearInterval'] as const) {
    patch(window, name, signal, (call, [handle]) => {
      end(handle);
      return call(handle);
    });
  }
}

/**
 * Hidden tabs get no animation frames, so each requested frame gets a fallback timer. See
 * https://developer.mozilla.org/en-US/docs/Web/API/Page_Visibility_API
 */
export function keepFramesComing(signal: AbortSignal): void {
  const fallbackTimers = new Map<unknown, number>();
  patch(window, 'requestAnimationFrame', signal, (call, [callback]) => {
    const handle = call(callback) as number;
    const draw = (): void => {
      cancelAnimationFrame(handle);
      (callback as FrameRequestCallback)(performance.now());
    };
    if (!document.hidden) return handle;
    fallbackTimers.set(handle, window.setTimeout(draw, MIN_MS));
    // Should the tab be shown first, the real frame does the work.
    call(() => {
      clearTimeout(fallbackTimers.get(handle));
      fallbackTimers.delete(handle);
    });
    return handle;
  });
  patch(window, 'cancelAnimationFrame', signal, (call, [handle]) => {
    clearTimeout(fallbackTimers.get(handle));
    fallbackTimers.delete(handle);
    return call(handle);
  });
}
