import type { ListShape } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';
import { classesOf } from '../shared/class-names';
import { isPager } from './non-records';

type Tail = NonNullable<ListShape['tail']>;

export const lookOf = (element: Element | null | undefined): string | undefined =>
  element ? `${element.localName}.${classesOf(element)[0] ?? ''}` : undefined;

/** The siblings after each head, up to the next head. */
export function gapsAfter(heads: Element[]): Element[][] {
  const isHead = new Set(heads);
  return heads.map((head) => {
    const gap: Element[] = [];
    for (let at = head.nextElementSibling; at && !isHead.has(at); at = at.nextElementSibling) gap.push(at);
    return gap;
  });
}

function cutAt(gap: Element[], isEnd: (element: Element, index: number) => boolean): Element[] {
  const end = gap.findIndex(isEnd);
  return end < 0 ? gap : gap.slice(0, end);
}

/** A heading that outranks a record's own opens the next group of records. */
function beforeNextGroup(head: Element, gap: Element[]): Element[] {
  const isHeading = (element: Element): boolean => /^h[1-6]$/.test(element.localName);
  return isHeading(head) ? cutAt(gap, (at) => isHeading(at) && at.localName < head.localName) : gap;
}

/** Each head with the siblings that belong to it. */
export function withTails(heads: Element[], tail: Tail): RecordElements[] {
  const gaps = gapsAfter(heads).map((gap, i) => beforeNextGroup(heads[i]!, gap));
  const isClosed = heads.map((head, i) => heads[i + 1]?.parentNode === head.parentNode);
  const closedGaps = gaps.filter((_, i) => isClosed[i]);
  const isRegular = gaps.length < 3 || gaps.slice(0, -1).every((gap) => gap.length === tail.length);
  const knownLooks = new Set(closedGaps.flat().map(lookOf));
  const shortest = closedGaps.reduce((least, gap) => Math.min(least, gap.length), Infinity);
  return heads.map((head, i) => {
    const gap = gaps[i] ?? [];
    if (isClosed[i]) return [head, ...gap];
    // The last record has no next record to end it, so it must be cut off before whatever follows the list.
    const own = cutAt(
      gap,
      (at, n) =>
        !tail.tags.includes(at.localName) || isPager(at) || (n >= tail.length && isRegular && at.localName !== 'dd'),
    );
    const lastKnown = own.findLastIndex((at) => knownLooks.has(lookOf(at)));
    return [head, ...(closedGaps.length < 3 ? own : own.slice(0, Math.max(shortest, lastKnown + 1)))];
  });
}
