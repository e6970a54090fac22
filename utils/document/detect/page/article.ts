import { Readability } from '@mozilla/readability';
import { sum } from '../../../core/measures';
import { codeIn } from '../../dom/code-text';
import { collapse, isBlock, multilineOf, textOf } from '../../dom/text';
import { drawnNodes, hidesItself, isElement, isText } from '../../dom/tree';
import { namesOf } from './outline';

const BOILERPLATE = 'nav, aside, footer, [role=navigation], [role=complementary], [role=contentinfo], [role=banner]';
// Readability always returns something; this is what a menu or a list of links fails.
const MAX_LINK_TEXT = 0.5;
const ASIDE_TAGS = 'figcaption, button, form:not(:has(p)), h1, [aria-hidden="true"]';
const CAPTION_NAMES = /\b(?:caption|credit)\b/;
const ASIDE_NAMES =
  /\b(?:captions?|credits?|byline|dateline|timestamp|author|bio|share|sharing|social|related|newsletter|signup|subscribe|subscription|promo|ads?|advert\w*|sponsored|comments?|tags|breadcrumbs?|gallery|slideshow|carousel|meta|date|dates|skip|sr only|screen reader|standfirst|read more|trending|cookies?|consent)\b/;
// A part that is named like an aside and has this much of the text is the article's own wrapper.
const MAX_ASIDE_SHARE = 0.35;
const LINES = 'p, li, h2, h3, h4, h5, h6, div, center, span';
const NOTICE =
  /^\W*(?:ad(?:vert(?:isement)?)?|sponsored(?: content)?|anzeige|werbung|publicit[ée]|publicidade?|pubblicità|реклама|(?:story|article) continues(?: below| after)?(?: \w+){0,2}|(?:\d+ )?comments|share(?: this)?(?: article| story| post)?|loading|subscribe|(?:image|photo|slide) \d+ (?:of|\/) \d+|related(?: \w+)?|read (?:more|also|next)|see also|don.t miss)\W*$/iu;
const APPEAL =
  /\b(?:sign up (?:for|to|here)|subscribe (?:to|here|now)|follow (?:us|@\w+|\w+(?: \w+)?) on (?:twitter|facebook|instagram)|click here|our newsletters?)\b|^\W*(?:related|read (?:more|also|next)|see also|also read)\s*:/i;
const MAX_SMALL_PRINT_PX = 12;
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
const endsWith = (whole: Element, part: Element): boolean =>
  collapse(whole.textContent).endsWith(collapse(part.textContent));
const linkLength = (element: Element): number => sum([...element.querySelectorAll('a[href]')], lengthOf);

/** Captions, bylines, share bars and sign-up boxes stand among the paragraphs, but are not the text. */
function removeAsides(content: Element): void {
  const paragraphText = (root: Element): number => sum([...root.querySelectorAll('p')], lengthOf);
  for (const subtitle of content.querySelectorAll('header > h1 ~ :is(h2, h3)')) subtitle.remove();
  const all = paragraphText(content);
  const whole = lengthOf(content);
  for (const element of content.querySelectorAll('*')) {
    const names = isBlock(element) ? ASIDE_NAMES : CAPTION_NAMES;
    if (!(element.matches(ASIDE_TAGS) || names.test(namesOf(element))) || !content.contains(element)) continue;
    if (element.localName !== 'button' && element.closest('pre')) continue;
    if (element.closest('blockquote, p p') ?? element.querySelector('blockquote')) continue;
    const isWrapper = paragraphText(element) > all * MAX_ASIDE_SHARE || lengthOf(element) > whole * MAX_ASIDE_SHARE;
    if (!isWrapper && !(element.querySelector('h1') && element.querySelector('p'))) element.remove();
  }
}

const isSmallPrint = (paragraph: Element): boolean =>
  Number(/font-size:\s*([\d.]+)px/.exec(paragraph.getAttribute('style') ?? '')?.[1]) <= MAX_SMALL_PRINT_PX;

/** Legal notes and "About us" are set smaller than the text. Some sites set all their text so. */
function removeSmallPrint(content: Element): void {
  const paragraphs = [...content.querySelectorAll('p')];
  const small = paragraphs.filter(isSmallPrint);
  if (sum(small, lengthOf) < sum(paragraphs, lengthOf) * MAX_ASIDE_SHARE) for (const one of small) one.remove();
}

/** A list at the text's end, with a link in each short line, is further reading. */
function removeLastLinks(content: Element): void {
  const list = [...content.querySelectorAll('ul')].at(-1);
  if (!list || !endsWith(content, list) || lengthOf(list) > lengthOf(content) * MAX_ASIDE_SHARE) return;
  const isTeaser = (item: Element): boolean => linkLength(item) > 0 && lengthOf(item) < MAX_TEASER_LENGTH * 1.5;
  if ([...list.children].every(isTeaser)) list.remove();
}

/** A heading with nothing after it stood over something that was left out, such as comments or teasers. */
function removeLastHeadings(content: Element): void {
  for (const heading of [...content.querySelectorAll('h2, h3, h4, h5, h6')].reverse()) {
    if (!endsWith(content, heading)) return;
    heading.remove();
  }
}

/** Notices that the site puts into every text, under names that say nothing. */
function removeNotices(content: Element): void {
  for (const line of content.querySelectorAll(LINES)) {
    const text = collapse(line.textContent);
    if (text.length >= MAX_TEASER_LENGTH) continue;
    const isOwnLine = isBlock(line) || !line.closest('p, li');
    const isAppeal = APPEAL.test(text) && line.querySelector('a[href]') !== null;
    if (isOwnLine && (NOTICE.test(text) || (isAppeal && line.matches('p'))) && !line.closest('blockquote, pre'))
      line.remove();
  }
}

/** A line that is little but a link advertises another page. */
function removeTeasers(content: Element): void {
  const isShort = (line: Element): boolean =>
    lengthOf(line) < MAX_TEASER_LENGTH * (1 + line.querySelectorAll('br').length);
  const lines = [...content.querySelectorAll('p, li, h2, h3, h4')].filter((line) => !line.closest('blockquote'));
  const teasers = lines.filter((line) => isShort(line) && linkLength(line) > lengthOf(line) * 0.75);
  if (sum(teasers, lengthOf) < lengthOf(content) * MAX_ASIDE_SHARE) for (const teaser of teasers) teaser.remove();
}

/** As `multilineOf`, which would strip the indentation of code. */
function withCodeKept(content: Element): string {
  const blocks = [...content.querySelectorAll('pre:not(pre pre)')].map((pre, i) => {
    const code = codeIn(pre)
      .replace(/^\s*\n/, '')
      .trimEnd();
    pre.textContent = code && `\ufdd0${i}\ufdd0`;
    return code;
  });
  return multilineOf(content).replace(/\ufdd0(\d+)\ufdd0/g, (_, i: string) => blocks[Number(i)] ?? '');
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
  // Readability would take a highlighter's "comment" for a reader's.
  for (const pre of copy.querySelectorAll('pre')) if (!pre.querySelector('a')) pre.textContent = codeIn(pre);
  removeSmallPrint(copy.body);
  const content = new Readability(copy, { serializer: (node) => node as Element }).parse()?.content;
  if (!content) return null;
  removeNotices(content);
  removeLastLinks(content);
  removeTeasers(content);
  removeLastHeadings(content);
  const linkText = linkLength(content);
  const text = withCodeKept(content);
  return text && linkText <= text.length * MAX_LINK_TEXT ? text : null;
}
