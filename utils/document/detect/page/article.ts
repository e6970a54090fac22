import { Readability } from '@mozilla/readability';
import { sum } from '../../../core/measures';
import { multilineOf, textOf } from '../../dom/text';
import { drawnNodes, hidesItself, isElement, isText } from '../../dom/tree';

const BOILERPLATE = 'nav, aside, footer, [role=navigation], [role=complementary], [role=contentinfo], [role=banner]';
// Readability always returns something; this is what a menu or a list of links fails.
const MAX_LINK_TEXT = 0.5;

/** A copy of what is drawn, shadow content included, in a document that loads and runs nothing. */
function copyInto(parent: Element, element: Element): void {
  const doc = parent.ownerDocument;
  for (const node of drawnNodes(element)) {
    if (isText(node)) parent.append(node.data);
    else if (isElement(node) && !hidesItself(node) && !node.matches(BOILERPLATE)) {
      copyInto(parent.appendChild(doc.importNode(node, false)), node);
    }
  }
}

/** The main text of a page or of a part of it, a line for each block. */
export function articleOf(scope: Document | Element): string | null {
  const source = isElement(scope) ? scope.ownerDocument : scope;
  const root = isElement(scope) && scope !== source.documentElement ? scope : source.body;
  if (!root) return null;
  const copy = source.implementation.createHTMLDocument(source.title);
  copyInto(copy.body.appendChild(copy.createElement('div')), root);
  const content = new Readability(copy, { serializer: (node) => node as Element }).parse()?.content;
  if (!content) return null;
  const linkText = sum([...content.querySelectorAll('a[href]')], (link) => textOf(link).length);
  const text = multilineOf(content);
  return text && linkText <= text.length * MAX_LINK_TEXT ? text : null;
}
