import { isBlock } from '../../dom/text';
import { heldBy, mean, share, sum } from '../measures';
import { sortOf } from '../value-sort';
import { TEXT, type Item } from './items';

const EMPHASIS = new Set('b strong i em mark u sub sup code abbr font'.split(' '));
const FLOW = new Set([TEXT, ...EMPHASIS, ...'p blockquote pre ul ol a span img'.split(' ')]);
const BODY_NAME =
  /(?:post|message|comment|entry|review|article|bb)[-_]?(?:body|text|content|wrapper)|description|excerpt|summary|snippet/i;
// Shorter texts between elements are connecting words: "posted by", "in".
const SHORTEST_SENTENCE = 30;

const isLoose = (item: Item): boolean => item.tag === TEXT && !/[:：]$/.test(item.text);
const lengthOf = (items: Item[]): number => sum(items, (item) => item.text.length);
const isParagraph = (item: Item): boolean => item.tag === 'p' && !item.classes.length;

/** Sentences with markup inside them, or a run of paragraphs. */
function isRunningText(items: Item[]): boolean {
  if (items.length < 2 || items.filter((item) => /[:：]$/.test(item.text)).length * 3 >= items.length) return false;
  const words = items.filter((item) => isLoose(item) || isParagraph(item));
  return (
    words.some((item) => item.text.length >= SHORTEST_SENTENCE) &&
    lengthOf(words) >= lengthOf(items.filter((item) => item.tag !== 'blockquote')) * 0.3
  );
}

/** A phrase with some words picked out: a search term in a title, the cents of a price. */
function isPhrase(parent: Item, items: Item[]): boolean {
  if (items.length < 2 || items.some((item) => item.tag !== TEXT && (isBlock(item.element) || !item.text)))
    return false;
  if (sortOf(parent.text) === 'price' && !items.every((item) => sortOf(item.text) === 'price')) return true;
  const isMarked = (item: Item): boolean => EMPHASIS.has(item.tag) && !item.classes.length;
  const isHit = (item: Item): boolean =>
    item.tag === 'mark' || /highlight|match|hit|keyword/i.test(item.element.getAttribute('class') ?? '');
  const isTitle = /^(?:a|h\d)$/.test(parent.tag) && !parent.element.querySelector('br');
  return items.some(isLoose) && items.every((item) => isLoose(item) || isHit(item) || (isTitle && isMarked(item)));
}

/** Whether the records share parts here that are fields in their own right. */
function hasFields(lines: Item[][]): boolean {
  const fieldsOf = (items: Item[]): Set<string> =>
    new Set(
      items.flatMap((item, i) => {
        if (/^h\d$/.test(item.tag)) return i < 2 ? [item.tag] : [];
        // A leading link is a title, with its description after it.
        if (
          i === 0 &&
          item.tag !== TEXT &&
          item.tag !== 'p' &&
          item.tag !== 'blockquote' &&
          (item.tag === 'a' || item.element.querySelector('a[href]'))
        )
          return ['title'];
        if (item.tag !== TEXT && /^(?:price|date)$/.test(sortOf(item.text))) return [sortOf(item.text)];
        return item.text && item.classes.length && (!FLOW.has(item.tag) || item.tag === 'p' || item.tag === 'span')
          ? [item.classes[0]!]
          : [];
      }),
    );
  return heldBy(lines.map(fieldsOf), 0.7).length > 0;
}

/** Whether what stands at one place in each record is a single text, whatever markup is inside it. */
export function isOneText(parents: Item[], lines: Item[][]): boolean {
  if (parents.some((parent, i) => isPhrase(parent, lines[i]!))) {
    return lines.every((items, i) => items.length < 2 || isPhrase(parents[i]!, items));
  }
  const filled = lines.filter((items) => items.length);
  if (!filled.length || hasFields(filled)) return false;
  const isNamedBody = share(parents, ({ classes }) => classes.some((name) => BODY_NAME.test(name))) > 0.5;
  const hasWords = (items: Item[]): boolean => items.some((item) => isLoose(item) || isParagraph(item));
  if (isNamedBody && share(filled, hasWords) > 0.5) return true;
  // One sentence or paragraph here may be several on the next page.
  const isSentence = ([first, second]: Item[]): boolean => !second && isParagraph(first!);
  if (share(filled, isSentence) > 0.7 && mean(filled, lengthOf) >= SHORTEST_SENTENCE) return true;
  const running = filled.filter(isRunningText);
  const isFixed =
    filled.length > 2 && filled.every((items) => items.length === filled[0]!.length && items.every(isParagraph));
  return running.length > 0 && running.length >= filled.filter((items) => items.length > 1).length * 0.3 && !isFixed;
}
