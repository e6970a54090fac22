// A picked value that has only its place to be known by. Its neighbours show when that place has moved.
import { MAX_AMONG, type Among } from '../../model/recipe/schema';
import { lineUp } from '../detect/places/line-up';
import { peersOf, pickedTraitsOf, type Traits } from '../detect/places/traits';
import { wordsAround } from '../detect/places/words-around';
import { selectorParts } from '../dom/select';
import { textOf } from '../dom/text';
import { isElement, isHidden } from '../dom/tree';

const POSITION = /:(?:nth|last)-of-type(?:\(\d+\))?/g;
const ENDS_IN_PLAIN_TAG = /(?:^|\s)(?:div|span|p|li)$/;

/** The selector for all that stand where a value's selector counts. */
export function peersSelector(select: string): string {
  const parts = selectorParts(select);
  return [...parts.slice(0, -1), parts.at(-1)?.replace(POSITION, '')].join(' >>> ').trim();
}

/** Whether another element may take this one's place as the first that its selector finds. */
export function goesByPlace(element: Element, select: string): boolean {
  if (select === ':scope' || /(?:^|\s)(?:label|line|xpath):/.test(select)) return false;
  if (wordsAround(element).length) return true;
  // A table's cells keep their places, also when they are empty.
  if (element.closest('td, th, [role="cell"], [role="gridcell"]')) return false;
  return peersSelector(select) !== select || ENDS_IN_PLAIN_TAG.test(select);
}

const contentOf = (element: Element): string => element.getAttribute('href') ?? textOf(element);

const shownAmong = (nodes: Node[]): Element[] => nodes.filter(isElement).filter((one) => !isHidden(one));

const traitsIn = (elements: Element[]): Traits[] => elements.map((element) => pickedTraitsOf(element, textOf(element)));

/** Where an element stands among its peers. Undefined if they are too many to be a line of facts. */
export function placeAmong(element: Element, nodes: Node[], inOtherRows: Node[][]): Among | undefined {
  const shown = shownAmong(nodes);
  const at = shown.indexOf(element);
  if (at < 0 || shown.length > MAX_AMONG) return undefined;
  const own = traitsIn(shown);
  const equallyLong = inOtherRows.map(shownAmong).filter(({ length }) => length === shown.length);
  const isFixed = inOtherRows.length > 0 && equallyLong.length === inOtherRows.length;
  // Where the count varies, a row of the same length may have other values.
  const isAlike = (line: Traits[]): boolean => isFixed || line.every(({ kind }, x) => kind === own[x]!.kind);
  return { at, peers: peersOf([own, ...equallyLong.map(traitsIn).filter(isAlike)]), ...(isFixed && { fixed: true }) };
}

/** Lines up the peers with those of the picked page. It is unsure where they can be lined up in more than one way. */
export function peerInPlace({ at, peers, fixed }: Among, nodes: Node[]): { element?: Element; isUnsure: boolean } {
  const shown = shownAmong(nodes);
  // Pages also keep values in closed tabs, and a hidden element has no text to judge by.
  if (!shown.length) return { element: nodes.filter(isElement)[at], isUnsure: nodes.length > peers.length };
  const hasNoRival = peers.length === 1 && (shown.length === 1 || new Set(shown.map(contentOf)).size === 1);
  if (hasNoRival) return { element: shown[at], isUnsure: false };
  const placing = lineUp(peers, traitsIn(shown), { isFixed: fixed })[at];
  return { element: shown[placing?.at ?? -1], isUnsure: placing?.isUnsure ?? false };
}
