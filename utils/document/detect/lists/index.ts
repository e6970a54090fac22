import { share } from '../../../core/measures';
import { isHidden, lineage } from '../../dom/tree';
import type { DetectedList } from '../shared/types';
import { measureBoxes, type Boxes } from './boxes';
import { hiddenWrappersOf } from './hidden-wrappers';
import { hasJsonBlock } from './json-text';
import { stepsTo } from './paths';
import { holders, rankedLists, type Ranked } from './rank';
import { isInBoilerplate } from './regions';

export { findList } from './find';
export { rowsSelector } from './rows-selector';

const MAX_LISTS = 8;

function detected({ facts, score, confident }: Ranked, pageBoxes: Boxes): DetectedList {
  const { container, pattern, records } = facts.candidate;
  const path = stepsTo(container.element, null, (at) => pageBoxes.get(at)?.parent?.element ?? null);
  // Stored keys: `inFurniture` means inside boilerplate, and `cloaked` means hidden until a script shows it.
  const shape = {
    ...pattern,
    path,
    inFurniture: isInBoilerplate(container.element),
    cloaked: isHidden(container.element),
  };
  return { records, shape, score, confident };
}

/** A part of a better list, its fields, or the same records in other wrappers. */
function repeats(list: Ranked, better: Ranked, pageBoxes: Boxes): boolean {
  const isHeld = (index: number | undefined): boolean => index !== undefined;
  const inside = holders(list, better, pageBoxes);
  // A list within one record of another is a list of its own: the other may be the page's layout.
  if (share(inside, isHeld) > 0.5) return new Set(inside).size > 1 || list.facts.text > better.facts.text * 0.9;
  return share(holders(better, list, pageBoxes), isHeld) > 0.5 && better.facts.text > list.facts.text * 0.6;
}

function listsIn(pageBoxes: Boxes): DetectedList[] {
  const chosen: Ranked[] = [];
  for (const list of rankedLists(pageBoxes)) {
    if (chosen.length < MAX_LISTS && !chosen.some((better) => repeats(list, better, pageBoxes))) chosen.push(list);
  }
  return chosen.map((list) => detected(list, pageBoxes));
}

const isConvincing = (list: DetectedList | undefined): boolean => Boolean(list?.confident && list.records.length > 3);

/** `detectLists`, or a function that has its result at hand. */
export type ListDetector = (doc: Document) => DetectedList[];

/** The lists on a page, best first. */
export function detectLists(doc: Document): DetectedList[] {
  const lists = listsIn(measureBoxes(doc));
  // A page that shows JSON has only boilerplate around it, which a pager must not promote to the main list.
  if (!lists.some((list) => list.confident) && hasJsonBlock(doc)) return [];
  const hiddenWrappers = isConvincing(lists[0]) ? new Set<Element>() : hiddenWrappersOf(doc);
  if (!hiddenWrappers.size) return lists;
  const unhidden = listsIn(measureBoxes(doc, hiddenWrappers));
  const [best] = unhidden;
  const isBetter = best && isConvincing(best) && best.score > (lists[0]?.score ?? 0);
  return isBetter ? unhidden : lists;
}

/** The list that an element is part of. */
export function listAround(element: Element): DetectedList | null {
  const pageBoxes = measureBoxes(element.ownerDocument);
  const around = new Set(lineage(element));
  const [best] = rankedLists(pageBoxes, ({ candidate }) =>
    candidate.records.some((record) => record.some((at) => around.has(at))),
  );
  return best ? detected(best, pageBoxes) : null;
}
