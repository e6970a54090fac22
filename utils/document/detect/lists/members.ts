import type { ListShape } from '../../../model/reading/detected';
import { hidesItself, lineage, type RecordElements } from '../../dom/tree';
import { isParked } from '../../dom/visibility';
import { dataRows, isHeaderRow, isRow } from '../shared/table-rows';
import { withoutNonRecords } from './non-records';
import { openingPost } from './opening-post';
import { childrenTagged, follow } from './paths';
import { openingRows } from './period';
import { fits, type Profiler } from './profile';
import { namesSuggestions } from './regions';
import { unthreaded } from './replies';
import { withTails } from './tails';
import { withUnevenRecords } from './uneven';

export type Pattern = Omit<ListShape, 'path'>;

function isShownIn(container: Element, element: Element): boolean {
  for (const at of lineage(element)) {
    if (at === container) break;
    if (hidesItself(at) || isParked(at)) return false;
  }
  return true;
}

function isSetApartIn(container: Element, element: Element): boolean {
  for (const at of lineage(element)) {
    if (at === container) break;
    if (namesSuggestions(at)) return true;
  }
  return false;
}

/** The elements that could be records, by their place and tag alone. */
export function elementsAt(container: Element, pattern: Pattern): Element[] {
  const parents = follow(container, pattern.route).filter((parent) => isShownIn(container, parent));
  // Suggestions beside a list are often built just like it.
  const proper = parents.length > 1 ? parents.filter((parent) => !isSetApartIn(container, parent)) : parents;
  return (proper.length ? proper : parents).flatMap((parent) => childrenTagged(parent, pattern.tag));
}

/** A cheap signature of an element's structure, so that a long feed need not profile every record. */
function outlineOf(element: Element): string {
  let outline = element.getAttribute('class') ?? '';
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
    outline += `/${child.localName} ${child.getAttribute('class')} ${child.childElementCount}`;
  }
  return outline;
}

/** The records' first elements. */
export function headsIn(container: Element, pattern: Pattern, profiler: Profiler): Element[] {
  const elements = elementsAt(container, pattern).filter((element) => !isParked(element));
  if (pattern.width) return withoutNonRecords(dataRows(elements.filter(isRow), pattern.width), pattern.classes);
  const accepted = new Set<string>();
  const heads = elements.filter((element) => {
    const outline = element.childElementCount > 1 ? outlineOf(element) : null;
    if (outline === null || !accepted.has(outline)) {
      if (!fits(profiler(element), pattern) || (isRow(element) && isHeaderRow(element))) return false;
      if (outline !== null) accepted.add(outline);
    }
    return !hidesItself(element);
  });
  return withoutNonRecords(withUnevenRecords(heads, elements), pattern.classes);
}

export function recordsFrom(heads: Element[], pattern: Pattern, profiler: Profiler): RecordElements[] {
  const { tail, threaded, opening, period } = pattern;
  if (tail) return withTails(period ? openingRows(heads, period) : heads, tail);
  const first = opening && heads[0] && openingPost(heads[0], pattern, profiler);
  const all = first ? [first, ...heads] : heads;
  return threaded ? unthreaded(all, profiler) : all.map((head) => [head]);
}
