// The labelled values in a page's closed accordions and tabs.
import { closedSections, type ClosedSection } from '../../dom/closed-sections';
import { collapse } from '../../dom/text';
import { whileShown } from '../../dom/visibility';
import { measureBoxes, type Box, type Boxes } from '../lists/boxes';
import { isInBoilerplate } from '../lists/regions';
import { pairsIn, type Pair } from './pairs';

const OF_OTHER_THINGS =
  /\bsiz(?:e|ing) (?:guide|chart|table)|größentabelle|guide des tailles|guía de tallas|\b(?:related|similar|other) (?:products|items|models)|\bcompar(?:e|ison)\b|\byou (?:may|might)\b/i;
const OF_FACTS =
  /\bspec(?:s|ifications?)\b|\btechni|t[eé]cnic|dimension|\b(?:product |item )details\b|^details$|additional information|\bproperties\b|\battributes\b|[ck]h?ara[ck]t[eé]r[ií]sti|eigenschaften|spezifikation|характеристики|仕様|规格/i;
// "Loading…" is no content.
const MAX_PLACEHOLDER_LENGTH = 15;

const panelsOf = (sections: ClosedSection[]): Element[] => sections.flatMap(({ panel }) => panel ?? []);

const isOfOthers = ({ title }: ClosedSection): boolean => OF_OTHER_THINGS.test(title);

/** Runs a reading as if the closed sections were open. Undefined if there are none. */
export function withSectionsOpen<T>(doc: Document, read: () => T): T | undefined {
  const panels = panelsOf(closedSections(doc).filter((section) => !isOfOthers(section)));
  return panels.length ? whileShown(panels, read) : undefined;
}

/** The labels and values that are shown, and after them those that a press would show. */
export function pairsWithClosed(doc: Document, shown: Boxes, isLeftOut?: (box: Box) => boolean): Pair[] {
  const others = panelsOf(closedSections(doc).filter(isOfOthers));
  const isSkipped = (box: Box): boolean => isLeftOut?.(box) || others.some((panel) => panel.contains(box.element));
  const closed = withSectionsOpen(doc, () =>
    pairsIn(measureBoxes(doc), (box) => shown.has(box.element) || isSkipped(box)),
  );
  return [...pairsIn(shown, isSkipped), ...(closed ?? [])];
}

const isEmpty = (panel: Element): boolean =>
  collapse(panel.textContent).length <= MAX_PLACEHOLDER_LENGTH &&
  !panel.querySelector('td, dd, li, p:not(:only-child), img');

/** The title of a closed section that is named for facts, and whose content the page does not hold. */
export const unloadedSection = (doc: Document): string | undefined =>
  closedSections(doc).find(({ control, title, panel }) => {
    if (!OF_FACTS.test(title) || (panel && !isEmpty(panel))) return false;
    const place = panel ?? control.closest('[role=tablist]')?.parentElement ?? control;
    return !isInBoilerplate(place);
  })?.title;
