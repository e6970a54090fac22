import Turndown from 'turndown';
import { linkTarget, pictureSource } from '../dom/address';
import { drawnNodes, hidesItself, isElement, isText } from '../dom/tree';

/** The markup inside an element, or that of a run of siblings. */
export function htmlOf(nodes: Node[]): string {
  const [only] = nodes;
  if (only && nodes.length === 1 && isElement(only)) return only.innerHTML.trim();
  return nodes.map((node) => (isElement(node) ? node.outerHTML : node.textContent)).join('');
}

/** A copy of what a reader sees, with absolute addresses, in a document that loads nothing. */
function readableCopy(node: Node, inert: Document): Node {
  if (!isElement(node)) return inert.createTextNode(isText(node) ? node.data : '');
  const copy = inert.createElement(/^[a-z]+\d?$/.test(node.localName) ? node.localName : 'span');
  const addresses = {
    href: node.localName === 'a' && linkTarget(node),
    src: node.localName === 'img' && pictureSource(node),
  };
  const kept = { ...addresses, alt: node.getAttribute('alt'), start: node.getAttribute('start') };
  for (const [name, value] of Object.entries(kept)) if (value) copy.setAttribute(name, value);
  for (const child of drawnNodes(node)) {
    if (!isElement(child) || !hidesItself(child)) copy.append(readableCopy(child, inert));
  }
  return copy;
}

export function markdownOf(nodes: Node[]): string {
  const inert = document.implementation.createHTMLDocument();
  inert.body.append(...nodes.map((node) => readableCopy(node, inert)));
  const turndown = new Turndown({ headingStyle: 'atx', codeBlockStyle: 'fenced', bulletListMarker: '-' });
  const escape = turndown.escape.bind(turndown);
  // Text that looks like a tag must stay text in a Markdown viewer.
  turndown.escape = (text) => escape(text).replaceAll('<', '\\<');
  return turndown.turndown(inert.body);
}
