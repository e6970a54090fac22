// All the ways in which a control says what it does.
import { fullTextOf } from '../dom/text';

const TOOLTIPS = ['aria-label', 'title', 'data-original-title', 'data-bs-original-title', 'data-tooltip'];
const ICON_NAMES = ['class', 'name', 'icon', 'data-icon', 'data-lucide', 'data-feather', 'data-testid'];
// An element with more parts is a card, whose icons belong to the controls in it.
const MAX_PARTS = 12;

function partsOf(control: Element): Element[] {
  const inner = control.querySelectorAll('*');
  return inner.length > MAX_PARTS ? [control] : [control, ...inner];
}

const valuesOf = (element: Element, names: string[]): string[] =>
  names.flatMap((name) => element.getAttribute(name)?.trim() || []);

/** The tooltips and hidden labels of a control and of its icon. A picture's words are a title, and are left out. */
export function tooltipsOf(control: Element): string[] {
  const ids = control.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const labelledBy = ids.map((id) => control.ownerDocument.getElementById(id)?.textContent ?? '').join(' ');
  const own = partsOf(control)
    .filter((part) => part === control || part.localName !== 'img')
    .flatMap((part) => (part.localName === 'title' ? part.textContent : valuesOf(part, TOOLTIPS)));
  return [labelledBy, ...own].map((text) => text.trim()).filter(Boolean);
}

/** The classes, symbols and file names by which the icons in a control are drawn. */
export function iconNamesOf(control: Element): string[] {
  const isIcon = (part: Element): boolean => part.localName === 'svg' || !part.textContent.trim();
  const fileOf = (address: string): string => address.replace(/\?[^#]*/, '').replace(/^data:.*|.*\//s, '');
  // A photograph's file is named after what it shows.
  const files = (part: Element): string[] =>
    valuesOf(part, ['src', 'href', 'xlink:href'])
      .map(fileOf)
      .filter((file) => part.localName === 'use' || /\.(?:svg|gif|png)$/.test(file));
  return partsOf(control)
    .filter(isIcon)
    .flatMap((part) => [...valuesOf(part, ICON_NAMES), ...files(part)]);
}

/** What to call a control before the user: its words, or else its tooltip, and only then a symbol such as "×". */
export function nameOf(element: Element): string {
  const control = element.closest('a, button, [role=button]') ?? element;
  const pictured = control.querySelector('img[alt]') ?? control;
  const names = [fullTextOf(control), ...tooltipsOf(control), ...valuesOf(pictured, ['value', 'alt'])];
  return names.find((name) => /\p{L}{2}|\p{Lo}|\p{N}/u.test(name)) ?? names.find(Boolean) ?? '';
}
