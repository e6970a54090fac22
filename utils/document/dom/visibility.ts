import type { Appearance } from '../../model/reading/appearance';
import { appearanceAtRest } from './at-rest';
import { conceals, raises } from './concealment';

const NEVER_DRAWN = new Set('script style template noscript head title meta link datalist rp'.split(' '));
const HIDING_STYLE = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i;
const CONCEALING_STYLE = /absolute|fixed|-\d{3}|overflow|font-size\s*:\s*0|opacity|super/i;

/** For the elements of a parsed page, what rendered pages showed about their like. */
const assumed = new WeakMap<Element, Appearance>();
let cache: Map<Element, Appearance> | undefined;

export function assumeAppearance(element: Element, appearance: Appearance): void {
  assumed.set(element, appearance);
}

/** Runs a function that leaves the page as it is, and so looks at each element's style only once. */
export function withCachedStyles<T>(read: () => T): T {
  const outer = cache;
  cache ??= new Map();
  try {
    return read();
  } finally {
    cache = outer;
  }
}

/** Runs a reading in which these elements count as shown. The page is left as it is. */
export function whileShown<T>(elements: Element[], read: () => T): T {
  const outer = cache;
  const heirs = elements
    .filter(hidesItself)
    .flatMap((element) => [...element.querySelectorAll('*')].filter(inheritsHiding));
  cache = new Map([...elements, ...heirs].map((element) => [element, 'shown']));
  try {
    return read();
  } finally {
    cache = outer;
  }
}

/** Makes a function of an element's style answer once for each element, inside `withCachedStyles`. */
export function cachedFor<T>(read: (element: Element) => T): (element: Element) => T {
  const answers = new WeakMap<object, Map<Element, T>>();
  return (element) => {
    if (!cache) return read(element);
    const known = answers.get(cache) ?? new Map<Element, T>();
    if (!known.size) answers.set(cache, known);
    const answer = known.get(element) ?? read(element);
    known.set(element, answer);
    return answer;
  };
}

// In XML, `title` and `link` are data.
const isNeverDrawn = (element: Element): boolean => NEVER_DRAWN.has(element.localName) && Boolean(element.namespaceURI);

const removes = ({ display, visibility }: CSSStyleDeclaration): boolean =>
  display === 'none' || visibility === 'hidden';

/** Whether the markup alone hides the element. */
export function isRemovedByMarkup(element: Element): boolean {
  if (isNeverDrawn(element)) return true;
  if (!element.hasAttributes()) return element.localName === 'dialog';
  return (
    element.hasAttribute('hidden') ||
    HIDING_STYLE.test(element.getAttribute('style') ?? '') ||
    (element.localName === 'input' && element.getAttribute('type') === 'hidden') ||
    (element.localName === 'dialog' && !element.hasAttribute('open'))
  );
}

/**
 * Whether this element takes itself and its content off the page. Says nothing of its ancestors. Controls are judged by
 * this alone, since a concealed one still works.
 */
export function hidesItself(element: Element): boolean {
  if (cache) return appearanceOf(element) === 'removed';
  const view = element.ownerDocument.defaultView;
  if (view) return isNeverDrawn(element) || removes(view.getComputedStyle(element));
  return isRemovedByMarkup(element) || assumed.get(element) === 'removed';
}

/** Whether an element is hidden and leaves no gap, as it does with `visibility: hidden`. */
export function takesNoRoom(element: Element): boolean {
  if (!hidesItself(element)) return false;
  const view = element.ownerDocument.defaultView;
  if (view) return view.getComputedStyle(element).display === 'none';
  return !/visibility\s*:\s*hidden/i.test(element.getAttribute('style') ?? '');
}

export function holdsTwoDigits({ firstChild }: Element): boolean {
  return firstChild?.nodeType === 3 && !firstChild.nextSibling && /^\s*\d\d\s*$/.test((firstChild as Text).data);
}

function styledAppearance(element: Element, style: CSSStyleDeclaration): Appearance {
  if (conceals(element, style)) return 'concealed';
  return holdsTwoDigits(element) && raises(element, style) ? 'raised' : 'shown';
}

function currentAppearance(element: Element): Appearance {
  const style = element.ownerDocument.defaultView!.getComputedStyle(element);
  return removes(style) ? 'removed' : styledAppearance(element, style);
}

function judge(element: Element): Appearance {
  if (isNeverDrawn(element)) return 'removed';
  if (element.ownerDocument.defaultView) {
    const current = currentAppearance(element);
    return appearanceAtRest(element, current, currentAppearance) ?? current;
  }
  if (isRemovedByMarkup(element)) return 'removed';
  const { style } = element as Partial<HTMLElement>;
  const hasOwnStyle = CONCEALING_STYLE.test(element.getAttribute('style') ?? '');
  return assumed.get(element) ?? (hasOwnStyle && style ? styledAppearance(element, style) : 'shown');
}

/** How an element's text appears to a reader whose pointer and focus are elsewhere. Says nothing of its ancestors. */
export function appearanceOf(element: Element): Appearance {
  const appearance = cache?.get(element) ?? judge(element);
  cache?.set(element, appearance);
  return appearance;
}

export const isConcealed = (element: Element): boolean => appearanceOf(element) === 'concealed';

/** Whether an element is hidden only because its parent is: `visibility` is inherited. */
export function inheritsHiding(element: Element): boolean {
  const view = element.ownerDocument.defaultView;
  if (!view || !element.parentElement || isNeverDrawn(element)) return false;
  const isParentHidden = view.getComputedStyle(element.parentElement).visibility === 'hidden';
  return isParentHidden && view.getComputedStyle(element).display !== 'none';
}

/** Whether a row is parked out of sight, as virtual lists do with spare rows and with copies for measuring. */
export function isParked(element: Element): boolean {
  const style = element.ownerDocument.defaultView?.getComputedStyle(element);
  if (style) return /^(?:absolute|fixed)$/.test(style.position) && isConcealed(element);
  return /absolute|fixed/.test(element.getAttribute('style') ?? '') && isConcealed(element);
}
