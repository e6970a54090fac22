import { parentOf } from '../../dom/tree';

// `disabled:opacity-50` and `hide-if-disabled` only say how the state would look.
const DISABLED_NAME = /^(?!.*(?:[:[]|(?:not|if|when)[-_])).*(?:disabled?|unavailable|deactivated)(?:$|[-_])/i;
// On a page number, "inactive" means that it is not the current page.
const INACTIVE_NAME = /inactive$/i;
const MAX_WRAPPERS = 2;

function saysDisabled(element: Element): boolean {
  if (element.hasAttribute('disabled') || element.hasAttribute('inert')) return true;
  if (element.getAttribute('aria-disabled') === 'true') return true;
  if (/^(?:true)?$/.test(element.getAttribute('data-disabled') ?? 'false')) return true;
  const names = [...element.classList];
  if (names.some((name) => DISABLED_NAME.test(name) || name === 'pointer-events-none')) return true;
  return names.some((name) => INACTIVE_NAME.test(name)) && !/\d/.test(element.textContent ?? '');
}

/** A control and the elements around it that hold nothing else but icons. */
export function withWrappers(control: Element): Element[] {
  const layers = [control];
  const text = control.textContent?.trim();
  for (let at = parentOf(control); at && layers.length <= MAX_WRAPPERS; at = parentOf(at)) {
    const holdsMore =
      at.childElementCount > 1 &&
      (!text ||
        at.childElementCount > 3 ||
        at.querySelectorAll('a, button').length > 1 ||
        at.textContent?.trim() !== text);
    if (holdsMore) break;
    layers.push(at);
  }
  return layers;
}

function looksDisabled(element: Element): boolean {
  const { defaultView: view, body } = element.ownerDocument;
  if (!view) return false;
  const { cursor, pointerEvents } = view.getComputedStyle(element);
  // An open dialog may set `pointer-events: none` on the whole page, which disables no control in particular.
  return cursor === 'not-allowed' || (pointerEvents === 'none' && view.getComputedStyle(body).pointerEvents !== 'none');
}

/** Whether a control is switched off, by its own markup or style or by those of the item that wraps it. */
export const isDisabled = (element: Element): boolean =>
  withWrappers(element).some(saysDisabled) || element.matches(':disabled') || looksDisabled(element);
