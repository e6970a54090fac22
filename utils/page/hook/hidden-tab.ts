// A hidden tab gets no frames, and so no scroll events, observer callbacks or ends of animations. While a run drives
// it, the content script passes on the worker's ticks, and each tick does here what a frame would do.
import { EFFECT_MS } from '../../model/timeline/durations';
import { watchAnimations } from './animations';
import { backUpTimers } from './backup-timers';
import { HOOK_TICK } from './events';
import { backUpIntersections } from './intersections';
import { guarded } from './observers';
import { patch, patchGetter } from './patch';
import { backUpResizes } from './resizes';
import { backUpScrolls } from './scrolls';

// How long an idle callback is told that it has.
const IDLE_SLICE_MS = 10;

type Waiting = Map<number, { run: (argument: unknown) => void; callback: unknown }>;

/** Returns a function that runs the callbacks that are waiting for a frame, or for idle time. */
function backUpRequests(
  request: 'requestAnimationFrame' | 'requestIdleCallback',
  cancel: 'cancelAnimationFrame' | 'cancelIdleCallback',
  signal: AbortSignal,
  waiting: Waiting = new Map(),
): (argument: unknown) => void {
  const cancelNative = window[cancel].bind(window);
  patch(window, request, signal, (call, [callback, ...rest]) => {
    if (typeof callback !== 'function') return call(callback, ...rest);
    const run = (argument: unknown): void => {
      waiting.delete(handle);
      callback(argument);
    };
    const handle = call(run, ...rest) as number;
    waiting.set(handle, { run, callback });
    return handle;
  });
  patch(window, cancel, signal, (call, [handle]) => {
    waiting.delete(Number(handle));
    return call(handle);
  });
  return (argument) => {
    for (const handle of [...waiting.keys()]) {
      cancelNative(handle);
      guarded(() => waiting.get(handle)?.run(argument));
    }
  };
}

/** Makes a driven page work while its tab is hidden, covered or minimised. */
export function keepAwake(isDriven: () => boolean, signal: AbortSignal): void {
  const readHidden = Object.getOwnPropertyDescriptor(Document.prototype, 'hidden')?.get;
  const isNeeded = (): boolean => Boolean(readHidden?.call(document)) && isDriven();
  let wasToldHidden = false;
  let layoutDueAt = 0;
  const noteChange = (): void => void (layoutDueAt = 0);
  const changes = new MutationObserver(noteChange);
  signal.addEventListener('abort', () => changes.disconnect());

  // Many pages put off their requests until they are visible.
  for (const [name, visible] of [
    ['hidden', false],
    ['visibilityState', 'visible'],
  ] as const) {
    patchGetter(Document.prototype, name, signal, (call) => {
      const value = isDriven() ? visible : call();
      wasToldHidden ||= value !== visible;
      return value;
    });
  }
  const waitingForFrame: Waiting = new Map();
  const endAnimations = watchAnimations(() => [...waitingForFrame.values()].map(({ callback }) => callback), signal);
  const runTimers = backUpTimers(isNeeded, signal);
  const sendScrolls = backUpScrolls(isNeeded, signal);
  const runFrame = backUpRequests('requestAnimationFrame', 'cancelAnimationFrame', signal, waitingForFrame);
  const runIdle = backUpRequests('requestIdleCallback', 'cancelIdleCallback', signal);
  const tellResizes = backUpResizes(noteChange, signal);
  const tellIntersections = backUpIntersections(noteChange, signal);

  function tick(): void {
    if (!isNeeded()) return;
    if (wasToldHidden) document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
    wasToldHidden = false;
    runTimers();
    if (sendScrolls()) noteChange();
    runFrame(performance.now());
    if (changes.takeRecords().length) noteChange();
    // A picture or a style sheet that arrives changes the layout, and not the DOM.
    if (performance.now() >= layoutDueAt && document.body) {
      layoutDueAt = performance.now() + EFFECT_MS;
      changes.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
      endAnimations();
      tellResizes();
      tellIntersections();
    }
    const idleUntil = performance.now() + IDLE_SLICE_MS;
    runIdle({ didTimeout: false, timeRemaining: () => Math.max(0, idleUntil - performance.now()) });
  }
  document.addEventListener(HOOK_TICK, tick, { signal });
}
