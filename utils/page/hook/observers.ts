import { patch } from './patch';

interface Kinds {
  IntersectionObserver: { observer: IntersectionObserver; entry: IntersectionObserverEntry };
  ResizeObserver: { observer: ResizeObserver; entry: ResizeObserverEntry };
}

interface Tracked<Entry> {
  /** Each target, with the state that the page was last told of and whether the browser told it. */
  targets: Map<Element, { state: string; isNative: boolean } | undefined>;
  /** Calls the page's callback with those of the entries that are news to it. */
  deliver(entries: Entry[]): void;
}

/** An error in one of the page's callbacks must not keep the others from running. */
export function guarded(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}

/** Keeps account of what the page's observers of one kind watch. Gives those that watch anything. */
export function trackObservers<Name extends keyof Kinds>(
  name: Name,
  stateOf: (entry: Kinds[Name]['entry'], observer: Kinds[Name]['observer']) => string,
  onObserve: () => void,
  signal: AbortSignal,
): Map<Kinds[Name]['observer'], Tracked<Kinds[Name]['entry']>> {
  type Observer = Kinds[Name]['observer'];
  type Entry = Kinds[Name]['entry'];
  const all = new WeakMap<Observer, Tracked<Entry>>();
  const active = new Map<Observer, Tracked<Entry>>();
  const original = window[name];

  const wrapped = new Proxy(original, {
    construct(target, [callback, options], newTarget) {
      if (signal.aborted || typeof callback !== 'function')
        return Reflect.construct(target, [callback, options], newTarget);
      const targets: Tracked<Entry>['targets'] = new Map();
      // Once the tab is shown, the browser reports again what the page has been told meanwhile.
      function deliver(entries: Entry[], isNative = false): void {
        const news = entries.filter((entry) => {
          const told = targets.get(entry.target);
          const state = stateOf(entry, observer);
          if (targets.has(entry.target)) targets.set(entry.target, { state, isNative: isNative && !signal.aborted });
          return told?.state !== state || (isNative && (told.isNative || signal.aborted));
        });
        if (news.length) callback.call(observer, news, observer);
      }
      const onEntries = (entries: Entry[]): void => deliver(entries, true);
      const observer = Reflect.construct(target, [onEntries, options], newTarget) as Observer;
      all.set(observer, { targets, deliver });
      return observer;
    },
  });
  window[name] = wrapped;
  signal.addEventListener('abort', () => {
    if (window[name] === wrapped) window[name] = original;
    active.clear();
  });

  const prototype = original.prototype as Observer;
  patch(prototype, 'observe', signal, (call, args, observer) => {
    call(...args);
    const tracked = all.get(observer);
    const target = args[0] as Element;
    if (!tracked || tracked.targets.has(target)) return;
    tracked.targets.set(target, undefined);
    active.set(observer, tracked);
    onObserve();
  });
  for (const method of ['unobserve', 'disconnect'] as const) {
    patch(prototype, method, signal, (call, args, observer) => {
      call(...args);
      const targets = all.get(observer)?.targets;
      if (method === 'disconnect') targets?.clear();
      else targets?.delete(args[0] as Element);
      if (!targets?.size) active.delete(observer);
    });
  }
  return active;
}
