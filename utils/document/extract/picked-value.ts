// A value that the user pointed at, known by the label that it has. Its place is another line's on other pages.
import type { FieldSpec } from '../../model/recipe/schema';
import { ancestry, tagOf } from '../detect/shared/css';
import { labelBefore } from '../detect/shared/selectors';
import { ANY_COUNT, isNamedLabel, labelOpening, withoutFigure } from '../dom/labels';
import { isBlock, textOf } from '../dom/text';
import { isElement } from '../dom/tree';

const MAX_LABEL_LENGTH = 40;
const MAX_DEPTH_IN_VALUE = 3;
const COLON = /\s*[:：]$/;
// "Dune: Part Two" has no label.
const TITLES = 'h1, h2, h3, h4, a, [class*="title" i], [class*="headline" i], [itemprop="name"]';

/** One way to take a pick. It holds if `select` reads the `value`. */
export interface Labelled {
  label: string;
  select: string;
  /** Undefined where the label itself was pointed at, and whatever stands beside it is meant. */
  value?: string;
  /** The label and its value. */
  line: Element;
}

const filledNodes = (element: Element): Node[] => [...element.childNodes].filter((node) => textOf(node));
const wordsOfLabel = (node: Node): string => textOf(node).replace(COLON, '');
const shapeOf = (line: Element): string => [line, ...line.children].map((one) => one.localName + one.className).join();

/** Style kits call a badge a label too. It is a value, and has further classes for its colour or state. */
const isBadge = (element: Element): boolean =>
  element.classList.length > 1 && element.ownerDocument.getElementsByClassName(element.className).length === 1;

/** Whether a line beside this one has the same words with another figure, as "Phone 2" has after "Phone 1". */
function isInSeries(words: string, line: Element): boolean {
  const near = [line, ...(line.parentElement ? [line.parentElement] : [])].flatMap((one) => [
    ...(one.parentElement?.children ?? []),
  ]);
  const openings = near.flatMap((one) => [
    labelOpening(textOf(one)) ?? [],
    filledNodes(one).slice(0, 1).map(wordsOfLabel),
  ]);
  return openings
    .flat()
    .some((other) => other !== words && /\d/.test(other) && withoutFigure(other) === withoutFigure(words));
}

/** Whether its figure makes it a value, such as "12 kg" or "Room 214", and is no label's number or count. */
const hasOwnFigure = (words: string, line: Element): boolean =>
  /\d/.test(withoutFigure(words)) || (/\d\d$/.test(words) && !isInSeries(words, line));

/** Whether its words name what follows: by a colon, by its markup, or as the first half of one of several like lines. */
function isLabel(node: Node): boolean {
  const words = textOf(node);
  if (words.length > MAX_LABEL_LENGTH || !/\p{L}/u.test(words)) return false;
  if (COLON.test(words)) return true;
  const line = node.parentElement;
  if (!isElement(node) || !line || node.matches('a, h1') || node.querySelector('a')) return false;
  if (node.matches('dt, th, label')) return true;
  if (isNamedLabel(node) && !isBadge(node)) return true;
  const [first, ...rest] = filledNodes(line);
  if (first !== node || !rest.length || hasOwnFigure(words, line)) return false;
  if (/^[:：]/.test(textOf(rest))) return true;
  const hasTwin = [line.previousElementSibling, line.nextElementSibling].some(
    (other) => other && shapeOf(other) === shapeOf(line),
  );
  return hasTwin && rest.length === 1 && !line.matches('p');
}

/** The label that a line begins with. */
export function labelOfLine(line: Element): string | undefined {
  if (line.matches(TITLES) || line.closest('h1, h2, h3, h4')) return undefined;
  const [first, ...rest] = filledNodes(line);
  if (!first) return undefined;
  if (isElement(first) && !rest.length) return labelOfLine(first);
  const isOneLine = !line.querySelector('br') && rest.filter((node) => isElement(node) && isBlock(node)).length < 2;
  if (!isOneLine) return undefined;
  if (rest.length && isLabel(first)) return wordsOfLabel(first);
  return isElement(first) ? undefined : labelOpening(textOf(first));
}

function asLine(line: Element): Labelled[] {
  const label = labelOfLine(line);
  if (!label) return [];
  const value = textOf(line)
    .slice(label.length)
    .replace(/^\s*[:：]?\s*/, '');
  const kinds = line.firstElementChild && textOf(line).startsWith(textOf(line.firstElementChild)) ? ['label'] : [];
  return [...kinds, 'line'].map((kind) => ({ label, select: `${kind}:${label}`, value, line }));
}

function headerAbove(cell: Element): Element | undefined {
  const head = cell.matches('td') ? cell.closest('table')?.querySelector('tr:not(:has(td))') : undefined;
  return head?.children[(cell as HTMLTableCellElement).cellIndex];
}

function asValue(element: Element): Labelled[] {
  const value = textOf(element);
  const path = ancestry(element).slice(0, MAX_DEPTH_IN_VALUE + 1);
  return path.flatMap((holder) => {
    const siblings = holder.parentElement ? filledNodes(holder.parentElement) : [];
    const before = siblings.slice(0, Math.max(0, siblings.indexOf(holder))).findLast((one) => textOf(one) !== ':');
    const named = before && isLabel(before) ? before : headerAbove(holder);
    const label = named ? wordsOfLabel(named) : holder === element && labelBefore(element);
    if (!label) return [];
    const parts = holder === element ? [''] : ['', ` >> ${tagOf(element)}`];
    return parts.map((part) => ({ label, select: `label:${label}${part}`, value, line: holder }));
  });
}

function asLabel(element: Element): Labelled[] {
  const isMarked = element.matches('dt, th, label') || COLON.test(textOf(element));
  if (!isMarked || !isLabel(element)) return [];
  return [{ label: wordsOfLabel(element), select: `label:${wordsOfLabel(element)}`, line: element }];
}

/** A count in a label is this page's own, unlike a number that tells the label from its neighbours. */
function withAnyCount(labelled: Labelled): Labelled[] {
  const { label, select, line } = labelled;
  const words = withoutFigure(label);
  if (words === label || /\d$/.test(label) || isInSeries(label, line)) return [labelled];
  return [{ ...labelled, label: words, select: select.replace(`:${label}`, () => `:${words}${ANY_COUNT}`) }, labelled];
}

/** The ways in which an element may be a labelled value, the likeliest first. */
export const labelledAs = (element: Element): Labelled[] =>
  [...asLabel(element), ...asValue(element), ...asLine(element)]
    .filter(({ label }) => !/ (?:\|\||>>)/.test(label))
    .flatMap(withAnyCount);

/** An email or phone link is known by its kind, since other links come and go before it. */
export function contactField(link: Element): FieldSpec | undefined {
  const scheme = /^(?:mailto|tel):/.exec(link.getAttribute('href') ?? '')?.[0];
  return scheme ? { select: `a[href^="${scheme}"]`, attr: 'href', pattern: `^${scheme}([^?]+)` } : undefined;
}
