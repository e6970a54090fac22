// Badges and blocks need no space between them in the markup, since their styles set them apart.
import { drawnNodes, isElement } from './tree';
import { appearanceOf } from './visibility';

type Side = 'Left' | 'Right';

// In pixels. A highlight inside a word, or a digit of a counter, has less room beside it.
const MIN_GAP = 4;

const pixels = (length: string | undefined): number => parseFloat(length ?? '') || 0;

function styleOf(element: Element | null): CSSStyleDeclaration | undefined {
  const view = element?.ownerDocument.defaultView;
  return element && view ? view.getComputedStyle(element) : (element as HTMLElement | null)?.style;
}

function isSetOff(element: Element, side: Side): boolean {
  const [style, outer] = [styleOf(element), styleOf(element.parentElement)];
  if (!style || element.localName === 'mark') return false;
  // A floating letter is the initial of the word beside it.
  if (/left|right|inline/.test(style.cssFloat)) return !/^\p{L}$/u.test(element.textContent.trim());
  if (pixels(style[`margin${side}`]) + pixels(style[`padding${side}`]) >= MIN_GAP) return true;
  // The items of a flex row count as blocks, but touch unless the row spreads them.
  if (outer?.display.endsWith('flex') && !outer.flexDirection.startsWith('column'))
    return pixels(outer.columnGap) >= MIN_GAP || outer.justifyContent.startsWith('space');
  // A block that is alone in an inline box breaks no line.
  if (outer?.display.startsWith('inline-') && element.parentElement?.textContent === element.textContent) return false;
  return /^(?:block|flex|grid|flow-root|list-item|table)/.test(style.display);
}

const showsText = (node: Node): boolean =>
  Boolean(node.textContent?.trim()) && (!isElement(node) || appearanceOf(node) === 'shown');

function hasEdge(node: Node | undefined, side: Side): boolean {
  if (!node || !isElement(node)) return false;
  const inner = drawnNodes(node).filter(showsText);
  return isSetOff(node, side) || hasEdge(inner.at(side === 'Left' ? 0 : -1), side);
}

/** Whether the texts of two nodes, which follow each other without a space, are seen as two. */
export const areDrawnApart = (first: Node | undefined, second: Node): boolean =>
  hasEdge(first, 'Right') || hasEdge(second, 'Left');
