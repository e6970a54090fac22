import { isBlock, textOf } from '../../dom/text';
import { choicesIn, tickIn } from '../../dom/ticks';
import { drawnChildren, drawnNodes, isElement } from '../../dom/tree';
import { headerNameOf } from '../fields/header-text';
import { leadingLabel } from '../fields/labels';
import type { Box, Boxes } from '../lists/boxes';
import { cellsOf, isHeaderRow, rowsOf } from '../shared/table-rows';

export type Pair = [name: string, value: string, at?: Element];
export type Entry = [name: string, value: string | null | undefined, at?: Element];

const MAX_LABEL_LENGTH = 40;
const OPEN_BOX = ':is(input, select, textarea):not([type=hidden], [disabled], [readonly])';
const MAX_INLINE_PAIR_LENGTH = 120;

const withoutColon = (label: string): string => label.replace(/\s*[:：]$/, '');

const valueIn = (element: Element): string => choicesIn(element) ?? (textOf(element) || (tickIn(element)?.value ?? ''));

function definitionOf(term: Element): string {
  const values: string[] = [];
  for (let at = term.nextElementSibling; at?.localName === 'dd'; at = at.nextElementSibling) values.push(valueIn(at));
  return values.join(', ');
}

/** "Label: value" on each line of a block. */
function pairsInLines(element: Element): Pair[] {
  const lines: Node[][] = [[]];
  for (const node of drawnNodes(element)) {
    if (isElement(node) && isBlock(node)) return [];
    if (node.nodeName === 'BR') lines.push([]);
    else lines.at(-1)!.push(node);
  }
  return lines.flatMap((line): Pair[] => {
    const text = textOf(line).replace(/^([^:]{2,40}):(?=[^\s/\d])/, '$1: ');
    const label = text.length <= MAX_INLINE_PAIR_LENGTH ? leadingLabel(text) : undefined;
    return label ? [[label, text.slice(label.length).replace(/^\s*[:：]\s*/, '')]] : [];
  });
}

const holdsPairs = (box: Box): boolean => pairsAt(box).some(isWhole) || box.children.some(holdsPairs);

/** "Billing:" over labelled values names their group, and is no label. */
const isTitleOver = ({ element }: Box, content: Box): boolean =>
  element.matches('legend, summary, caption, figcaption, h2, h3, h4, h5, h6') && holdsPairs(content);

function pairsAt({ element, children, controls }: Box): Pair[] {
  if (element.localName === 'dt') return [[withoutColon(textOf(element)), definitionOf(element)]];
  // A box that cannot be changed shows a value. Any other asks for one.
  const asksForEntry = controls > 0 && element.querySelector(OPEN_BOX) !== null;
  if (asksForEntry || /^(?:h\d|dl|dd|td)$/.test(element.localName)) return [];
  if (element.localName === 'tr') {
    const cells = drawnChildren(element);
    const isPaired = cells.length === 2 || (cells.length === 4 && cells[2]?.localName === 'th');
    if (!isPaired || isHeaderRow(element)) return [];
    return cells.flatMap((cell, i): Pair[] => (i % 2 ? [] : [[withoutColon(textOf(cell)), valueIn(cells[i + 1]!)]]));
  }
  const [first, second] = children;
  if (first && second && children.length === 2 && first.pieces === 1) {
    const label = textOf(first.element);
    const isNamed =
      /label|key|name|term/i.test(first.element.getAttribute('class') ?? '') &&
      /val/i.test(second.element.getAttribute('class') ?? '');
    if (isNamed || (/[:：]$/.test(label) && isBlock(first.element) && !isTitleOver(first, second)))
      return [[withoutColon(label), valueIn(second.element)]];
  }
  return isBlock(element) ? pairsInLines(element) : [];
}

const isWhole = ([name, value]: Pair): boolean => Boolean(name && value) && name.length <= MAX_LABEL_LENGTH;

/** The labels and values in these boxes: definition lists, two-column tables and "Label: value" lines. */
export const pairsAmong = (boxes: Box[]): Pair[] =>
  boxes.flatMap((box) =>
    pairsAt(box)
      .filter(isWhole)
      .map(([name, value]): Pair => [name, value, box.element]),
  );

const isContent = (box: Box): boolean => box.text > 0 && (box.region === 'main' || box.region === 'page');

/** Those in a page's content. */
export function pairsIn(boxes: Boxes, isLeftOut: (box: Box) => boolean = () => false): Pair[] {
  return pairsAmong([...boxes.values()].filter((box) => isContent(box) && !isLeftOut(box)));
}

/** The values of each table that has one row, under their headers. Two cells are read as a label and its value. */
export function headedRowIn(boxes: Boxes): Pair[] {
  const tables = [...boxes.values()].filter((box) => box.element.localName === 'table' && isContent(box));
  return tables.flatMap(({ element }) => {
    const [head, row, further] = rowsOf(element);
    if (!head || !row || further || !isHeaderRow(head) || isHeaderRow(row) || row.querySelector(OPEN_BOX)) return [];
    // An empty folder's index has only the way to the folder above.
    if (row.querySelector('a[href=".."], a[href="../"]')) return [];
    const [names, cells] = [cellsOf(head).map(headerNameOf), cellsOf(row)];
    if (names.length < 3 || names.length !== cells.length) return [];
    return names.map((name, x): Pair => [name, valueIn(cells[x]!), row]).filter(isWhole);
  });
}
