import { absolute } from '../../dom/address';
import { textOf } from '../../dom/text';
import { groupFinder } from '../../dom/groups';
import type { Box } from '../lists/boxes';
import { articleOf } from './article';
import { pairsWithClosed } from './closed-facts';
import { ARTICLE_TYPES, metaOf, pictureOf, textAt, textsAt } from './declared';
import { factsOf, recordOf, type Fact } from './facts';
import { flattened, jsonLdOf } from './json-ld';
import { subjectOf, type Subject } from './kind/subject';
import { boxesAfterHeading, namesOf, outlineOf, type Outline } from './outline';
import { headedRowIn, pairsIn, type Entry, type Pair } from './pairs';
import { productRecord } from './product';
import { shortPostText } from './short-post';

// Less than this is a notice or a caption.
const MIN_ARTICLE_LENGTH = 140;
const BYLINE_LENGTH = 400;
const MAX_NAME_LENGTH = 80;

type PairReader = (isLeftOut?: (box: Box) => boolean) => Pair[];

const isName = (text: string | null | undefined): boolean => Boolean(text && !text.includes('://'));

/** The names in the byline, which is among these elements. */
function shownAuthors(near: Element[]): string | undefined {
  const marked = near.filter((element) => element.matches('[rel~="author"]'));
  const byline = near.find((element) => /\b(?:author|byline)\b/.test(namesOf(element)));
  const inByline = near.filter((element) => element.matches('.fn') && byline?.contains(element));
  const people = marked.length
    ? marked.filter((link) => link.parentElement === marked.at(-1)?.parentElement)
    : inByline;
  if (people.length) return [...new Set(people.map((person) => textOf(person)))].join(', ');
  return byline && textOf(byline).replace(/^by:? /i, '');
}

function shownDate(near: Element[]): string | undefined {
  const time = near.find(({ localName }) => localName === 'time');
  if (time) return time.getAttribute('datetime') ?? textOf(time);
  // The hAtom microformat has the date in a title.
  return near.find((element) => element.matches('abbr.published'))?.getAttribute('title') ?? undefined;
}

function articleRecord(outline: Outline, text = articleOf(outline.doc)): Entry[] {
  const { doc, title } = outline;
  const things = outline.thingsOf(ARTICLE_TYPES);
  const thing = outline.named.article ?? (things.length === 1 ? things[0] : undefined);
  const near = boxesAfterHeading(outline, BYLINE_LENGTH)
    .filter(({ text }) => text > 0 && text < MAX_NAME_LENGTH)
    .map(({ element }) => element);
  const declaredAuthors = [textsAt(thing, 'author').filter(isName).join(', '), metaOf(doc, 'author', 'article:author')];
  const picture = pictureOf(thing) ?? metaOf(doc, 'og:image');
  return [
    ['title', title],
    ['author', declaredAuthors.find(isName) ?? shownAuthors(near)],
    ['date', textAt(thing, 'datePublished') ?? metaOf(doc, 'article:published_time', 'date') ?? shownDate(near)],
    ['text', text],
    ['picture', picture && absolute(picture, doc.documentElement)],
  ];
}

/** Labels and values, what the page declares, and its text if that says more than they do. */
function plainRecord(outline: Outline, declared: Entry[], listed: Pair[]): Entry[] {
  const pairs = [...listed, ...headedRowIn(outline.boxes)];
  const paired = new Set(pairs.flatMap(([name, value]) => [name, value, `${name} ${value}`, `${name}: ${value}`]));
  const text = (articleOf(outline.doc) ?? '')
    .split('\n')
    .filter((line) => !paired.has(line))
    .join('\n');
  const facts: Entry[] = [...pairs, ...declared.filter(([, value]) => value !== outline.title)];
  if (text.length >= MIN_ARTICLE_LENGTH) facts.unshift(['text', text]);
  return facts.length ? [['title', outline.title], ...facts] : [];
}

function entriesOf(outline: Outline, subject: Subject | undefined, pairs: PairReader): Entry[] {
  if (subject === 'product') return productRecord(outline, pairs(), headedRowIn(outline.boxes));
  // Sentences with a colon in them are no labels, but a table of facts beside the text is.
  if (subject === 'article') return [...articleRecord(outline), ...pairs(({ element }) => !element.matches('dt, tr'))];
  const thing = subject && outline.named.other;
  return plainRecord(outline, thing ? flattened([thing]) : jsonLdOf(outline.doc), pairs());
}

/** A page's values. None when it has only a title and boilerplate. `usual` is what its fellow pages were. */
export function pageFacts(doc: Document, known?: Subject, usual?: Subject, readsClosed = true): Fact[] {
  const outline = outlineOf(doc);
  const pairs: PairReader = (isLeftOut) =>
    readsClosed ? pairsWithClosed(doc, outline.boxes, isLeftOut) : pairsIn(outline.boxes, isLeftOut);
  return factsOf(entriesOf(outline, known ?? subjectOf(outline) ?? usual, pairs), groupFinder(doc, outline.title));
}

/** The values of a post that is too short for `pageFacts`. */
export function shortPostFacts(doc: Document): Fact[] {
  const outline = outlineOf(doc);
  const text = shortPostText(outline);
  return text ? factsOf(articleRecord(outline, text), groupFinder(doc, outline.title)) : [];
}

/** A page as one record, in which a label that comes twice is numbered. */
export const pageRecord = (doc: Document, known?: Subject): Record<string, string> =>
  Object.fromEntries(pageFacts(doc, known).map(({ formerName, value }) => [formerName, value]));

/** The columns that release 1 gave a page, for the `column` fields of recipes that were saved with it. */
export function releasedRecord(doc: Document): Record<string, string> {
  const { boxes, title } = outlineOf(doc);
  return recordOf([['title', title], ['text', articleOf(doc)], ...pairsIn(boxes), ...jsonLdOf(doc)]);
}
