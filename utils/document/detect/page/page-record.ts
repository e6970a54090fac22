import { collapse, isBlock, textOf } from '../../dom/text';
import { drawnChildren, drawnNodes, isElement, type RecordElements } from '../../dom/tree';
import { leadingLabel } from '../columns/labels';
import { measureBoxes, type Box } from '../lists/boxes';
import { isHeaderRow } from '../shared/table-rows';
import { articleOf } from './article';
import { jsonLdOf } from './json-ld';

type Pair = [name: string, value: string];

const MAX_LABEL_LENGTH = 40;
const MAX_INLINE_PAIR_LENGTH = 120;
// Less than this is a notice or a caption.
const MIN_ARTICLE_LENGTH = 140;

const withoutColon = (label: string): string => label.replace(/\s*[:：]$/, '');

function definitionOf(term: Element): RecordElements | null {
  const values: Element[] = [];
  for (let at = term.nextElementSibling; at?.localName === 'dd'; at = at.nextElementSibling) values.push(at);
  return values.length ? (values as RecordElements) : null;
}

/** "Label: value" on each line of a block. */
function pairsInLines(element: Element): Pair[] {
  let current: Node[] = [];
  const lines = [current];
  for (const node of drawnNodes(element)) {
    if (isElement(node) && isBlock(node)) return [];
    if (node.nodeName === 'BR') {
      current = [];
      lines.push(current);
    } else current.push(node);
  }
  return lines.flatMap((line): Pair[] => {
    const text = textOf(line).replace(/^([^:]{2,40}):(?=[^\s/\d])/, '$1: ');
    const label = text.length <= MAX_INLINE_PAIR_LENGTH ? leadingLabel(text) : undefined;
    return label ? [[label, text.slice(label.length).replace(/^\s*[:：]\s*/, '')]] : [];
  });
}

function pairsAt({ element, children, controls }: Box): Pair[] {
  if (element.localName === 'dt') {
    const values = definitionOf(element);
    return values ? [[withoutColon(textOf(element)), values.map((value) => textOf(value)).join(', ')]] : [];
  }
  if (controls || /^(?:h\d|dl|dd|td)$/.test(element.localName)) return [];
  if (element.localName === 'tr') {
    const cells = drawnChildren(element);
    const isPaired = cells.length === 2 || (cells.length === 4 && cells[2]?.localName === 'th');
    if (!isPaired || isHeaderRow(element)) return [];
    return cells.flatMap((cell, i): Pair[] => (i % 2 ? [] : [[withoutColon(textOf(cell)), textOf(cells[i + 1]!)]]));
  }
  const [first, second] = children;
  if (first && second && children.length === 2 && first.pieces === 1) {
    const label = textOf(first.element);
    const isNamed =
      /label|key|name|term/i.test(first.element.getAttribute('class') ?? '') &&
      /val/i.test(second.element.getAttribute('class') ?? '');
    if (isNamed || (/[:：]$/.test(label) && isBlock(first.element)))
      return [[withoutColon(label), textOf(second.element)]];
  }
  return isBlock(element) ? pairsInLines(element) : [];
}

/** A page with no list, as one record. Empty when it has only a title and boilerplate. */
export function pageRecord(doc: Document): Record<string, string> {
  const content = [...measureBoxes(doc).values()].filter(
    (box) => box.text && (box.region === 'main' || box.region === 'page'),
  );
  const pairs = content.flatMap(pairsAt).filter(([name, value]) => name && value && name.length <= MAX_LABEL_LENGTH);
  const heading = content.find((box) => box.element.localName === 'h1')?.element ?? doc.querySelector('h1');
  const title = (heading && textOf(heading)) || collapse(doc.title);
  const article = articleOf(doc) ?? '';
  const facts: Pair[] = [
    ...(article.length >= MIN_ARTICLE_LENGTH ? [['text', article] as Pair] : []),
    ...pairs,
    ...jsonLdOf(doc),
  ];
  if (!facts.length) return {};
  const record = new Map<string, string>(title ? [['title', title]] : []);
  for (const [label, value] of facts) {
    const base = label.replace(/^_+/, '') || 'value';
    let name = base;
    for (let n = 2; record.has(name) && record.get(name) !== value; n++) name = `${base} ${n}`;
    record.set(name, value);
  }
  return Object.fromEntries(record);
}
