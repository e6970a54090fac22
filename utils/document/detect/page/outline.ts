import { wordsOf } from '../../../core/words';
import { collapse, textOf } from '../../dom/text';
import { measureBoxes, type Box, type Boxes } from '../lists/boxes';
import { metaOf } from './declared';

const MAX_HEADINGS = 60;
const MIN_TITLE_LENGTH = 10;
const MAX_HEADING_LENGTH = 300;

/** A page's elements in reading order, and the heading that names the page. */
export interface Outline {
  doc: Document;
  boxes: Boxes;
  heading?: Box;
  title: string;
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
  return { doc, boxes, heading, title, offsetOf: (box) => offsets.get(box) ?? 0 };
}
