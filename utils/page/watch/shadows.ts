import { browser } from 'wxt/browser';
import { useShadowOpener } from '../../document/dom/tree';

type InFirefox = Element & { openOrClosedShadowRoot: ShadowRoot | null };

/** Chrome's call is slow, and reading asks about an element many times. The answers last until the code next waits. */
let known: Map<Element, ShadowRoot | null> | undefined;

function inChrome(element: Element): ShadowRoot | null {
  if (!known) queueMicrotask(() => (known = undefined));
  known ??= new Map();
  if (!known.has(element)) known.set(element, browser.dom.openOrClosedShadowRoot(element as HTMLElement));
  return known.get(element) ?? null;
}

/** For content scripts, which alone may look into closed shadow roots. */
export function openClosedShadows(): void {
  useShadowOpener(import.meta.env.FIREFOX ? (element) => (element as InFirefox).openOrClosedShadowRoot : inChrome);
}
