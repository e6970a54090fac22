import { collapse, isBlock, textOf } from './text';
import { isElement, isHidden, isText } from './tree';

const COLON = /[:：]/;
const NOT_LABELS = new Set(['script', 'style', 'title', 'option', 'noscript']);

const normalLabel = (text: string): string =>
  collapse(text)
    .replace(/\s*[:：]$/, '')
    .toLowerCase();

/** Ends a label whose count differs from page to page: `label:Reviews (#)`. */
export const ANY_COUNT = ' (#)';

/** "Reviews (12)" and "Phone 2" without their figures. */
export const withoutFigure = (label: string): string => label.replace(/ ?(?:[([（]\d[\d., ]*[k+]?[)\]）]|#?\d+)$/i, '');

export const withoutCount = (text: string): string => (/\d$/.test(text) ? text : withoutFigure(text));

const origins = new WeakMap<Node, Node>();

/** A value that was cut out of a line is in no tree. This gives its label, and any other node as it is. */
export const originOf = (value: Node): Node => origins.get(value) ?? value;

function labelMatcher(label: string): (text: string) => boolean {
  const wanted = normalLabel(label);
  if (!wanted.endsWith(ANY_COUNT)) return (text) => normalLabel(text) === wanted;
  const words = wanted.slice(0, -ANY_COUNT.length);
  return (text) => [wanted, words].includes(withoutFigure(normalLabel(text)));
}

/** The label in "Salary: 10,000 USD". A time, a ratio or an address has none. */
export const labelOpening = (text: string): string | undefined =>
  /^(\p{L}[^:：!?]{0,39}?)\s*(?::\s|：|(?<!\d):(?=[\d\p{Sc}]))\s*\S/u.exec(text)?.[1];

const beginsWithLabel = (element: Element): boolean => labelOpening(`${textOf(element)} value`) !== undefined;

export const isNamedLabel = (element: Element | null): boolean =>
  /(?:^|[-_\s])(?:label|key|term)(?:$|[-_\s])/i.test(element?.getAttribute('class') ?? '');

/** Whether what follows a label that has no value is the next label's line, which is then written as this one is. */
function isNextLine(label: Node, next: Element): boolean {
  if (!isElement(label) || next.localName !== label.localName || next.matches('td, th')) return false;
  if (next.matches('dt') || [label, next].every((one) => isNamedLabel(one.firstElementChild))) return true;
  const isAlike = next.matches('li') || next.className === label.className;
  return isAlike && /[:：]$/.test(textOf(label)) && beginsWithLabel(next);
}

const hasContent = (node: Node): boolean =>
  isElement(node)
    ? Boolean(textOf(node)) || node.matches('img, input, select') || Boolean(node.querySelector('img, input, select'))
    : isText(node) && /[^\s:：]/.test(node.data);

/** In a row of headers the value is below, not beside. */
function cellBelow(header: Element): Element | undefined {
  const row = header.parentElement;
  if (header.localName !== 'th' || !row || row.children.length < 2 || row.querySelector(':scope > td')) return;
  const below = row.nextElementSibling ?? row.parentElement?.nextElementSibling?.firstElementChild;
  return below?.children[[...row.children].indexOf(header)];
}

/** What follows a label on its line: one element as it is, or mixed text up to the next break or label. */
function restOfLine(label: Node): Node | undefined {
  const parts: Node[] = [];
  for (let node = label.nextSibling; node; node = node.nextSibling) {
    const started = parts.some(hasContent);
    if (isElement(node)) {
      if (!started && (isBlock(node) || node.matches('td, th'))) return isNextLine(label, node) ? undefined : node;
      const isNextLabel = node.nodeName === label.nodeName && /[:：]$/.test(textOf(node));
      if (isNextLabel || (started && (node.localName === 'br' || isBlock(node)))) break;
      if (!started && hasContent(node) && !isMixedText(node.nextSibling)) return node;
    }
    parts.push(node);
  }
  if (!parts.some(hasContent)) return;
  return label.ownerDocument?.createTextNode(textOf(parts).replace(/^[:：]\s*/, ''));
}

const isMixedText = (node: Node | null): boolean => Boolean(node && isText(node) && /[\p{L}\p{N}]/u.test(node.data));

function valueBeside(label: Text, scope: Node, isLabel: (text: string) => boolean): Node | undefined {
  for (let at: Node | null = label; at && at !== scope; at = at.parentNode) {
    if (isElement(at)) {
      const control = at.localName === 'label' ? (at as HTMLLabelElement).control : null;
      const special = control ?? cellBelow(at);
      if (special) return special;
    }
    const parent: Node | null = at.parentNode;
    const isInLabel = parent !== null && isLabel(textOf(parent));
    // A count may have an element of its own inside the label.
    const value = isInLabel && !COLON.test(textOf(at)) && /\d/.test(textOf(parent)) ? undefined : restOfLine(at);
    if (value) return value;
    if (parent && !isInLabel) return;
  }
  return scope.nodeName === 'DT' ? ((scope as Element).nextElementSibling ?? undefined) : undefined;
}

/** What goes on after a text in its line, up to a break or the next label. */
function lineAfter(text: Text): Node[] {
  const parts: Node[] = [];
  for (let node = text.nextSibling; node; node = node.nextSibling) {
    const endsLine = isElement(node) && (node.localName === 'br' || isBlock(node) || beginsWithLabel(node));
    if (endsLine) break;
    parts.push(node);
  }
  return parts;
}

function valueAfterColon(text: Text, colon: number, isWholeLine: boolean): Text {
  const rest = isWholeLine ? lineAfter(text) : [];
  const value = rest.length ? textOf([text, ...rest]).replace(/^[^:：]*[:：]/, '') : text.data.slice(colon + 1);
  return text.ownerDocument.createTextNode(value);
}

/**
 * The values beside each place where the label stands: "Price" in a cell, a term, or "Price: 12" in running text.
 * With `isWholeLine`, the last of these goes on through markup: "Price: 12 <b>EUR</b>".
 */
export function valuesBeside(scope: Node, label: string, isWholeLine = false): Node[] {
  const isLabel = labelMatcher(label);
  const doc = scope.ownerDocument ?? (scope as Document);
  const values: Node[] = [];
  // A menu or a heading may use the same word; a place that is marked as a label comes first.
  const marked: Node[] = [];
  const walker = doc.createTreeWalker(scope, 4);
  for (let node = walker.nextNode() as Text | null; node; node = walker.nextNode() as Text | null) {
    const parent = node.parentElement;
    const colon = node.data.search(COLON);
    const whole = isLabel(node.data);
    if (!whole && (colon < 0 || !isLabel(node.data.slice(0, colon)))) continue;
    if (parent && (NOT_LABELS.has(parent.localName) || isHidden(parent))) continue;
    const value = whole ? valueBeside(node, scope, isLabel) : valueAfterColon(node, colon, isWholeLine);
    const isMarked = colon >= 0 || (parent?.closest('th, td, dt, label') && !parent.closest('a, nav'));
    if (value && !value.parentNode) origins.set(value, node);
    if (value) (isMarked ? marked : values).push(value);
  }
  return marked.length || isWholeLine ? marked : values;
}
