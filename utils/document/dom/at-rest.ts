// How an element would appear with the pointer and the focus elsewhere. Only `visibility.ts` asks.
import type { Appearance } from '../../model/reading/appearance';
import { holdsRowActions } from './hover-only';
import { pointerRulesFor, type PointerRule } from './pointer-rules';

type Look = (element: Element) => Appearance;

const ACTIVE = ':hover, :focus-within';
const ROW = 'tr, li, article, [role=row], [role=listitem]';
const OWN_STATE = /:(?:hover|focus)[^\s>+~,]*(?:,|$)/;
// A rule with one of these gives more room to a text that was shown already.
const UNFOLDING = /overflow|white-space|text-wrap|line-clamp|height/;
// How far above an element its row may be, and how many of its like are compared.
const MAX_LEVELS = 10;
const MAX_TWINS = 6;

/** A rule still has an effect while the transition that it began runs. */
const isChangedBy = (element: Element, { selector, atRest }: PointerRule): boolean =>
  element.matches(selector) !== element.matches(atRest) || Boolean(element.getAnimations?.().length);

const hasText = (element: Element): boolean => Boolean(element.textContent.trim());

/** The same element in the nearest rows that the rule leaves alone. */
function twinsOf(element: Element, rule: PointerRule): Element[] {
  const isTwin = (other: Element): boolean =>
    other.localName === element.localName &&
    other.getAttribute('class') === element.getAttribute('class') &&
    hasText(other) === hasText(element) &&
    other.matches(rule.atRest) !== other.matches(rule.active) &&
    !isChangedBy(other, rule);
  let row: Element | null = element;
  for (let level = 0; row && level < MAX_LEVELS; level++, row = row.parentElement) {
    const { localName, previousElementSibling: before, nextElementSibling: after } = row;
    const twins = [before, after, before?.previousElementSibling, after?.nextElementSibling]
      .flatMap((other) => (other?.localName === localName ? other : []))
      .flatMap((other) => (level ? [...other.getElementsByTagName(element.localName)] : [other]).find(isTwin) ?? []);
    if (twins.length) return twins;
  }
  return [];
}

/** In a list of one row, only the rule tells what it changed. */
function withoutRule(element: Element, { style, selector, atRest }: PointerRule): Appearance | undefined {
  const applies = element.matches(selector);
  if (applies === element.matches(atRest) || !element.parentElement?.closest(ROW)) return undefined;
  // What the pointer can reach by itself was not hidden.
  if (OWN_STATE.test(selector) || UNFOLDING.test(style.cssText)) return undefined;
  if (style.display === 'none' || style.visibility === 'hidden') return applies ? 'shown' : 'removed';
  if (applies && (style.display || style.visibility)) return 'removed';
  return holdsRowActions(element) ? 'concealed' : undefined;
}

function sharedAppearance(twins: Element[], look: Look): Appearance | undefined {
  const [only, another] = new Set(twins.map(look));
  return another ? undefined : only;
}

/**
 * A script, or a sheet that cannot be read, may show something too. So may a row's own state, and so only actions are
 * taken to be the pointer's doing.
 */
function asInOtherRows(element: Element, active: Element, look: Look): Appearance | undefined {
  const name = element.classList[0];
  if (!name || active.getElementsByClassName(name)[1] || !holdsRowActions(element)) return undefined;
  const named = element.ownerDocument.getElementsByClassName(name);
  const twins = Array.from({ length: Math.min(named.length, MAX_TWINS) }, (_, i) => named[i]!).filter(
    (other) => other !== element && other.textContent === element.textContent,
  );
  return sharedAppearance(twins, look);
}

/** Undefined if nothing shows that the pointer or the focus has changed the element. `look` tells how one appears now. */
export function appearanceAtRest(element: Element, current: Appearance, look: Look): Appearance | undefined {
  const active = element.closest(ACTIVE);
  if (!active) return undefined;
  const rule = pointerRulesFor(element).find((one) => isChangedBy(element, one));
  if (!rule) return current === 'shown' ? asInOtherRows(element, active, look) : undefined;
  const twins = twinsOf(element, rule);
  return twins.length ? sharedAppearance(twins, look) : withoutRule(element, rule);
}
