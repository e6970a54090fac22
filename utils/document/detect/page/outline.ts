import { wordsOf } from '../../../core/words';
import { collapse, textOf } from '../../dom/text';
import { measureBoxes, type Box, type Boxes } from '../lists/boxes';
import {
  ARTICLE_TYPES,
  declarationsOf,
  metaOf,
  OTHER_TYPES,
  PRODUCT_TYPES,
  textAt,
  type Declarations,
  type Thing,
} from './declared';

const MAX_HEADINGS = 60;
const MIN_TITLE_LENGTH = 10;
const MAX_HEADING_LENGTH = 300;

/** A page's elements in reading order, the heading that names the page, and what it declares. */
export interface Outline {
  doc: Document;
  boxes: Boxes;
  heading?: Box;
  title: string;
  thingsOf: Declarations;
  /** The declared things that the heading names. Others are their neighbours. */
  named: { article?: Thing; products: Thing[]; other?: Thing };
  /** How much text comes before an element. */
  offsetOf(box: Box): number;
}

const tokensOf = (text: string): string[] => text.toLowerCase().match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? [];

/** The share of the first text's words that the second has too. */
export function sharedWords(text: string, other: string): number {
  const known = new Set(tokensOf(other));
  const words = tokensOf(text);
  return words.length && words.filter((word) => known.has(word)).length / words.length;
}

export const namesOf = (element: Element): string =>
  wordsOf(['class', 'id', 'itemprop', 'data-testid'].map((name) => element.getAttribute(name) ?? '').join(' ')).join(
    ' ',
  );

export function* ancestorsOf(box: Box): Generator<Box> {
  for (let at: Box | null = box; at; at = at.parent) yield at;
}

/** Many sites keep `<h1>` for their logo, so the heading is the one that the document's title repeats. */
function headingIn(doc: Document, boxes: Boxes): Box | undefined {
  const titles = `${metaOf(doc, 'og:title') ?? ''} ${doc.title}`;
  const candidates = [...doc.querySelectorAll('h1, h2, h3, [itemprop~="name"], [itemprop~="headline"]')]
    .flatMap((element) => boxes.get(element) ?? [])
    .filter(
      (box, i) => box.text > 0 && box.text < MAX_HEADING_LENGTH && (i < MAX_HEADINGS || box.element.localName === 'h1'),
    );
  const scored = candidates.map((box) => {
    const text = textOf(box.element);
    const likeness = sharedWords(text, titles) * Math.sqrt(sharedWords(titles, text));
    const isFirstLevel = box.element.localName === 'h1';
    const isLogo = box.region === 'boilerplate' && box.linkText > 0;
    return { box, score: likeness + (isFirstLevel ? 0.5 : -0.1) - (isLogo ? 0.5 : 0) };
  });
  const [best] = scored.filter(({ score }) => score >= 0.4).sort((a, b) => b.score - a.score);
  const repeatsTitle = ({ element, pieces, text, linkText }: Box): boolean =>
    pieces === 1 && !linkText && text >= MIN_TITLE_LENGTH && doc.title.trim().startsWith(collapse(element.textContent));
  return best?.box ?? [...boxes.values()].find(repeatsTitle);
}

function namedThings(doc: Document, title: string, thingsOf: Declarations): Outline['named'] {
  const isNamed = (name: string, minTitleShare: number): boolean =>
    sharedWords(name, `${title} ${doc.title}`) >= 0.7 && sharedWords(title, name) >= minTitleShare;
  const hasHeadline = (thing: Thing): boolean =>
    isNamed(textAt(thing, 'headline') ?? textAt(thing, 'title') ?? textAt(thing, 'name') ?? '', 0.5);
  const products = thingsOf(PRODUCT_TYPES);
  // A shop's heading adds the brand, the size and the colour to the name.
  const namedProducts = products.filter((thing) => isNamed(textAt(thing, 'name') ?? '', 0.35));
  return {
    article: thingsOf(ARTICLE_TYPES).find(hasHeadline),
    products: products.length === 1 ? products : namedProducts,
    other: thingsOf(OTHER_TYPES).find(hasHeadline),
  };
}

export function outlineOf(doc: Document): Outline {
  const boxes = measureBoxes(doc);
  const offsets = new Map<Box, number>();
  let offset = 0;
  for (const box of boxes.values()) {
    offsets.set(box, offset);
    offset += box.children.reduce((own, child) => own - child.text, box.text);
  }
  const heading = headingIn(doc, boxes);
  const title = (heading && textOf(heading.element)) || (metaOf(doc, 'og:title') ?? collapse(doc.title));
  const thingsOf = declarationsOf(doc);
  const named = namedThings(doc, title, thingsOf);
  return { doc, boxes, heading, title, thingsOf, named, offsetOf: (box) => offsets.get(box) ?? 0 };
}

/** The elements that start within `length` characters after the heading, or `before` characters ahead of it. */
export function boxesAfterHeading({ boxes, heading, offsetOf }: Outline, length: number, before = 0): Box[] {
  const from = heading ? offsetOf(heading) : 0;
  return [...boxes.values()].filter((box) => offsetOf(box) >= from - before && offsetOf(box) <= from + length);
}
