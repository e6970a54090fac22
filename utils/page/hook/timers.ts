import { QUIET_MS, SLOW_MS } from '../../model/timeline/durations';
import { nextId, patch, report } from './patch';

/**
 * Reports the timers that may be about to draw rows: debounces, animations, staged rendering. Shorter ones end within
 * any quiet period, and longer ones are time-outs.
 */
export function watchTimers(signal: AbortSignal): void {
  const pending = new Map<unknown, number>();
  const plainTimeout = window.setTimeout.bind(window);
  let firings = 0;

  const end = (handle: unknown, isCancelled?: true): void => {
    const id = pending.get(handle);
    if (id === undefined) return;
    pending.delete(handle);
    report({ type: 'end', id, isCancelled });
  };

  for (const name of ['setTimeout', 'setInterval'] as const) {
    patch(window, name, signal, (call, [callback, delay, ...rest]) => {
      const delayMs = Number(delay);
      if (typeof callback !== 'function' || !(delayMs > QUIET_MS * 0.8 && delayMs < SLOW_MS)) {
        return call(callback, delay, ...rest);
      }
      const key = `timer ${delayMs} ${String(callback).length}`;
      const begin = (): void => {
        const id = nextId();
        pending.set(handle, id);
        report({ type: 'begin', id, work: { kind: 'timer', key, name: `${delayMs} ms`, delayMs } });
      };
      const fire = (...args: unknown[]): void => {
        // What its promises go on to do belongs to it too, so it has returned only at the next task.
        const firing = ++firings;
        plainTimeout(() => firing === firings && report({ type: 'return' }));
        end(handle);
        if (name === 'setInterval') begin();
        callback.apply(window, args);
      };
      const handle = call(fire, delay, ...rest);
      begin();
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
