import { share, sum } from '../../../core/measures';
import { isBlock } from '../../dom/text';
import type { RecordElements } from '../../dom/tree';
import type { Box } from '../lists/boxes';
import { metaOf, textAt, thingsOf, type Thing } from './declared';
import { ancestorsOf, namesOf, sharedWords, type Outline } from './outline';
import { pricesOn } from './prices';
import { boxesAfterHeading, declaredProducts, isBuyControl, SURE_PRICE } from './product';

export type Subject = 'product' | 'article' | 'other';

export const ARTICLE_TYPES = /Article$|^(?:BlogPosting|Report|Review)$/;
export const OTHER_TYPES =
  /^(?:JobPosting|\w*Event|Recipe|Place|LocalBusiness|Restaurant|Hotel|Movie|Course|SoftwareApplication)$/;
const LIST_TYPES = /^(?:CollectionPage|SearchResultsPage|OfferCatalog|DiscussionForumPosting|QAPage)$/;

// In characters, without white space.
const MIN_PARAGRAPH = 60;
const MIN_PROSE = { declared: 250, undeclared: 1000 };
const BUY_CONTROL_REACH = 4000;
const MAX_LEAD = 1500;
const COMMENTS = /\b(?:comments?|disqus|replies|responses|reviews?)\b/;

/** The page's best list, as it stands to the rest of the page. */
interface Rival {
  records: Box[][];
  text: number;
  offset: number;
  isPaged: boolean;
  isTable: boolean;
  /** The index of the record that holds a box. */
  holderOf(box: Box): number | undefined;
}

function rivalOf({ boxes, offsetOf }: Outline, elements: RecordElements[], isPaged: boolean): Rival {
  const records = elements.map((record) => record.flatMap((element) => boxes.get(element) ?? []));
  const owners = new Map(records.flatMap((record, i) => record.map((box) => [box, i] as const)));
  const first = records[0]?.[0];
  return {
    records,
    text: sum(records.flat(), ({ text }) => text),
    offset: first ? offsetOf(first) : Infinity,
    isPaged,
    isTable: first !== undefined && first.element.matches('tr, [role="row"]') && first.children.length > 1,
    holderOf: (box) => [...ancestorsOf(box)].map((one) => owners.get(one)).find((index) => index !== undefined),
  };
}

/** The one thing of these types that the page's heading names. */
export function namedThing({ doc, title }: Outline, types: RegExp): Thing | undefined {
  const isNamed = (thing: Thing): boolean => {
    const name = textAt(thing, 'headline') ?? textAt(thing, 'title') ?? textAt(thing, 'name') ?? '';
    return sharedWords(name, `${title} ${doc.title}`) >= 0.7 && sharedWords(title, name) >= 0.5;
  };
  return thingsOf(doc, types).find(isNamed);
}

/** A heading with a price and a way to buy, none of which belongs to a row of the list. */
function isProduct(outline: Outline, rival: Rival): boolean {
  const { doc, heading } = outline;
  const isOwn = (box: Box): boolean =>
    rival.holderOf(box) === undefined || rival.holderOf(box) === (heading && rival.holderOf(heading));
  const isDeclared =
    declaredProducts(outline).length > 0 || /^(?:og:)?product(?:\.item)?$/i.test(metaOf(doc, 'og:type') ?? '');
  const controls = boxesAfterHeading(outline, BUY_CONTROL_REACH, BUY_CONTROL_REACH / 2).filter(isBuyControl);
  const canBuy = controls.some(isOwn);
  if (!isDeclared && !canBuy && rival.isPaged) return false;
  const prices = pricesOn(outline);
  const ownPrices = prices.filter(({ box, score }) => score >= SURE_PRICE && isOwn(box));
  const hasPrice = ownPrices.length > 0;
  const isPricedList =
    new Set(prices.map(({ box }) => rival.holderOf(box))).size > Math.min(20, rival.records.length / 2 + 1);
  const isListNear = rival.offset - (heading ? outline.offsetOf(heading) : 0) < MAX_LEAD;
  const leadsWithList =
    isPricedList && isListNear && !ownPrices.some(({ box }) => outline.offsetOf(box) < rival.offset);
  // Results that go on to another page are the subject, whatever is featured above them.
  const areResults = isPricedList && rival.isPaged && isListNear;
  if (isDeclared && canBuy) return !(areResults && leadsWithList);
  if (isDeclared) return !leadsWithList && !areResults;
  if (!heading || leadsWithList || areResults) return false;
  if (canBuy) return hasPrice || (!rival.isPaged && prices.some(({ box }) => isOwn(box)));
  // A price above a table is the total of an order or an account.
  const isStatement = rival.isTable && isListNear;
  return ownPrices.some(({ isNamed }) => isNamed) && !isStatement && metaOf(doc, 'og:type') !== 'article';
}

/** The element with the most running text in its own paragraphs, outside comments. */
function proseOf({ boxes }: Outline): { box: Box; length: number } | undefined {
  const lengths = new Map<Box, number>();
  const withBlocks = new Set<Box>();
  for (const box of [...boxes.values()].reverse()) {
    if (isBlock(box.element) || box.children.some((child) => withBlocks.has(child))) withBlocks.add(box);
    const own = box.text - sum(box.children, (child) => (withBlocks.has(child) ? child.text : 0));
    const isParagraph =
      box.element.matches('p, div, td, section, article') && own >= MIN_PARAGRAPH && box.linkText * 2 < box.text;
    if (!isParagraph || box.region === 'boilerplate') continue;
    const isLoose = box.element.localName !== 'p' && box.element.querySelector(':scope > br');
    let holder = isLoose ? box : box.parent;
    // Some sites wrap each paragraph by itself.
    while (holder?.parent && holder !== box && holder.text <= box.text * 1.1) holder = holder.parent;
    if (holder) lengths.set(holder, (lengths.get(holder) ?? 0) + own);
  }
  const isComment = (box: Box): boolean =>
    [...ancestorsOf(box)]
      .slice(0, 6)
      .some((one) => !one.element.querySelector('h1') && COMMENTS.test(namesOf(one.element)));
  const [best] = [...lengths].sort((a, b) => b[1] - a[1]).filter(([box], i) => i > 200 || !isComment(box));
  return best && { box: best[0], length: best[1] };
}

/** Running text under the heading, of which the list is a part, or which the list only follows. */
function isArticle(outline: Outline, rival: Rival): boolean {
  const { doc, heading, offsetOf } = outline;
  const isDeclared = Boolean(namedThing(outline, ARTICLE_TYPES)) || metaOf(doc, 'og:type') === 'article';
  const prose = proseOf(outline);
  const [first] = rival.records[0] ?? [];
  if (!first && namedThing(outline, ARTICLE_TYPES)) return true;
  if (!prose) return false;
  if (!first) return prose.length >= (isDeclared ? MIN_PARAGRAPH * 2 : MIN_PROSE.undeclared);
  const areComments = [...ancestorsOf(first)].slice(0, 5).some(({ element }) => COMMENTS.test(namesOf(element)));
  const isCommentedOn = areComments && (isDeclared || prose.box.element.closest('article') !== null);
  if (prose.length < MIN_PROSE[isDeclared || isCommentedOn ? 'declared' : 'undeclared']) return false;
  if (rival.isPaged && !(areComments ? isDeclared : namedThing(outline, ARTICLE_TYPES))) return false;
  const heads = rival.records.flatMap(([head]) => head ?? []);
  const arePosts =
    share(rival.records, (record) => record.some(({ dates }) => dates > 0) && record.some(({ links }) => links > 0)) >
    0.7;
  const areTeasers =
    share(heads, ({ element }) => element.querySelector(':is(h1, h2, h3) a[href], a[href] :is(h1, h2, h3)')) > 0.7;
  const isData = rival.isTable;
  const areLinked = share(rival.records, (record) => record.some(({ links }) => links > 0)) > 0.8;
  const isCatalogue = isData || arePosts || areTeasers || (areLinked && !isDeclared);
  const isInProse = [...ancestorsOf(first)].includes(prose.box);
  // A text that is spread over several containers makes a list of the paragraphs in one of them.
  const isPartOfText =
    first.element.localName === 'p' || (isInProse && namedThing(outline, ARTICLE_TYPES) !== undefined);
  if (isDeclared && isPartOfText && !isCatalogue && !rival.isPaged) return true;
  const holder = rival.holderOf(prose.box);
  if (holder !== undefined) {
    // The list is then the page's layout, or the sections of the text.
    const isLayout =
      rival.records.length <= 3 &&
      sum(rival.records[holder] ?? [], ({ text }) => text) > rival.text * (isDeclared ? 0.4 : 0.6);
    const holdsHeading = heading !== undefined && rival.holderOf(heading) !== undefined;
    if (isLayout && namedThing(outline, ARTICLE_TYPES)) return true;
    return !rival.isPaged && !arePosts && (isLayout || (isDeclared && (holdsHeading || !areTeasers)));
  }
  const isOutweighed = rival.text > prose.length * (isDeclared && !isData ? 4 : 1);
  if (isInProse) {
    const areParagraphs = first.element.matches('p, h2, h3, h4, blockquote, figure');
    if (areParagraphs && isDeclared && !areTeasers) return true;
    return isCatalogue ? rival.text <= prose.box.text / 2 : areParagraphs || !isOutweighed;
  }
  const lead = offsetOf(prose.box) - (heading ? offsetOf(heading) : 0);
  const isListFirst = rival.offset < offsetOf(prose.box) && (!heading || rival.offset >= offsetOf(heading));
  const areCards = areLinked && share(heads, ({ pictures, text }) => pictures > 0 && text > 0) > 0.7;
  if (isListFirst)
    return !rival.isPaged && !areCards && !areTeasers && !isData && rival.text < prose.length / 2 && lead < MAX_LEAD;
  if (lead > MAX_LEAD * 2 && heading) return false;
  return isCommentedOn || !isOutweighed;
}

/** What a page is about, if that is one thing and not its list. `list` is its best one, if it has any. */
export function subjectOf(outline: Outline, list: RecordElements[] = [], isPaged = false): Subject | undefined {
  const rival = rivalOf(outline, list, isPaged);
  if (list.length && thingsOf(outline.doc, LIST_TYPES).length) return undefined;
  const isNews = Boolean(namedThing(outline, ARTICLE_TYPES)) && !declaredProducts(outline).length;
  if (!isNews && isProduct(outline, rival)) return 'product';
  const other = namedThing(outline, OTHER_TYPES);
  // A site may declare its own shop or hotel on every page.
  if (other && !isPaged && thingsOf(outline.doc, OTHER_TYPES).length <= 2 && outline.heading) return 'other';
  return isArticle(outline, rival) ? 'article' : undefined;
}
