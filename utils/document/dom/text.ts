import { CONTROL } from './controls';
import { areDrawnApart } from './drawn-apart';
import { entryOf, isEntryBox } from './entries';
import { readNodes } from './generated';
import { completed, RAISED, withCents } from './split-values';
import { drawnNodes, isElement, isText } from './tree';
import { appearanceOf, holdsTwoDigits, inheritsHiding, isConcealed } from './visibility';

const BLOCKS = new Set(
  `address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section summary table tbody tfoot thead tr
  ul`.split(/\s+/),
);
// What stands inside these is a fallback or a control's state, not words on the page.
const WORDLESS = new Set('iframe object video audio canvas desc'.split(' '));
const LINE_BREAK = '\u0001';
const BLOCK_EDGE = '\u0002';
const UNTIDY = /[\u200b\u00ad\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]|[^\S ]| {2}/;
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const OUTER_MARKS = /^[\s\u061c\u200e\u200f]+|(?<![\s\u061c\u200e\u200f])[\s\u061c\u200e\u200f]+$/g;
const RIGHT_TO_LEFT = /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]|\u202e/u;

/** Direction marks cannot be seen. They matter only inside a text that has right-to-left letters. */
const withoutMarks = (text: string): string =>
  text.replace(RIGHT_TO_LEFT.test(text) ? OUTER_MARKS : DIRECTION_MARKS, '');

export const isBlock = (element: Element): boolean => BLOCKS.has(element.localName);

export const collapse = (text: string): string =>
  UNTIDY.test(text)
    ? withoutMarks(text)
        .replace(/[\u200b\ufeff\u00ad]/g, '')
        .replace(/\s+/g, ' ')
        .trim()
    : text.trim();

/** `shown`: what a reader sees. `labelled`: also the concealed labels of icons. `full`: also all that is concealed. */
type Extent = 'shown' | 'labelled' | 'full';

interface Gathering {
  extent: Extent;
  hasSkipped: boolean;
}

const hasWords = (text: string): boolean => /[^\s\p{Cc}]/u.test(text);

/** Whether two texts would run together into one word or number. */
const wouldJoin = (before: string, after: string): boolean =>
  /^[\p{L}\p{N}]/u.test(after) && /[\p{L}\p{N}]/u.test(before.slice(-1));

/** Raised digits that would join the number before them. Cents belong to it, as does the last digit of a fuel price. */
function isPowerOrFootnote(before: string, element: Element, text: string): boolean {
  if (element.localName !== 'sup' || !/^\d/.test(text) || !/\d/.test(before.slice(-1))) return false;
  if (element.querySelector('a[href]')) return true;
  return !/^\d\d(?!\d)/.test(text) && !/[.,]\d\d$/.test(before.slice(-3));
}

/** Whether concealed text gives the meaning of an icon or a rating, beside which nothing else is written. */
export function labelsAnIcon(element: Element): boolean {
  const parent = element.parentElement;
  if (!parent || element.matches(CONTROL) || element.querySelector(CONTROL)) return false;
  const neighbours = [element.previousElementSibling, element.nextElementSibling];
  const isBesideIcon = neighbours.some((other) => other?.matches('i, svg, span, img') && !other.textContent.trim());
  // A bare number is more likely a sort key.
  if (!/\p{L}/u.test(element.textContent) && !isBesideIcon) return false;
  const shown = shownTextOf(parent);
  const figure = /\d[\d.,]*/.exec(element.textContent)?.[0];
  return !shown || (isBesideIcon && figure !== undefined && !shown.split(' ').includes(figure));
}

function gatherChildren(element: Element, preformatted: boolean, gathering: Gathering): string {
  let text = '';
  let last: Node | undefined;
  const concealed: Element[] = [];
  const add = (node: Node, part: string): void => {
    if (!part) return;
    const isApart = gathering.extent !== 'full' && wouldJoin(text, part) && areDrawnApart(last, node);
    text += isApart ? ` ${part}` : part;
    last = node;
  };
  // The names of controls and columns must not depend on styles.
  for (const child of gathering.extent === 'full' ? drawnNodes(element) : readNodes(element)) {
    const appearance = isElement(child) ? appearanceOf(child) : 'shown';
    if (!isElement(child)) add(child, gather(child, preformatted, gathering));
    else if (appearance === 'removed' && !inheritsHiding(child)) continue;
    // Inside a concealed element that was asked for, all is read.
    else if (appearance === 'concealed' && gathering.extent !== 'full' && !isConcealed(element)) concealed.push(child);
    else {
      const isRaised = (appearance === 'raised' || child.localName === 'sup') && holdsTwoDigits(child);
      const part = gather(child, preformatted, gathering);
      add(child, (isRaised ? RAISED : isPowerOrFootnote(text, child, part) ? '^' : '') + part);
    }
  }
  for (const child of concealed) {
    gathering.hasSkipped = true;
    if (gathering.extent === 'labelled' && labelsAnIcon(child)) text += ` ${fullTextOf(child)} `;
    else if (hasWords(text)) text = completed(text, fullTextOf(child));
  }
  return text;
}

function gather(node: Node, preformatted: boolean, gathering: Gathering): string {
  if (isText(node)) return preformatted ? node.data.replaceAll('\n', LINE_BREAK) : node.data;
  if (!isElement(node)) return '';
  const name = node.localName;
  if (name === 'br') return LINE_BREAK;
  if (isEntryBox(node)) {
    const entry = name === 'input' && gathering.extent === 'full' ? '' : entryOf(node);
    return entry && ` ${entry.replaceAll('\n', LINE_BREAK)} `;
  }
  if (WORDLESS.has(name)) return '';
  const text = gatherChildren(node, preformatted || name === 'pre', gathering);
  if (BLOCKS.has(name)) return BLOCK_EDGE + withCents(text) + BLOCK_EDGE;
  return name === 'td' || name === 'th' ? ` ${withCents(text)} ` : text;
}

const gatherAll = (nodes: Node | Node[], gathering: Gathering): string =>
  withCents(
    Array.isArray(nodes)
      ? nodes.map((node) => gather(node, false, gathering)).join('')
      : gather(nodes, false, gathering),
  );

/** What is shown, or where nothing is, what the icons stand for. */
function gatherMeaning(nodes: Node | Node[]): string {
  const gathering: Gathering = { extent: 'shown', hasSkipped: false };
  const text = gatherAll(nodes, gathering);
  return gathering.hasSkipped && !hasWords(text) ? gatherAll(nodes, { ...gathering, extent: 'labelled' }) : text;
}

const oneLine = (text: string): string => collapse(text.replaceAll(LINE_BREAK, ' ').replaceAll(BLOCK_EDGE, ' '));

/** What a reader sees, on one line. Hidden descendants are left out; the nodes asked for are always read. */
export const textOf = (nodes: Node | Node[]): string => oneLine(gatherMeaning(nodes));

/** As `textOf`, but empty where only icons are to be seen. */
export const shownTextOf = (nodes: Node | Node[]): string =>
  oneLine(gatherAll(nodes, { extent: 'shown', hasSkipped: false }));

/** As `textOf`, with all that a screen reader would say. For the names of controls. */
export const fullTextOf = (nodes: Node | Node[]): string =>
  oneLine(gatherAll(nodes, { extent: 'full', hasSkipped: false }));

/** As `textOf`, with a line for each block and `<br>`. */
export const multilineOf = (nodes: Node | Node[]): string =>
  gatherMeaning(nodes)
    .split(BLOCK_EDGE)
    .map((block) => block.split(LINE_BREAK).map(collapse).join('\n').trim())
    .filter(Boolean)
    .join('\n');

/** The words, the picture or the entry that an element itself shows. */
export function ownContent(element: Element): string {
  if (element.matches('input, textarea, select')) return (element as HTMLInputElement).value;
  if (element.matches('img, iframe')) return element.getAttribute('src') ?? '';
  if (element.matches('script, style, noscript, template, option')) return '';
  return drawnNodes(element)
    .map((node) => (isText(node) ? node.data : ''))
    .join('')
    .trim();
}
