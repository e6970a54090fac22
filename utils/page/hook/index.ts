import { parseUrl } from '../../core/urls';
import { silenceDialogs } from './dialogs';
import { drivenTest } from './driven';
import { HOOK_CATCH_WINDOWS, HOOK_CLICK, HOOK_ORDER, type HookOrder } from './events';
import { keepAwake } from './hidden-tab';
import { patch } from './patch';
import { watchRequests } from './requests';
import { watchTimers } from './timers';

/**
 * Runs in the page's own world, from its first moment, to report what the page is waiting for.
 * It only watches until told that a run drives this tab, and removes itself when told that none does.
 * False if the page has one already.
 */
export function installHook(): boolean {
  if (!document.dispatchEvent(new CustomEvent(HOOK_ORDER, { cancelable: true }))) return false;
  const installed = new AbortController();
  const { signal } = installed;
  let driven = false;
  let catchesWindows = false;

  function handleOrder(event: Event): void {
    // Tells a second copy that one is already here.
    event.preventDefault();
    const order = (event as CustomEvent<HookOrder | null>).detail;
    if (order === 'release') installed.abort();
    if (order !== 'drive' || driven) return;
    driven = true;
    // A page of this site that a press would open in a window is loaded here, where it can be read.
    patch(window, 'open', signal, (call, args) => {
      const url = args[0] ? parseUrl(String(args[0]), document.baseURI) : undefined;
      const namesFrame =
        Boolean(args[1]) &&
        [...document.getElementsByName(String(args[1]))].some((one) => one.matches('iframe, frame'));
      // A window that is opened blank gets its address afterwards, through what is returned.
      if (catchesWindows && !namesFrame && !navigator.userActivation.isActive)
        return url && url.href !== 'about:blank' ? call(url.href, '_self') : window;
      const isOurs = window.event?.isTrusted === false && url?.origin === location.origin;
      return isOurs && (args[1] || '_blank') === '_blank' ? call(url.href, '_self') : call(...args);
    });
  }

  const isDriven = drivenTest(() => driven, signal);
  silenceDialogs(isDriven, signal);
  keepAwake(isDriven, signal);
  watchRequests(signal);
  watchTimers(signal);
  document.addEventListener(HOOK_CATCH_WINDOWS, () => (catchesWindows = true), { signal });
  document.addEventListener(HOOK_ORDER, handleOrder, { signal });
  window.addEventListener(
    HOOK_CLICK,
    (event) => {
      event.preventDefault();
      (event.composedPath()[0] as HTMLElement).click();
    },
    { signal, capture: true },
  );
  return true;
}
