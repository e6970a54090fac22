import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

const CONTROLS = 'button, a[href], input:not([type=file]), select, textarea, summary, [tabindex="0"]';

/** A heading or a status that stands for its screen. */
const HOME = '[tabindex="-1"]';

export const isFocusLost = (): boolean => !document.activeElement || document.activeElement === document.body;

const canTakeFocus = (element: Element): boolean =>
  element.isConnected && !element.matches(':disabled, [inert] *') && element.checkVisibility();

function lineOf(element: Element): Element[] {
  const line = [element];
  for (let parent = element.parentElement; parent; parent = parent.parentElement) line.push(parent);
  return line;
}

/** The control itself if it is still there, or else one in the nearest part around it that is. */
function successorIn([control, ...around]: Element[]): Element | undefined {
  if (control && canTakeFocus(control)) return control;
  for (const part of around.filter(({ isConnected }) => isConnected)) {
    const home = part.matches(HOME) ? part : part.querySelector(HOME);
    if (home) return home;
    const controls = [...part.querySelectorAll(CONTROLS)].filter(canTakeFocus);
    // A key that is still held down must not press something harmful.
    const harmless = controls.filter((one) => !one.matches('.danger'));
    if (harmless.length) return harmless.find((one) => one.matches('.primary')) ?? harmless[0];
  }
  return undefined;
}

/** A control that is moved, removed or switched off drops the keyboard's focus. This hands it on. */
export function useKeptFocus(): void {
  useEffect(() => {
    const ended = new AbortController();
    const { signal } = ended;
    let line: Element[] = [];
    /** The control that had the focus when it was switched off for a while, and the one that stands in for it. */
    let away: { from: Element; to: Element } | undefined;

    function handOn(mutations: MutationRecord[]): void {
      if (away && document.activeElement === away.to && canTakeFocus(away.from)) (away.from as HTMLElement).focus();
      const [control] = line;
      const isDropped = isFocusLost() || document.activeElement === control;
      if (!control || !isDropped) return;
      const wasMoved = mutations.some(({ removedNodes }) => [...removedNodes].some((node) => node.contains(control)));
      const successor = (wasMoved || !canTakeFocus(control)) && successorIn(line);
      if (!successor) return;
      (successor as HTMLElement).focus({ preventScroll: successor !== control });
      away = successor !== control && control.isConnected ? { from: control, to: successor } : undefined;
    }

    function onFocus({ target }: Event): void {
      line = lineOf(target as Element);
      away = undefined;
    }
    addEventListener('focusin', onFocus, { signal });
    const observer = new MutationObserver(handOn);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled', 'inert'] });
    signal.addEventListener('abort', () => observer.disconnect());
    return () => ended.abort();
  }, []);
}

/** A dialog that is taken out of the page, and not closed, gives the focus back to nothing. */
export function useFocusAfter(isOpen: boolean, opener: RefObject<HTMLElement | null>): void {
  const wasOpen = useRef(false);
  useLayoutEffect(() => {
    if (wasOpen.current && !isOpen && isFocusLost()) opener.current?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);
}
