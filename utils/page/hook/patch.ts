import { HOOK_REPORT, type HookReport } from './events';

type Method = (...args: never[]) => unknown;

let lastId = 0;
export const nextId = (): number => ++lastId;

export function report(event: HookReport): void {
  document.dispatchEvent(new CustomEvent(HOOK_REPORT, { detail: JSON.stringify(event) }));
}

/** Wraps a method until the signal aborts. If the page has wrapped it again by then, ours stays and passes through. */
export function patch<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  signal: AbortSignal,
  wrap: (call: (...args: unknown[]) => unknown, args: unknown[], self: Owner) => unknown,
): void {
  const original = owner[name] as Method;
  const wrapped = new Proxy(original, {
    apply: (target, self: Owner, args: unknown[]) =>
      signal.aborted
        ? Reflect.apply(target, self, args)
        : wrap((...given) => Reflect.apply(target, self, given), args, self),
  });
  owner[name] = wrapped as Owner[Name];
  signal.addEventListener('abort', () => {
    if (owner[name] === wrapped) owner[name] = original as Owner[Name];
  });
}
