import type { Work } from '../../model/timeline/events';
import { HOOK_REPORT, type HookReport } from './events';

type Method = (...args: never[]) => unknown;

let lastId = 0;
export const nextId = (): number => ++lastId;

export function report(event: HookReport): void {
  document.dispatchEvent(new CustomEvent(HOOK_REPORT, { detail: JSON.stringify(event) }));
}

/** Reports work that is no request and no timer. Without `done`, it lasts until the id that this gives is ended. */
export function track(kind: Work['kind'], name: string, done?: Promise<unknown>): number {
  const id = nextId();
  const end = (): void => report({ type: 'end', id });
  report({ type: 'begin', id, work: { kind, key: `${kind} ${name.slice(0, 60)}`, name: name.slice(0, 60) } });
  done?.then(end, end);
  return id;
}

type Wrap<Owner> = (call: (...args: unknown[]) => unknown, args: unknown[], self: Owner) => unknown;

const wrapUntil = <Owner>(signal: AbortSignal, original: Method, wrap: Wrap<Owner>): Method =>
  new Proxy(original, {
    apply: (target, self: Owner, args: unknown[]) =>
      signal.aborted
        ? Reflect.apply(target, self, args)
        : wrap((...given) => Reflect.apply(target, self, given), args, self),
  });

/** Wraps a method until the signal aborts. If the page has wrapped it again by then, ours stays and passes through. */
export function patch<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  signal: AbortSignal,
  wrap: Wrap<Owner>,
): void {
  const original = owner[name] as Method;
  const wrapped = wrapUntil(signal, original, wrap);
  owner[name] = wrapped as Owner[Name];
  signal.addEventListener('abort', () => {
    if (owner[name] === wrapped) owner[name] = original as Owner[Name];
  });
}

const patchAccessor =
  (kind: 'get' | 'set') =>
  <Owner>(owner: Owner, name: keyof Owner, signal: AbortSignal, wrap: Wrap<Owner>): void => {
    const accessor = (): Method | undefined => Object.getOwnPropertyDescriptor(owner, name)?.[kind];
    const original = accessor();
    if (!original) return;
    const wrapped = wrapUntil(signal, original, wrap);
    Reflect.defineProperty(owner as object, name, { [kind]: wrapped });
    signal.addEventListener('abort', () => {
      if (accessor() === wrapped) Reflect.defineProperty(owner as object, name, { [kind]: original });
    });
  };

/** The same for the getter and the setter of a property. */
export const patchGetter = patchAccessor('get');
export const patchSetter = patchAccessor('set');
