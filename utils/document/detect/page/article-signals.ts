import { sum } from '../../../core/measures';
import { articleFactsOf, type ArticleFacts } from './article-facts';
import { metaOf } from './declared';
import type { Outline } from './outline';
import { proseOf } from './prose';
import { MAX_LEAD, type Rival } from './rival';

interface Signal {
  name: string;
  /** Added to the score. */
  weight: number;
  applies: (facts: ArticleFacts) => boolean;
}

// Taking a list for an article loses its rows, so a page with no sign either way stays a list.
const MIN_SCORE = 1.5;
// In characters, without white space.
const MIN_TEXT = { alone: 120, besideList: 250, undeclared: 1000 };
const MAX_LAYOUT_BLOCKS = 3;

/** The records are things in their own right. A declared article's own parts may each have a link. */
const isCatalogue = (f: ArticleFacts): boolean =>
  f.isTable || f.arePosts || f.areTeasers || (f.areLinked && !f.isDeclared);
const arePartsOfText = (f: ArticleFacts): boolean =>
  !isCatalogue(f) && (f.place === 'inside' ? f.areParagraphs || f.isNamed : f.areParagraphs && f.isDeclared);
const isRival = (f: ArticleFacts): boolean => f.place !== 'around' && !f.areComments && !arePartsOfText(f);

const SIGNALS: Signal[] = [
  { name: 'declared as an article', weight: 1.5, applies: (f) => f.isDeclared },
  { name: 'declared with this headline', weight: 1, applies: (f) => f.isNamed },
  // Lists have introductions, and shops put a few paragraphs on every category.
  { name: 'hardly any text', weight: -10, applies: (f) => f.textLength < MIN_TEXT.besideList },
  {
    name: 'short text that nothing marks as an article',
    weight: -10,
    applies: (f) => f.textLength < MIN_TEXT.undeclared && !f.isDeclared && !f.areComments,
  },
  { name: 'text far below the heading', weight: -4, applies: (f) => f.place === 'apart' && f.lead > MAX_LEAD * 2 },
  // Results come in pages. So do the comments on a declared article, and some long articles.
  { name: 'paged list', weight: -10, applies: (f) => f.isPaged && !(f.areComments ? f.isDeclared : f.isNamed) },
  { name: 'comments on the text', weight: 2, applies: (f) => f.areComments && f.place !== 'around' },
  // A text that is spread over several containers makes a list of the paragraphs in one of them.
  { name: 'parts of the text', weight: 2, applies: arePartsOfText },
  // Between a text and a list, the longer is what the page is for.
  { name: 'text longer than the list', weight: 1.5, applies: (f) => isRival(f) && f.listLength <= f.textLength },
  {
    name: 'list much longer than the text',
    weight: -4,
    applies: (f) => isRival(f) && f.listLength > f.textLength * (f.isTable ? 1 : 4),
  },
  {
    name: 'catalogue that fills the text',
    weight: -6,
    applies: (f) => f.place === 'inside' && isCatalogue(f) && f.listShare > 0.5,
  },
  // What comes straight after the heading is its subject, and the text below is written for search engines.
  {
    name: 'heading leads to the list',
    weight: -6,
    applies: (f) =>
      f.place === 'before' &&
      !arePartsOfText(f) &&
      (f.isPaged || f.areCards || f.areTeasers || f.isTable || f.listLength > f.textLength / 2 || f.lead > MAX_LEAD),
  },
  // These are its pictures or its authors, even straight after the heading.
  {
    name: 'a few small blocks beside a long declared text',
    weight: 5,
    applies: (f) => f.isDeclared && !f.isTable && f.count <= MAX_LAYOUT_BLOCKS && f.listLength * 5 < f.textLength,
  },
  // Two or three blocks, of which the text is the largest, are the page's layout.
  {
    name: 'layout around the text',
    weight: 2.5,
    applies: (f) => f.count <= MAX_LAYOUT_BLOCKS && !f.areBuiltAlike && f.holderShare > (f.isDeclared ? 0.4 : 0.6),
  },
  // The longest post of a thread or a blog's index reads like an article.
  {
    name: 'text is one post among others',
    weight: -3.5,
    applies: (f) => f.place === 'around' && ((f.arePosts && !f.areParagraphs) || f.areBuiltAlike || f.isPaged),
  },
  {
    name: 'text is one short answer among others',
    weight: -1,
    applies: (f) =>
      f.place === 'around' && f.count > MAX_LAYOUT_BLOCKS && f.textLength < MIN_TEXT.undeclared && !f.holdsHeading,
  },
  {
    name: 'text is one teaser among others',
    weight: -2,
    applies: (f) => f.place === 'around' && f.areTeasers && !f.holdsHeading && !f.arePosts,
  },
];

/** Whether the page is for its running text, of which the list is a part, or which the list only accompanies. */
export function isArticle(outline: Outline, rival: Rival): boolean {
  const isNamed = outline.named.article !== undefined;
  const isDeclared = isNamed || metaOf(outline.doc, 'og:type') === 'article';
  const prose = proseOf(outline);
  const [first] = rival.records[0] ?? [];
  const isMarkedUp = Boolean(prose?.box.element.closest('article')?.contains(outline.heading?.element ?? null));
  if (!first) return isNamed || (prose?.length ?? 0) >= MIN_TEXT[isDeclared || isMarkedUp ? 'alone' : 'undeclared'];
  if (!prose) return false;
  const facts = articleFactsOf(outline, rival, prose, first, isDeclared);
  const signals = SIGNALS.filter(({ applies }) => applies(facts));
  return sum(signals, ({ weight }) => weight) >= MIN_SCORE;
}
