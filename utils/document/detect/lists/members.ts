import { share } from '../../../core/measures';
import type { ListShape } from '../../../model/reading/detected';
import { hidesItself, lineage, type RecordElements } from '../../dom/tree';
import { isParked } from '../../dom/visibility';
import { dataRows, isHeaderRow, isRow } from '../shared/table-rows';
import { isPager, withoutNonRecords } from './non-records';
import { childrenTagged, follow } from './paths';
import { fits, type Profiler } from './profile';
import { namesSuggestions } from './regions';
import { unthreaded } from './replies';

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
  return withoutNonRecords(heads, pattern.classes);
}

/** The siblings after each head, up to the next head. */
export function gapsAfter(heads: Element[]): Element[][] {
  const isHead = new Set(heads);
  return heads.map((head) => {
    const gap: Element[] = [];
    for (let at = head.nextElementSibling; at && !isHead.has(at); at = at.nextElementSibling) gap.push(at);
    return gap;
  });
}

export function recordsFrom(heads: Element[], { tail, threaded }: Pattern, profiler: Profiler): RecordElements[] {
  if (threaded) return unthreaded(heads, profiler);
  if (!tail) return heads.map((head) => [head]);
  const gaps = gapsAfter(heads);
  const isRegular = gaps.length < 3 || share(gaps.slice(0, -1), (gap) => gap.length === tail.length) === 1;
  return heads.map((head, i) => {
    const gap = gaps[i] ?? [];
    if (heads[i + 1]?.parentNode === head.parentNode) return [head, ...gap];
    // The last record has no next record to end it, so it must be cut off before whatever follows the list.
    const end = gap.findIndex(
      (at, n) =>
        !tail.tags.includes(at.localName) || isPager(at) || (n >= tail.length && isRegular && at.localName !== 'dd'),
    );
    return [head, ...(end < 0 ? gap : gap.slice(0, end))];
  });
}
