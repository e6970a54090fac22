import { HOOK_ORDER } from './events';
import { patch, patchSetter } from './patch';

/** The page's handlers still run, but none of their three ways to ask "Leave this page?" has an effect. */
function allowLeaving(isDriven: () => boolean, signal: AbortSignal): void {
  patch(Event.prototype, 'preventDefault', signal, (call, _, event) =>
    event.type === 'beforeunload' && isDriven() ? undefined : call(),
  );
  patchSetter(BeforeUnloadEvent.prototype, 'returnValue', signal, (call, args) =>
    isDriven() ? undefined : call(...args),
  );

  let wrapped: unknown;
  function dropHandlerResult(): void {
    if (!window.onbeforeunload || window.onbeforeunload === wrapped) return;
    patch(window, 'onbeforeunload', signal, (call, args) => {
      const question = call(...args);
      return isDriven() ? undefined : question;
    });
    wrapped = window.onbeforeunload;
  }
  window.addEventListener('beforeunload', dropHandlerResult, { signal, capture: true });
  // In a page that was there before the hook, the handler may run before that listener.
  document.addEventListener(HOOK_ORDER, dropHandlerResult, { signal });
}

/** A dialog would stop the page until someone answers. In a driven tab the answer is no, and other tabs keep theirs. */
export function silenceDialogs(isDriven: () => boolean, signal: AbortSignal): void {
  const answers = [
    ['alert', undefined],
    ['confirm', false],
    ['prompt', null],
    ['print', undefined],
  ] as const;
  for (const [name, answer] of answers) {
    patch(window, name, signal, (call, args) => (isDriven() ? answer : call(...args)));
  }
  allowLeaving(isDriven, signal);
}
