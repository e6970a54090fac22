import { isElement, isText } from './tree';

/** Some highlighters draw each line as an element, with no line break in the text. */
export function codeIn(parent: Element): string {
  let text = '';
  let isLineOpen = false;
  for (const node of parent.childNodes) {
    const isLine = isElement(node) && node.matches('div, p, tr, .line, .token-line');
    const part = isText(node) ? node.data : !isElement(node) ? '' : node.localName === 'br' ? '\n' : codeIn(node);
    if (isLine && isLineOpen) text += '\n';
    text += part;
    if (part || isLine) isLineOpen = isLine && !part.endsWith('\n');
  }
  return text;
}
