import { collapse, isBlock, textOf } from './text';
import { isElement, isHidden, isText } from './tree';

const COLON = /[:：]/;
const NOT_LABELS = new Set(['script', 'style', 'title', 'option', 'noscript']);

const normalLabel = (text: string): string =>
  collapse(text)
    .replace(/\s*[:：]$/, '')
    .toLowerCase();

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
      if (!started && (isBlock(node) || node.matches('td, th'))) return node;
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

function valueBeside(label: Text, scope: Node): Node | undefined {
  for (let at: Node | null = label; at && at !== scope; at = at.parentNode) {
    if (isElement(at)) {
      const control = at.localName === 'label' ? (at as HTMLLabelElement).control : null;
      const special = control ?? cellBelow(at);
      if (special) return special;
    }
    const value = restOfLine(at);
    if (value) return value;
    const parent: Node | null = at.parentNode;
    if (parent && normalLabel(textOf(parent)) !== normalLabel(label.data)) return;
  }
  return scope.nodeName === 'DT' ? ((scope as Element).nextElementSibling ?? undefined) : undefined;
}

/** The values beside each place where the label stands: "Price" in a cell, a term, or "Price: 12" in running text. */
export function valuesBeside(scope: Node, label: string): Node[] {
  const wanted = normalLabel(label);
  const doc = scope.ownerDocument ?? (scope as Document);
  const values: Node[] = [];
  // A menu or a heading may use the same word; a place that is marked as a label comes first.
  const marked: Node[] = [];
  const walker = doc.createTreeWalker(scope, 4);
  for (let node = walker.nextNode() as Text | null; node; node = walker.nextNode() as Text | null) {
    const parent = node.parentElement;
    const colon = node.data.search(COLON);
    const whole = normalLabel(node.data) === wanted;
    if (!whole && (colon < 0 || normalLabel(node.data.slice(0, colon)) !== wanted)) continue;
    if (parent && (NOT_LABELS.has(parent.localName) || isHidden(parent))) continue;
    const value = whole ? valueBeside(node, scope) : doc.createTextNode(node.data.slice(colon + 1));
    const isMarked = colon >= 0 || (parent?.closest('th, td, dt, label') && !parent.closest('a, nav'));
    if (value) (isMarked ? marked : values).push(value);
  }
  return marked.length ? marked : values;
}
