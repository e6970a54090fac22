import { share } from '../../../core/measures';
import { isHidden, lineage } from '../../dom/tree';
import type { DetectedList } from '../shared/types';
import { surveyOf, type Boxes } from './boxes';
import { hiddenWrappersOf } from './hidden-wrappers';
import { hasJsonBlock } from './json-text';
import { stepsTo } from './paths';
import { holders, rankedLists, type Ranked } from './rank';
import { isInFurniture } from './regions';

export { findList } from './find';
export { rowsSelector } from './rows-selector';

const MAX_LISTS = 8;

function detected({ facts, score, confident }: Ranked, survey: Boxes): DetectedList {
  const { container, pattern, records } = facts.candidate;
  const path = stepsTo(container.element, null, (at) => survey.get(at)?.parent?.element ?? null);
  const surroundings = { inFurniture: isInFurniture(container.element), cloaked: isHidden(container.element) };
  return { records, shape: { ...pattern, path, ...surroundings }, score, confident };
}

/** A part of a better list, its fields, or the same records in other wrappers. */
function repeats(list: Ranked, better: Ranked, survey: Boxes): boolean {
  const isHeld = (index: number | undefined): boolean => index !== undefined;
  const inside = holders(list, better, survey);
  // A list within one record of another is a list of its own: the other may be the page's layout.
  if (share(inside, isHeld) > 0.5) return new Set(inside).size > 1 || list.facts.text > better.facts.text * 0.9;
  return share(holders(better, list, survey), isHeld) > 0.5 && better.facts.text > list.facts.text * 0.6;
}

function listsIn(survey: Boxes): DetectedList[] {
  const chosen: Ranked[] = [];
  for (const list of rankedLists(survey)) {
    if (chosen.length < MAX_LISTS && !chosen.some((better) => repeats(list, better, survey))) chosen.push(list);
  }
  return chosen.map((list) => detected(list, survey));
}

const isConvincing = (list: DetectedList | undefined): boolean => Boolean(list?.confident && list.records.length > 3);

/** The lists on a page, best first. */
export function detectLists(doc: Document): DetectedList[] {
  const lists = listsIn(surveyOf(doc));
  // Around a page's JSON there is only furniture, which the JSON's pager must not make a list of.
  if (!lists.some((list) => list.confident) && hasJsonBlock(doc)) return [];
  const hiddenWrappers = isConvincing(lists[0]) ? new Set<Element>() : hiddenWrappersOf(doc);
  if (!hiddenWrappers.size) return lists;
  const uncloaked = listsIn(surveyOf(doc, hiddenWrappers));
  return isConvincing(uncloaked[0]) && uncloaked[0]!.score > (lists[0]?.score ?? 0) ? uncloaked : lists;
}

/** The list that an element is part of. */
export function listAround(element: Element): DetectedList | null {
  const survey = surveyOf(element.ownerDocument);
  const around = new Set(lineage(element));
  const [best] = rankedLists(survey, ({ candidate }) =>
    candidate.records.some((record) => record.some((at) => around.has(at))),
  );
  return best ? detected(best, survey) : null;
}
