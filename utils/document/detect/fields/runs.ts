import { share } from '../../../core/measures';
import { sortOf } from '../../../model/reading/value-kind';
import { textOf } from '../../dom/text';
import { hidesItself, isElement } from '../../dom/tree';
import { linkOf, TEXT, type Item } from './items';
import { isParagraph, readingLength } from './prose';

const LONG_PARAGRAPH = 60;
const TAGS_NAME = /(?:^|[-_])(?:tags|taglist|categories|genres|keywords|topics|skills|chips)(?:$|[-_])/i;

const isProse = (item: Item): boolean =>
  isParagraph(item) ? sortOf(item.text) === 'text' : item.tag === TEXT && readingLength(item.text) >= 30;

/** Whether the records have a body of any number of paragraphs, standing among their other parts. */
export function hasFlowingText(lines: Item[][]): boolean {
  const paragraphs = lines.map((items) => items.filter(isProse));
  const counts = new Set(paragraphs.map(({ length }) => length).filter(Boolean));
  const isLong = (item: Item): boolean => readingLength(item.text) >= LONG_PARAGRAPH;
  const most = Math.max(0, ...counts);
  return most > (counts.size > 1 ? 2 : 4) && share(paragraphs, (items) => items.filter(isLong).length > 1) >= 0.2;
}

/** Makes one item of everything from the first paragraph to the last. */
export function withOneBody(items: Item[]): Item[] {
  const start = items.findIndex(isProse);
  const end = items.findLastIndex(isProse) + 1;
  if (start < 0) return items;
  const run = items.slice(start, end);
  const [first] = run;
  const firstNode = first?.nodes[0];
  const lastNode = run.at(-1)?.nodes.at(-1);
  if (!first || !firstNode || !lastNode) return items;
  const { row, element } = first;
  const parent = firstNode.parentElement ?? element;
  const siblings: Node[] = [...(firstNode.parentNode?.childNodes ?? [])];
  const from = siblings.indexOf(firstNode);
  const to = siblings.indexOf(lastNode);
  const between = to < from ? run.flatMap((item) => item.nodes) : siblings.slice(from, to + 1);
  const shown = between.filter((node) => !isElement(node) || !hidesItself(node));
  return items.toSpliced(start, run.length, {
    row,
    tag: TEXT,
    classes: [],
    nodes: shown,
    element: parent,
    text: textOf(shown),
  });
}

const isLink = ({ tag, element, text }: Item): boolean =>
  tag !== TEXT && [element, element.firstElementChild].some((at) => at && linkOf(at) && textOf(at) === text);

/** Whether each record has any number of tags here. A column for each would put one tag under many names. */
export function areTags(parents: Item[], lines: Item[][]): boolean {
  const items = lines.flat();
  const [first] = items;
  if (!first || items.some(({ tag, text }) => tag === TEXT || tag !== first.tag || !text || text.length > 40))
    return false;
  if (parents.every(({ classes }) => classes.some((name) => TAGS_NAME.test(name)))) return true;
  const counts = new Set(lines.map(({ length }) => length));
  const areEqual = items.every(({ classes }) => classes[0] === first.classes[0]);
  return (
    counts.size > 2 && areEqual && (items.every(isLink) || /(?:^|[-_])(?:tag|chip|pill)$/.test(first.classes[0] ?? ''))
  );
}
