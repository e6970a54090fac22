// Styles that keep a text from the eye although it is drawn. Only `visibility.ts` asks.
import { isHoverOnly } from './hover-only';

// An offset this large is meant to leave the screen.
const FAR_PX = 999;
// Carousels shift their slides by a few screens, so a transform must go further.
const FAR_TRANSFORM_PX = 5000;
const PX_PER_EM = 16;
const CLIPPING = /hidden|clip/;

/** NaN for `auto` and for percentages. */
function pixels(length: string): number {
  const [, amount, unit] = /^(-?[\d.]+(?:e[+-]?\d+)?)(px|r?em)?$/.exec(length) ?? [];
  return Number(amount) * (unit?.endsWith('em') ? PX_PER_EM : 1);
}

function isClippedAway({ clip, clipPath }: CSSStyleDeclaration): boolean {
  if (/^inset\((?:50|100)%\)$/.test(clipPath)) return true;
  const [top = NaN, right = NaN, bottom = NaN, left = NaN] = clip?.match(/-?[\d.]+|auto/g)?.map(Number) ?? [];
  return bottom - top <= 1 || right - left <= 1;
}

function isMovedFar(style: CSSStyleDeclaration, isOutOfFlow: boolean): boolean {
  if (pixels(style.left) <= -FAR_PX || pixels(style.top) <= -FAR_PX) return true;
  if (!isOutOfFlow) return false;
  const shift = /^matrix\((?:[^,]+,){4}([^,]+),([^,]+)\)$/.exec(style.transform)?.slice(1) ?? [];
  return pixels(style.marginLeft) <= -FAR_PX || shift.some((px) => Number(px) <= -FAR_TRANSFORM_PX);
}

/** A pane's long content is also moved far by scrolling, but its end stays on the page. */
function endsBeforePage(element: Element): boolean {
  const view = element.ownerDocument.defaultView;
  if (!view) return true;
  const { left, top, width, height } = element.getBoundingClientRect();
  const right = left + Math.max(width, element.scrollWidth);
  const bottom = top + Math.max(height, element.scrollHeight);
  return right + view.scrollX <= 0 || bottom + view.scrollY <= 0;
}

function isOffScreen(element: Element, style: CSSStyleDeclaration, isOutOfFlow: boolean): boolean {
  if (isMovedFar(style, isOutOfFlow)) return endsBeforePage(element);
  return style.direction === 'rtl' && pixels(style.right) <= -FAR_TRANSFORM_PX;
}

function hasNoRoom(element: Element, style: CSSStyleDeclaration): boolean {
  if (!CLIPPING.test(style.overflow) || /^(?:inline|contents)$/.test(style.display)) return false;
  const isFlat = pixels(style.height) <= 1 && !(parseFloat(style.paddingTop) || parseFloat(style.paddingBottom));
  // A narrow window can squeeze a text with an ellipsis to nothing.
  const isThin = pixels(style.width) <= 1 && style.textOverflow !== 'ellipsis';
  // A frame around a picture has no size until the picture has loaded.
  return (isFlat || isThin) && !element.querySelector('img');
}

/** Layouts set a size of zero to close the gaps between children, which set their own. */
function hasNoFontSize(element: Element, style: CSSStyleDeclaration): boolean {
  if (pixels(style.fontSize) !== 0) return false;
  const view = element.ownerDocument.defaultView;
  if (!view) return !element.firstElementChild;
  return [...element.querySelectorAll('*')].every((inner) => pixels(view.getComputedStyle(inner).fontSize) === 0);
}

/** What is only transparent may be about to fade in, so more evidence is needed. */
function staysTransparent(element: Element, isOutOfFlow: boolean): boolean {
  const neighbours = [element.previousElementSibling, element.nextElementSibling];
  const speaksForNeighbour = neighbours.some((other) => other?.matches('[aria-hidden=true]') && other.textContent);
  return (isOutOfFlow && speaksForNeighbour && !element.firstElementChild) || isHoverOnly(element);
}

function hasConcealingStyle(element: Element, style: CSSStyleDeclaration): boolean {
  const { position } = style;
  const isOutOfFlow = position === 'absolute' || position === 'fixed';
  if (isOutOfFlow && isClippedAway(style)) return true;
  if ((isOutOfFlow || position === 'relative') && isOffScreen(element, style, isOutOfFlow)) return true;
  if (hasNoRoom(element, style) || hasNoFontSize(element, style)) return true;
  if (pixels(style.textIndent) <= -FAR_PX && !element.querySelector('img, div, p')) return true;
  return style.opacity === '0' && staysTransparent(element, isOutOfFlow);
}

/** Whether the element has text, and the style (computed, or inline on a parsed page) keeps it out of sight. */
export function conceals(element: Element, style: CSSStyleDeclaration): boolean {
  if (!element.firstChild || !hasConcealingStyle(element, style) || !element.textContent.trim()) return false;
  // It may be on its way in.
  return !element.getAnimations?.().some(({ playState }) => playState === 'running');
}

/** Whether a style sets two digits above the line, or in smaller type than the digits before them. */
export function raises(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.verticalAlign === 'super') return true;
  const view = element.ownerDocument.defaultView;
  const before = element.previousSibling?.textContent?.trim()
    ? element.previousSibling
    : element.previousElementSibling;
  const whole = before?.nodeType === 1 ? (before as Element) : element.parentElement;
  if (!view || !whole || !/\d\s*\p{Sc}?\s*$/u.test(before?.textContent ?? '')) return false;
  const isSmaller = pixels(style.fontSize) < pixels(view.getComputedStyle(whole).fontSize) * 0.9;
  if (!isSmaller || !before) return false;
  // A count beside a price stands off from it, whereas cents touch it.
  const digits = element.ownerDocument.createRange();
  digits.selectNode(before);
  const gap = element.getBoundingClientRect().left - digits.getBoundingClientRect().right;
  return /top$/.test(style.verticalAlign) || (before === element.previousSibling && Math.abs(gap) < 3);
}
