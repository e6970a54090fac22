import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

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
  useLayoutEffect(() => {
    if (wasOpen.current && !isOpen && isFocusLost()) opener.current?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);
}

/** Sends the focus to `home` when the focused control goes away: any on the page, or only one inside `home`. */
export function useKeptFocus(home: RefObject<HTMLElement | null>, scope: 'page' | 'inside' = 'page'): void {
  useLayoutEffect(() => {
    const unmounted = new AbortController();
    const { signal } = unmounted;
    let wasInside = false;
    const note = ({ target }: Event): unknown => (wasInside = Boolean(home.current?.contains(target as Node)));
    document.addEventListener('focusin', note, { signal });
    keepFocus(() => (scope === 'page' || wasInside ? home.current : undefined), signal);
    return () => unmounted.abort();
  }, []);
}
