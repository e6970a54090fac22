import { drawnNodes, hidesItself, isElement, isText } from './tree';

function copyInto(parent: Element, element: Element): void {
  for (const node of drawnNodes(element)) {
    if (isText(node)) parent.append(node.data);
    if (!isElement(node) || node.matches('script, style, noscript, base')) continue;
    const copy = parent.appendChild(parent.ownerDocument.importNode(node, false));
    if (hidesItself(node) && !node.hasAttribute('hidden')) copy.setAttribute('hidden', '');
    copyInto(copy, node);
  }
}

/** A live page as markup that needs no styles: shadow content is in place, and what is hidden says so. */
export function drawnHtml(doc: Document): string {
  const copy = doc.implementation.createHTMLDocument();
  copy.head.appendChild(copy.createElement('base')).setAttribute('href', doc.baseURI);
  if (doc.body) copyInto(copy.body, doc.body);
  return `<!doctype html>${copy.documentElement.outerHTML}`;
}
