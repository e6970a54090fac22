import { shadowOf } from '../../document/dom/tree';

/** The element that has the keyboard, inside any shadow roots. */
export function focused(): Element | null {
  let element = document.activeElement;
  for (let inner = element; inner; inner = (shadowOf(inner) as ShadowRoot | null)?.activeElement ?? null) {
    element = inner;
  }
  return element;
}

function announce(element: Element | null, names: [plain: string, bubbling: string]): void {
  names.forEach((name, i) => element?.dispatchEvent(new FocusEvent(name, { bubbles: i > 0, composed: true })));
}

/** A window in the background sends no focus events, and forms often take a value only when its field is left. */
export function moveFocus(to: HTMLElement | null): void {
  const from = focused();
  if (from === to) return;
  let heard = false;
  const listening = new AbortController();
  for (const [element, name] of [[from, 'blur'] as const, [to, 'focus'] as const]) {
    element?.addEventListener(name, () => (heard = true), { signal: listening.signal });
  }
  if (to) to.focus({ preventScroll: true });
  else (from as HTMLElement | null)?.blur?.();
  listening.abort();
  if (heard || focused() === from) return;
  if (from !== document.body) announce(from, ['blur', 'focusout']);
  announce(to, ['focus', 'focusin']);
}
