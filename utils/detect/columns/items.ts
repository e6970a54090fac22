import { linkTarget, pictureSource } from '../../dom/address';
import { textOf } from '../../dom/text';
import { drawnElements, drawnNodes, hidesItself, isElement, isText } from '../../dom/tree';
import { classesOf } from '../class-names';
import { tally } from '../measures';

export const TEXT = '#text';

/** A child with something to read: an element, or a stretch of text between elements. */
export interface Item {
  /** The index of its record. */
  row: number;
  tag: string;
  classes: string[];
  nodes: Node[];
  /** The element itself, or the one around a text. */
  element: Element;
  text: string;
  /** The words before it that say what it is. */
  label?: string;
}

const OPAQUE = new Set('svg select textarea iframe object video audio canvas'.split(' '));
const SEPARATORS = /^[\s|·•,;:/\\()[\]»«›‹>–—-]*$/;
const LONGEST_LABEL = 40;

/** What a wordless element says to a screen reader, when that is a figure: a rating drawn as stars. */
export function spokenFigure(element: Element): { attr: string; value: string } | undefined {
  for (const attr of ['aria-label', 'title']) {
    const value = element.getAttribute(attr)?.trim();
    if (value && /\d/.test(value) && value.length <= LONGEST_LABEL && !element.matches('a, img, button'))
      return { attr, value };
  }
}

export const shownElements = (root: Element): Element[] => [
  ...drawnElements(root, (at) => at === root || !hidesItself(at)),
];

export const linkOf = (element: Element): string | null => (element.localName === 'a' ? linkTarget(element) : null);

const hasWordlessContent = (element: Element): boolean =>
  shownElements(element).some((at) => linkOf(at) ?? pictureSource(at) ?? spokenFigure(at));

export const itemFor = (element: Element, row: number): Item => ({
  row,
  tag: element.localName,
  classes: classesOf(element),
  nodes: [element],
  element,
  text: textOf(element),
});

export function itemsIn({ element, row, tag, text, nodes }: Item): Item[] {
  if (tag === TEXT) return [{ row, tag, classes: [], nodes, element, text }];
  if (OPAQUE.has(tag)) return text ? [{ row, tag: TEXT, classes: [], nodes, element, text }] : [];
  const items: Item[] = [];
  let stretch: Node[] = [];
  const endStretch = (): void => {
    const words = stretch.length ? textOf(stretch) : '';
    // A dash that is all an element says is its value.
    if (words && (words === text || !SEPARATORS.test(words)))
      items.push({ row, tag: TEXT, classes: [], nodes: stretch, element, text: words });
    stretch = [];
  };
  for (const node of drawnNodes(element)) {
    if (isText(node)) stretch.push(node);
    else if (isElement(node) && node.localName !== 'wbr' && !hidesItself(node)) {
      const item = itemFor(node, row);
      const isEmpty = !item.text && !hasWordlessContent(node);
      if (!isEmpty || node.localName === 'br') endStretch();
      // An empty cell keeps the place of its column.
      if (isEmpty ? node.localName === 'td' : !/^[|·•/]$/.test(item.text)) items.push(item);
    }
  }
  endStretch();
  return items;
}

function labelText(item: Item, next: Item | undefined): string | undefined {
  if (!next || !item.text || item.text.length > LONGEST_LABEL || /[:：]$/.test(next.text)) return;
  const isNamed =
    item.tag === 'dt' ||
    item.tag === 'label' ||
    item.classes.some(
      (name) => /(?:^|[-_])(?:label|key)$/.test(name) && next.classes.some((other) => /value$/.test(other)),
    );
  if (!isNamed && !/[:：]$/.test(item.text)) return;
  if (item.tag !== TEXT && shownElements(item.element).some(linkOf)) return;
  return item.text.replace(/\s*[:：]$/, '') || undefined;
}

const isTitle = ({ tag, element, text }: Item): boolean =>
  /^(?:h\d|a)$/.test(tag) ||
  (tag !== TEXT &&
    text.includes(':') &&
    [...element.querySelectorAll('a, h2, h3, h4')].some((at) => textOf(at).includes(':')));

/** The label at the start of "Weight: 2 kg". */
export const leadingLabel = (text: string): string | undefined =>
  /^(\p{L}[\p{L} .#]{1,24}?)\s*(?::\s|：)\s*\S/u.exec(text)?.[1];

/**
 * Turns labels into the names of the items after them. Labels recur from record to record; words that only look
 * like one ("Ada wrote:") do not, and stay as values.
 */
export function withLabels(lines: Item[][], known: Set<string>, isFirstReading: boolean): Item[][] {
  const before = lines.map((items) => items.map((item, i) => labelText(item, items[i + 1])));
  const within = lines.map((items) => items.map((item) => (isTitle(item) ? undefined : leadingLabel(item.text))));
  const recurring = (labels: (string | undefined)[][]): Set<string | undefined> => {
    const least = isFirstReading && lines.length === 1 ? 1 : Math.max(2, lines.length * 0.3);
    return new Set(
      [...tally(labels.flat())].flatMap(([label, n]) => (label && (known.has(label) || n >= least) ? label : [])),
    );
  };
  const areLabels = recurring(before).size > 0;
  const facts = recurring(within);
  const areFacts =
    within.some((labels) => labels.filter((label) => facts.has(label)).length > 1) ||
    [...facts].some((label) => known.has(label!));
  return lines.map((items, y) =>
    items.flatMap((item, i) => {
      if (areLabels && before[y]![i]) return [];
      return { ...item, label: (areLabels ? before[y]![i - 1] : undefined) ?? (areFacts ? within[y]![i] : undefined) };
    }),
  );
}
