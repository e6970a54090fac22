import { isDangerous } from '../../document/detect/shared/danger';
import { drawnChildren, lineage } from '../../document/dom/tree';
import { HOOK_CLICK } from '../hook/events';
import { moveFocus } from './focus';

const PRESSABLE = 'a[href], button, input, summary, label, [onclick], [role="button"]';
export const FOCUSABLE = 'a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]';
export const SUBMITS = 'button:not([type]), [type="submit"], [type="image"]';

/** False if the page cancelled the last of the events. */
function fire(element: Element, names: string[]): boolean {
  const { left, top, width, height } = element.getBoundingClientRect();
  let allowed = true;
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
    // These do not bubble: a pointer enters each element around its target in turn.
    for (const target of name.endsWith('enter') ? [...lineage(element)].reverse() : [element]) {
      const Kind = name.startsWith('mouse') ? MouseEvent : PointerEvent;
      allowed = target.dispatchEvent(new Kind(name, init));
    }
  }
  return allowed;
}

/** A press on no control, which closes what is open. */
export const pressBeside = (ground: Element): void =>
  void fire(ground, ['pointerdown', 'mousedown', 'pointerup', 'mouseup']);

export function hover(element: Element): void {
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  fire(element, ['pointerover', 'pointerenter', 'mouseover', 'mouseenter', 'pointermove', 'mousemove']);
}

/** A pointer lands on the innermost element, and the event rises from there through any wrapper. */
export function innermostTarget(element: Element): Element {
  const children = element.matches(PRESSABLE)
    ? []
    : drawnChildren(element).filter((child) => child.localName !== 'style');
  const pressable = children.filter((child) => child.matches(PRESSABLE));
  const only = pressable.length === 1 ? pressable[0] : children.length === 1 ? children[0] : undefined;
  return only instanceof HTMLElement ? innermostTarget(only) : element;
}

/** A link or a form that would open a window loads its page here, where it can be read. */
export function keepInTab(element: Element): void {
  const opener = element.closest('a, form');
  const target = opener?.getAttribute('target') ?? document.querySelector('base[target]')?.getAttribute('target');
  if (!target || /^_(?:self|top|parent)$/.test(target)) return;
  const namesFrame = target !== '_blank' && (window !== top || document.getElementsByName(target).length > 0);
  if (!namesFrame) opener?.setAttribute('target', '_self');
}

export function selectOption(option: HTMLOptionElement): void {
  const select = option.closest('select');
  option.selected = true;
  for (const name of ['input', 'change']) select?.dispatchEvent(new Event(name, { bubbles: true, composed: true }));
}

/** A menu of pages acts at once, or through the Go button that follows it. */
function pickPage(option: HTMLOptionElement, select: HTMLSelectElement): void {
  const following = [select, select.closest('label')].map((one) => one?.nextElementSibling);
  const go = following.find((one) => one?.matches(SUBMITS) && one.closest('form') && !isDangerous(one));
  selectOption(option);
  if (go && !select.hasAttribute('onchange')) press(go);
}

/** Sends all that a mouse sends, since some controls ignore a bare click. `isExact`: nothing inside it is pressed. */
export function press(control: Element, isExact = false): void {
  // A page may name its next one only in its head, where there is nothing to press.
  if (control instanceof HTMLLinkElement) return location.assign(control.href);
  const menu = control.closest('select');
  if (control instanceof HTMLOptionElement && menu) return pickPage(control, menu);
  const element = isExact ? control : innermostTarget(control);
  keepInTab(element);
  hover(element);
  if (fire(element, ['pointerdown', 'mousedown'])) moveFocus(element.closest<HTMLElement>(FOCUSABLE));
  fire(element, ['pointerup', 'mouseup']);
  // A `javascript:` link runs only when the page's own world clicks it.
  const byPage = /^\s*javascript:/i.test(element.closest('a')?.getAttribute('href') ?? '');
  const taken = byPage && !element.dispatchEvent(new Event(HOOK_CLICK, { composed: true, cancelable: true }));
  if (!taken) fire(element, ['click']);
}
