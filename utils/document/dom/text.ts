import { drawnNodes, hidesItself, isElement, isText } from './tree';

const BLOCKS = new Set(
  `address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section summary table tbody tfoot thead tr
  ul`.split(/\s+/),
);
// What stands inside these is a fallback or a control's state, not words on the page.
const WORDLESS = new Set('iframe object video audio canvas desc'.split(' '));
const LINE_BREAK = '\u0001';
const BLOCK_EDGE = '\u0002';

export const isBlock = (element: Element): boolean => BLOCKS.has(element.localName);

export const collapse = (text: string): string =>
  text
    .replace(/[\u200b\ufeff\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function gather(node: Node, preformatted: boolean): string {
  if (isText(node)) return preformatted ? node.data.replaceAll('\n', LINE_BREAK) : node.data;
  if (!isElement(node)) return '';
  const name = node.localName;
  if (name === 'br') return LINE_BREAK;
  if (name === 'select') return ` ${(node as HTMLSelectElement).selectedOptions[0]?.text ?? ''} `;
  if (WORDLESS.has(name)) return '';
  let text = '';
  for (const child of drawnNodes(node)) {
    if (!isElement(child) || !hidesItself(child)) text += gather(child, preformatted || name === 'pre');
  }
  if (BLOCKS.has(name)) return BLOCK_EDGE + text + BLOCK_EDGE;
  return name === 'td' || name === 'th' ? ` ${text} ` : text;
}

const gatherAll = (nodes: Node | Node[]): string =>
  Array.isArray(nodes) ? nodes.map((node) => gather(node, false)).join('') : gather(nodes, false);

/** What a reader sees, on one line. Hidden descendants are left out; the nodes asked for are always read. */
export const textOf = (nodes: Node | Node[]): string =>
  collapse(gatherAll(nodes).replaceAll(LINE_BREAK, ' ').replaceAll(BLOCK_EDGE, ' '));

/** As `textOf`, with a line for each block and `<br>`. */
export const multilineOf = (nodes: Node | Node[]): string =>
  gatherAll(nodes)
    .split(BLOCK_EDGE)
    .map((block) => block.split(LINE_BREAK).map(collapse).join('\n').trim())
    .filter(Boolean)
    .join('\n');
