import { nextId, patch, report } from './patch';

// Shorter timers end within the quiet period of `settle`. Longer ones are time-outs, and draw no rows.
const MIN_MS = 25;
const MAX_MS = 5000;

/** Reports the timers that may be about to draw rows: debounces, animations, staged rendering. */
export function watchTimers(signal: AbortSignal): void {
  const pending = new Map<unknown, number>();
  const plainTimeout = window.setTimeout.bind(window);
  let firing: number | undefined;

  const end = (handle: unknown, cancelled?: true): void => {
    const id = pending.get(handle);
    if (id === undefined) return;
    pending.delete(handle);
    report({ type: 'end', id, cancelled });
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
      end(handle, true);
      return call(handle);
    });
  }
}
