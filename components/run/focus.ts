import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

export const isFocusLost = (): boolean => !document.activeElement || document.activeElement === document.body;

/** A control that is removed or disabled drops the focus. This gives it back, or else to `fallback`. */
export function keepFocus(fallback: () => HTMLElement | null | undefined, signal: AbortSignal): void {
  let last = document.activeElement as HTMLElement | null;
  document.addEventListener('focusin', ({ target }) => (last = target as HTMLElement), { signal });
  const observer = new MutationObserver((changes) => {
    if (!last || !isFocusLost()) return;
    const wasSwitched = changes.some(({ type, target }) => type === 'attributes' && target === last);
    if (!last.isConnected) fallback()?.focus({ preventScroll: true });
    else if (wasSwitched) last.focus({ preventScroll: true });
  });
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** A dialog that is taken out of the page, and not closed, gives the focus back to nothing. */
export function useFocusAfter(isOpen: boolean, opener: RefObject<HTMLElement | null>): void {
  const wasOpen = useRef(false);
  useEffect(() => {
    if (wasOpen.current && !isOpen && isFocusLost()) opener.current?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);
}

/** Focuses an element as it appears, and again whenever the focused control goes away. */
export function useHomeFocus(home: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const unmounted = new AbortController();
    home.current?.focus({ preventScroll: true });
    keepFocus(() => home.current, unmounted.signal);
    return () => unmounted.abort();
  }, []);
}
