import { ancestry, hostAround, stableSelectors, tagOf, weakSelectors } from '../../document/detect/shared/css';
import { selectorFor } from '../../document/detect/shared/selectors';
import { selectElements } from '../../document/dom/select';
import { isHidden } from '../../document/dom/tree';
import { labelOf } from '../../document/extract/press-targets';

const MAX_ANCESTORS = 6;
const COLLAPSES = /\b(?:less|fewer|hide|collapse)\b/i;

function candidatesFor(control: Element): string[] {
  const tag = tagOf(control);
  const role = control.getAttribute('role');
  const own = [...stableSelectors(control), ...(role ? [`[role="${CSS.escape(role)}"]`] : [])];
  const above = ancestry(control).slice(1, MAX_ANCESTORS + 1);
  const under = (anchors: string[]): string[] =>
    anchors.flatMap((anchor) => [...own, tag].map((last) => `${anchor} ${last}`));
  const words = control.textContent.replace(/[ \t\r\n]+/g, ' ').trim();
  const byWords = /^[^"\d]{1,40}$/.test(words) ? [`xpath://${control.localName}[normalize-space()="${words}"]`] : [];
  const paths = above.map((_, i) => [...above.slice(0, i + 1).reverse(), control].map(tagOf).join(' > '));
  const selectors = [
    ...own,
    ...under(above.flatMap(stableSelectors)),
    ...byWords,
    ...weakSelectors(control),
    ...under(above.flatMap(weakSelectors)),
    ...paths,
  ];
  const host = hostAround(control);
  return host
    ? [selectorFor(host), tagOf(host)].flatMap((toHost) => [...selectors, tag].map((inner) => `${toHost} >>> ${inner}`))
    : selectors;
}

/** A click step passes over such a match, so it does no harm. */
const isPassedOver = (element: Element): boolean =>
  isHidden(element) || element.ariaExpanded === 'true' || COLLAPSES.test(labelOf(element));

/** A selector that matches all these controls, and nothing else that would be pressed. */
export function sharedSelector(controls: Element[]): string | undefined {
  const [first] = controls;
  if (!first) return undefined;
  const wanted = new Set(controls);
  return candidatesFor(first).find((candidate) => {
    const found = new Set(selectElements(document, candidate));
    const hasAll = controls.every((control) => found.has(control));
    return hasAll && [...found].every((element) => wanted.has(element) || isPassedOver(element));
  });
}
