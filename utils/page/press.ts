import { drawnChildren } from '../dom/tree';
import { HOOK_CLICK } from './hook/events';

const PRESSABLE = 'a[href], button, input, summary, label, [onclick], [role="button"]';

function fire(element: Element, names: string[]): void {
  const { left, top, width, height } = element.getBoundingClientRect();
  for (const name of names) {
    const init: PointerEventInit = {
      bubbles: !name.endsWith('enter'),
      cancelable: true,
      composed: true,
      view: window,
      clientX: left + width / 2,
      clientY: top + height / 2,
      buttons: name.endsWith('down') ? 1 : 0,
      detail: /down|up|click/.test(name) ? 1 : 0,
      pointerId: 1,
      pointerType: 'mouse',
      isPrimary: true,
    };
    element.dispatchEvent(name.startsWith('mouse') ? new MouseEvent(name, init) : new PointerEvent(name, init));
  }
}

export function hover(element: Element): void {
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  fire(element, ['pointerover', 'pointerenter', 'mouseover', 'mouseenter', 'pointermove', 'mousemove']);
}

/** A pointer lands on the innermost element, and the event rises from there through any wrapper. */
function landingPlace(element: Element): Element {
  const children = element.matches(PRESSABLE)
    ? []
    : drawnChildren(element).filter((child) => child.localName !== 'style');
  const pressable = children.filter((child) => child.matches(PRESSABLE));
  const only = pressable.length === 1 ? pressable[0] : children.length === 1 ? children[0] : undefined;
  return only instanceof HTMLElement ? landingPlace(only) : element;
}

/** Sends all that a mouse sends, since some controls ignore a bare click. */
export function press(control: Element): void {
  // A page may name its next one only in its head, where there is nothing to press.
  if (control instanceof HTMLLinkElement) return location.assign(control.href);
  const element = landingPlace(control);
  const link = element.closest('a');
  if (link?.target === '_blank') link.target = '_self';
  hover(element);
  fire(element, ['pointerdown', 'mousedown', 'pointerup', 'mouseup']);
  // A `javascript:` link runs only when the page's own world clicks it.
  const byPage = /^\s*javascript:/i.test(link?.getAttribute('href') ?? '');
  const taken = byPage && !element.dispatchEvent(new Event(HOOK_CLICK, { composed: true, cancelable: true }));
  if (!taken) fire(element, ['click']);
}
