import { parseUrl } from '../../../core/urls';
import { linkTarget, pictureSource, styledBackground } from '../../dom/address';
import { CONTROL } from '../../dom/controls';
import { readNodes } from '../../dom/generated';
import { ownIconLabel, type IconLabel } from '../../dom/icons';
import { textOf } from '../../dom/text';
import { isShownOrBox, ownTick, TICK_BOX } from '../../dom/ticks';
import { drawnElements, isElement, isText } from '../../dom/tree';
import { classesOf } from '../shared/class-names';

export const TEXT = '#text';

/** A child with something to read: an element, or a stretch of text between elements. */
export interface Item {
  /** The index of its record. */
  row: number;
  tag: string;
  classes: string[];
  nodes: Node[];
  /** The element itself, or the one around a text. */
  element: Element;
  text: string;
  /** The words before it that say what it is. */
  label?: string;
  /** Words before it that may be a label, though nothing marks them as one. Their own item has them too. */
  lead?: string;
  isLead?: true;
  /** For a link among others, the kind of page that it leads to. */
  target?: string;
}

const OPAQUE = new Set('svg input select textarea iframe object video audio canvas'.split(' '));
const SEPARATORS = /^[\s|·•,;:/\\()[\]»«›‹>–—-]*$/;
const MAX_LABEL_LENGTH = 40;
const SCRIPT = /\.(?:php|aspx?|jsp|cgi|do|pl)$/i;
const PICTURE_NAME = /image|img|photo|thumb|picture|cover|avatar|poster/i;

/** A pattern whose group captures a text without the separators before and after it. */
export const BETWEEN_SEPARATORS = '^(?:[|·•»,:;–—-] )?(.*?)(?: [|·•»–—-])?$';
const betweenSeparators = new RegExp(BETWEEN_SEPARATORS);
export const unseparated = (text: string): string => betweenSeparators.exec(text)?.[1] ?? text;

/** The `aria-label` or `title` of an element without text, if it has a number: a rating drawn as stars. */
export function accessibleNumber(element: Element): { attr: string; value: string } | undefined {
  for (const attr of ['aria-label', 'title']) {
    const value = element.getAttribute(attr)?.trim();
    if (value && /\d/.test(value) && value.length <= MAX_LABEL_LENGTH && !element.matches('a, img, button'))
      return { attr, value };
  }
}

/** The state of a tick box, or the label of an icon that is no part of a control. */
export function iconOf(element: Element): IconLabel | undefined {
  const value = ownTick(element);
  const tick = value && { value, element, isTick: true };
  if (element.matches(TICK_BOX)) return tick;
  const label = ownIconLabel(element) ?? tick;
  const control = label && element.closest(CONTROL);
  // A whole card may be one link.
  return control && !(control.localName === 'a' && control.textContent.trim()) ? undefined : label;
}

export const shownElements = (root: Element): Element[] => [
  ...drawnElements(root, (at) => at === root || isShownOrBox(at)),
];

export const linkOf = (element: Element): string | null => (element.localName === 'a' ? linkTarget(element) : null);

/** What the addresses of one kind of page share: the site, the first folder or the script, and the first parameter. */
export function linkShape(address: string): string {
  const url = parseUrl(address);
  if (!url) return '';
  const steps = url.pathname.split('/').filter(Boolean);
  const script = steps.find((step) => SCRIPT.test(step));
  const folder = steps.length > 1 ? steps[0]?.replace(/\d+/g, '0') : undefined;
  const [parameter] = script || !steps.length ? [...url.searchParams].map(([name]) => name) : [];
  return [url.host || url.protocol, script ?? folder, parameter].filter(Boolean).join('/');
}

/** A style sheet also draws icons, so only what is named like a picture counts. */
export const styledPicture = (element: Element): string | null =>
  PICTURE_NAME.test(element.getAttribute('class') ?? '') ? styledBackground(element) : null;

const hasWordlessContent = (element: Element): boolean =>
  shownElements(element).some(
    (at) => linkOf(at) ?? pictureSource(at) ?? accessibleNumber(at) ?? styledPicture(at) ?? iconOf(at),
  );

export const itemFor = (element: Element, row: number): Item => ({
  row,
  tag: element.localName,
  classes: [...classesOf(element)],
  nodes: [element],
  element,
  text: textOf(element),
});

/** A stretch of text in the element of `around`. */
export function textItem({ row, element }: Pick<Item, 'row' | 'element'>, nodes: Node[], text: string): Item {
  return { row, tag: TEXT, classes: [], nodes, element, text };
}

/** A table's cell, or one of a line of equal blocks that only their order tells apart. */
function isCell(element: Element): boolean {
  const { localName, className, previousElementSibling, nextElementSibling } = element;
  const isTwin = (other: Element | null): boolean => other?.localName === localName && other.className === className;
  const isBox = /^(?:div|span|li|dd)$/.test(localName);
  return localName === 'td' || (isBox && [previousElementSibling, nextElementSibling].some(isTwin));
}

export function itemsIn(parent: Item): Item[] {
  const { element, row, tag, text, nodes } = parent;
  if (tag === TEXT || OPAQUE.has(tag)) return text ? [textItem(parent, nodes, text)] : [];
  const items: Item[] = [];
  let stretch: Node[] = [];
  const endStretch = (): void => {
    const words = stretch.length ? textOf(stretch) : '';
    // A dash that is all an element says is its value.
    if (words && words === text) items.push(textItem(parent, stretch, words));
    else if (!SEPARATORS.test(words)) items.push(textItem(parent, stretch, unseparated(words)));
    stretch = [];
  };
  for (const node of readNodes(element)) {
    if (isText(node)) stretch.push(node);
    else if (isElement(node) && node.localName !== 'wbr' && isShownOrBox(node)) {
      const item = itemFor(node, row);
      const isEmpty = !item.text && !hasWordlessContent(node);
      if (!isEmpty || node.localName === 'br') endStretch();
      // An empty cell keeps the place of its column.
      if (isEmpty ? isCell(node) : !/^[|·•/]$/.test(item.text)) items.push(item);
    }
  }
  endStretch();
  return items;
}
