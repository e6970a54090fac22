import { Readability } from '@mozilla/readability';
import { sum } from '../../../core/measures';
import { collapse, isBlock, multilineOf, textOf } from '../../dom/text';
import { drawnNodes, hidesItself, isElement, isText } from '../../dom/tree';
import { namesOf } from './outline';

const BOILERPLATE = 'nav, aside, footer, [role=navigation], [role=complementary], [role=contentinfo], [role=banner]';
// Readability always returns something; this is what a menu or a list of links fails.
const MAX_LINK_TEXT = 0.5;
const ASIDE_TAGS = 'figcaption, button, form:not(:has(p)), h1, [aria-hidden="true"]';
const CAPTION_NAMES = /\b(?:caption|credit)\b/;
const ASIDE_NAMES =
  /\b(?:captions?|credits?|byline|dateline|timestamp|author|bio|share|sharing|social|related|newsletter|signup|subscribe|subscription|promo|ads?|advert\w*|sponsored|comments?|tags|breadcrumbs?|gallery|slideshow|carousel|meta|date|dates|skip|sr only|screen reader|standfirst|read more|trending)\b/;
// A part that is named like an aside and has this much of the text is the article's own wrapper.
const MAX_ASIDE_SHARE = 0.35;
const MAX_TEASER_LENGTH = 200;
const MIN_BODY_LENGTH = 200;

/** A copy of what is drawn, shadow content included, in a document that loads and runs nothing. */
function copyInto(parent: Element, element: Element): void {
  const doc = parent.ownerDocument;
  for (const node of drawnNodes(element)) {
    if (isText(node)) parent.append(node.data);
    else if (isElement(node) && !hidesItself(node) && !node.matches(BOILERPLATE)) {
      copyInto(parent.appendChild(doc.importNode(node, false)), node);
    }
  }
}

const lengthOf = (element: Element): number => collapse(element.textContent).length;
const linkLength = (element: Element): number => sum([...element.querySelectorAll('a[href]')], lengthOf);

/** Captions, bylines, share bars and sign-up boxes stand among the paragraphs, but are not the text. */
function removeAsides(content: Element): void {
  const paragraphText = (root: Element): number => sum([...root.querySelectorAll('p')], lengthOf);
  const all = paragraphText(content);
  const whole = lengthOf(content);
  for (const element of content.querySelectorAll('*')) {
    const isAside =
      element.matches(ASIDE_TAGS) || (isBlock(element) ? ASIDE_NAMES : CAPTION_NAMES).test(namesOf(element));
    if (
      !isAside ||
      !content.contains(element) ||
      element.closest('blockquote, p p') ||
      element.querySelector('blockquote')
    )
      continue;
    const isWrapper = paragraphText(element) > all * MAX_ASIDE_SHARE || lengthOf(element) > whole * MAX_ASIDE_SHARE;
    if (!isWrapper && !(element.querySelector('h1') && element.querySelector('p'))) element.remove();
  }
}

/** A line that is little but a link advertises another page. */
function removeTeasers(content: Element): void {
  const teasers = [...content.querySelectorAll('p, li, h2, h3, h4')].filter((line) => {
    const length = lengthOf(line);
    return length < MAX_TEASER_LENGTH && linkLength(line) > length * 0.75 && !line.closest('blockquote');
  });
  if (sum(teasers, lengthOf) < lengthOf(content) * MAX_ASIDE_SHARE) for (const teaser of teasers) teaser.remove();
}

/** The main text of a page or of a part of it, a line for each block. */
export function articleOf(scope: Document | Element): string | null {
  const source = isElement(scope) ? scope.ownerDocument : scope;
  const given = isElement(scope) && scope !== source.documentElement ? scope : source.body;
  if (!given) return null;
  const bodies = [...given.querySelectorAll('[itemprop~="articleBody"]')];
  const root = bodies.length === 1 && bodies[0] && textOf(bodies[0]).length >= MIN_BODY_LENGTH ? bodies[0] : given;
  const copy = source.implementation.createHTMLDocument(source.title);
  copyInto(copy.body.appendChild(copy.createElement('div')), root);
  removeAsides(copy.body);
  const content = new Readability(copy, { serializer: (node) => node as Element }).parse()?.content;
  if (!content) return null;
  removeTeasers(content);
  const linkText = linkLength(content);
  const text = multilineOf(content);
  return text && linkText <= text.length * MAX_LINK_TEXT ? text : null;
}
