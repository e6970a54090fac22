import { parentOf } from '../../dom/tree';

// `disabled:opacity-50` and `hide-if-disabled` only say how the state would look.
const DISABLED_NAME = /^(?!.*(?:[:[]|(?:not|if|when)[-_])).*(?:disabled?|unavailable|deactivated)(?:$|[-_])/i;
// On a page number, "inactive" means that it is not the current page.
const INACTIVE_NAME = /inactive$/i;
const MOST_WRAPPERS = 2;

function saysDisabled(element: Element): boolean {
  if (element.hasAttribute('disabled') || element.hasAttribute('inert')) return true;
  if (element.getAttribute('aria-disabled') === 'true') return true;
  if (/^(?:true)?$/.test(element.getAttribute('data-disabled') ?? 'false')) return true;
  const names = [...element.classList];
  if (names.some((name) => DISABLED_NAME.test(name) || name === 'pointer-events-none')) return true;
  return names.some((name) => INACTIVE_NAME.test(name)) && !/\d/.test(element.textContent ?? '');
}

/** Whether a control is switched off, by its own markup or by that of the item that wraps it. */
export function isDisabled(element: Element): boolean {
  let at: Element | null = element;
  for (let depth = 0; at && depth <= MOST_WRAPPERS; depth++) {
    if (saysDisabled(at)) return true;
    at = parentOf(at);
    if (at && at.childElementCount > 1) break;
  }
  if (element.matches(':disabled')) return true;
  const style = element.ownerDocument.defaultView?.getComputedStyle(element);
  return style?.cursor === 'not-allowed' || style?.pointerEvents === 'none';
}
