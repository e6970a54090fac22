import { drawnElements } from '../../document/dom/tree';
import { moveFocus } from './focus';
import { keepInTab, SUBMITS } from './press';

const KEY_CODES: Record<string, number> = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Escape: 27,
  ' ': 32,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Delete: 46,
};

/** False if the page cancelled the key. */
function fireKey(element: Element, name: string, key: string): boolean {
  // Older pages still read the numeric codes.
  const keyCode = KEY_CODES[key] ?? key.toUpperCase().charCodeAt(0);
  const init = { key, code: key, keyCode, which: keyCode, bubbles: true, cancelable: true, composed: true };
  return element.dispatchEvent(new KeyboardEvent(name, init));
}

/** Synthetic key events have no default action, so this does what Enter would do. */
function enter(element: Element): void {
  keepInTab(element);
  if (element.matches('a, button, summary')) return (element as HTMLElement).click();
  const form = element instanceof HTMLInputElement ? element.form : null;
  const button = form?.querySelector<HTMLElement>(SUBMITS);
  if (button) button.click();
  else if (form) HTMLFormElement.prototype.requestSubmit.call(form);
}

export function pressKey(element: Element, name: string): void {
  const key = name === 'Space' ? ' ' : name;
  moveFocus(element as HTMLElement);
  const types = key === 'Enter' || key.length === 1;
  const allowed = fireKey(element, 'keydown', key) && (!types || fireKey(element, 'keypress', key));
  if (allowed && key === 'Enter') enter(element);
  fireKey(element, 'keyup', key);
}

const takesText = (element: Element): element is HTMLElement =>
  element.matches('input, textarea') || (element as HTMLElement).isContentEditable;

/** Replaces the text of a field, or of the field inside a wrapper. False if there is none. */
export function typeText(element: Element, text: string): boolean {
  const field = [...drawnElements(element)].find(takesText);
  if (!field) return false;
  const lastKey = text.at(-1) ?? 'Backspace';
  // The browser would keep the text in its profile, for its suggestions and its session. It may be a secret.
  field.setAttribute('autocomplete', 'off');
  moveFocus(field);
  fireKey(field, 'keydown', lastKey);
  if ('value' in field) field.value = text;
  else field.textContent = text;
  field.dispatchEvent(new InputEvent('input', { inputType: 'insertText', data: text, bubbles: true, composed: true }));
  fireKey(field, 'keyup', lastKey);
  field.dispatchEvent(new Event('change', { bubbles: true }));
  return true;
}

/** Replaces a box's text key by key, for a mask that takes no other way. */
export function typeKeys(box: HTMLInputElement, text: string): void {
  typeText(box, '');
  box.select();
  for (const key of text) {
    if (fireKey(box, 'keydown', key) && fireKey(box, 'keypress', key)) document.execCommand('insertText', false, key);
    fireKey(box, 'keyup', key);
  }
  box.dispatchEvent(new Event('change', { bubbles: true }));
}
