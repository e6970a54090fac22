import type { RecordElements } from '../../dom/tree';
import type { Facts } from './facts';

interface Signal {
  name: string;
  /** Multiplies the score. */
  weight: number;
  /** A list with this signal is never taken without asking. */
  doubts?: boolean;
  applies: (facts: Facts) => boolean;
}

const PROSE_TAGS = /^(?:p|h[1-6]|blockquote|pre|span|section)$/;

const TAB_PANEL_NAME = /(?:^|[\s_-])tab[-_]?(?:pane|panel|content)(?:$|\s)/i;

const isTabPanel = ([head]: RecordElements): boolean =>
  head.getAttribute('role') === 'tabpanel' || TAB_PANEL_NAME.test(head.getAttribute('class') ?? '');

const isBare = ({ pieces, pictured }: Facts): boolean => pieces <= 1 && pictured < 0.5;
const isRich = ({ pieces, pictured }: Facts): boolean => pieces + pictured >= 2.5;

const POST_NAME = /(?:^|[-_])(?:post|postbit|comment|reply|answer|message)$/i;

/** Dates are not recognised in every language, so a name also tells a post. */
export const areNamedAsPosts = ({ candidate }: Facts): boolean =>
  candidate.pattern.classes.some((name) => POST_NAME.test(name));

/** Posts share an elaborate frame and a date, however few they are and however much their lengths differ. */
export function isThread(facts: Facts): boolean {
  const { count, dated, cohesion, candidate } = facts;
  const arePosts = dated >= 0.9 || areNamedAsPosts(facts);
  return count > 1 && arePosts && cohesion >= 0.6 && candidate.pattern.innerClasses.length >= 5;
}

const SIGNALS: Signal[] = [
  // The page itself says that this is navigation, a sidebar or a footer.
  { name: 'in boilerplate', weight: 0.08, doubts: true, applies: (f) => f.region === 'boilerplate' },
  // A name says so. Wrappers of the whole page have such names too, so it yields to a list that fills the page.
  { name: 'named as boilerplate', weight: 0.2, doubts: true, applies: (f) => f.region === 'suspect' && !fillsPage(f) },
  {
    name: 'fills a page named as boilerplate',
    weight: 0.5,
    applies: (f) => f.region === 'suspect' && fillsPage(f) && !f.isPaged,
  },
  { name: 'in the main content', weight: 1.2, applies: (f) => f.region === 'main' },
  // Records have several fields; menus and paragraphs have one.
  { name: 'one field', weight: 0.3, applies: isBare },
  { name: 'several fields', weight: 1.4, applies: isRich },
  // Menus, tag clouds and filters are links of a word or two.
  { name: 'short links', weight: 0.35, applies: (f) => f.linkText > 0.8 && f.pieceLength < 16 && f.pictured < 0.5 },
  // Headings and pictures mark things that the site presents one by one.
  { name: 'titles', weight: 1.2, applies: (f) => f.titled > 0.8 && f.linked > 0.8 },
  { name: 'pictures', weight: 1.2, applies: (f) => f.pictured > 0.7 && f.pieces > 1 },
  { name: 'dates', weight: 1.2, applies: (f) => f.dated > 0.8 && f.pieces > 1 },
  { name: 'column headers', weight: 1.5, applies: (f) => f.candidate.headed },
  // Results come in pages. Bestsellers and suggestions beside them do not.
  { name: 'followed by a pager', weight: 2, applies: (f) => f.isPaged },
  // An article repeats paragraphs and sections, which seldom each have a link.
  {
    name: 'prose',
    weight: 0.3,
    doubts: true,
    applies: (f) =>
      PROSE_TAGS.test(f.candidate.pattern.tag) &&
      f.ledByLink < 0.8 &&
      (f.pieces < 2 || f.candidate.pattern.innerClasses.length === 0) &&
      (f.pieceLength > 40 || f.pieces < 2),
  },
  { name: 'labels and values', weight: 0.4, doubts: true, applies: (f) => f.isLabelled },
  { name: 'fields of other records', weight: 0.2, doubts: true, applies: (f) => f.isFields },
  { name: 'filters with counts', weight: 0.2, doubts: true, applies: (f) => f.isFacets },
  // Only one of them is on show at a time, which a page without its styles does not tell.
  { name: 'tab panels', weight: 0.1, doubts: true, applies: (f) => f.candidate.records.every(isTabPanel) },
  { name: 'page numbers', weight: 0.1, doubts: true, applies: (f) => f.isPaging },
  // Placeholders and rows of buttons all say the same.
  { name: 'repeated text', weight: 0.2, doubts: true, applies: (f) => f.count > 1 && f.distinct * f.count < 1.5 },
  { name: 'little variety', weight: 0.4, applies: (f) => f.distinct <= 0.5 },
  // Check boxes with a word or two are filters, and inputs with labels are a form.
  {
    name: 'form fields',
    weight: 0.3,
    doubts: true,
    applies: (f) => f.withControls > 0.7 && f.pieces <= 2 && f.pictured < 0.5 && !f.candidate.headed,
  },
  // The bands of a layout share a class name and little else, or are made of menus.
  { name: 'unlike records', weight: 0.5, applies: (f) => f.cohesion < 0.4 && !f.candidate.pattern.width },
  {
    name: 'made of menus',
    weight: 0.2,
    doubts: true,
    applies: (f) => f.heldMenus > (f.count < 4 ? 0.3 : 0.7) && f.dated < 0.8,
  },
  // Two or three alike blocks are often the columns or bands of the layout.
  { name: 'few records', weight: 0.5, applies: (f) => f.count < 4 && !f.candidate.headed && !isThread(f) },
  { name: 'one record', weight: 0.3, applies: (f) => f.count === 1 && !f.candidate.headed },
  {
    name: 'one block dominates',
    weight: 0.4,
    applies: (f) => f.count > 1 && !isThread(f) && f.largestRecord > (f.count > 2 ? 0.7 : 0.85),
  },
];

function fillsPage(facts: Facts): boolean {
  const { count, linkText, pictured, titled, pageShare, length, isPaged } = facts;
  if (!isRich(facts) || (linkText >= 0.8 && pictured <= 0.8)) return false;
  if (isThread(facts) && length > 60 && pageShare > 0.7) return true;
  const areCards = pictured > 0.8 && titled > 0.8;
  return count >= 8 && (pageShare > 0.5 || isPaged) && (length > 25 || areCards);
}

/** Whether the list is enough of the page to be what the page is for. The less a list says, the more it must be. */
function isSubstantial(facts: Facts): boolean {
  const { count, pageShare, region, text } = facts;
  if (facts.candidate.headed) return count >= 5 || pageShare > 0.1;
  if (count === 1)
    return pageShare > 0.5 && facts.titled + facts.ledByLink >= 1 && facts.length < 400 && facts.linkText > 0.1;
  if (facts.pictured > 0.8 && text < count * 5) return count >= 4 && (region === 'main' || facts.linked > 0.8);
  if (isBare(facts) || (facts.linkText > 0.9 && facts.pieceLength < 12 && facts.pictured < 0.5)) {
    const isPlaced = region === 'main' || count >= 15 || facts.pieceLength >= 16;
    return count >= 3 && isPlaced && pageShare > (facts.linked > 0.8 ? 0.4 : 0.6);
  }
  return pageShare > (count < 4 ? 0.35 : count < 8 ? 0.2 : 0.1);
}

export interface ListScore {
  score: number;
  confident: boolean;
  signals: string[];
}

export function judge(facts: Facts): ListScore {
  const signals = SIGNALS.filter((signal) => signal.applies(facts));
  return {
    score: signals.reduce((score, { weight }) => score * weight, facts.mass),
    confident: !signals.some((signal) => signal.doubts) && isSubstantial(facts),
    signals: signals.map(({ name }) => name),
  };
}
