import { isBlock, textOf } from '../dom/text';
import { isHidden, lineage, parentOf, type RecordElements } from '../dom/tree';
import { wordsOf } from './class-names';
import { surveyPage, type Survey } from './pager/survey';
import { claimIn, likelyCountIn, type Claim } from './total-phrases';
import type { Totals } from './types';

// In characters of text. Filters often stand between a count and its list; little stands between a list and its foot.
const MOST_ABOVE = 600;
const MOST_BELOW = 200;
const LONGEST_SENTENCE = 140;
const LONGEST_COUNT = 70;
// A bare count deep in a sentence is prose: "over the years we sold 400 products".
const PROSE = /^(?:[^\s\d:]+\s){5}/;
const CART = /(?<!\p{L})(?:cart|basket|bag|warenkorb|panier|carrito|carrinho|carrello|корзин.)(?!\p{L})|购物车/iu;
const OTHER_COUNTS =
  /\b(?:cart|minicart|basket|bag|wishlist|compare|facets?|carousel|slider|swiper|rating|notifications?)\b/;
const MOST_LEVELS = 4;

interface Announcement extends Claim {
  element: Element;
  text: string;
  near: boolean;
}

const roughLength = (element: Element): number => (element.textContent ?? '').replace(/\s+/g, ' ').length;

/** The element, then the inline ones around it up to their block: "of <b>50</b> results" is spread over several. */
function* sentencesAround(element: Element): Generator<Element> {
  for (let at: Element | null = element; at && at.childElementCount < 12; at = parentOf(at)) {
    if (roughLength(at) > LONGEST_SENTENCE * 2) return;
    yield at;
    if (isBlock(at) || at.localName === 'td') return;
  }
}

/** The widest reading counts, since "about" or "per page" may stand outside the number's own element. */
function announcementAt(element: Element, near: boolean): Announcement | null {
  let found: Announcement | null = null;
  for (const sentence of sentencesAround(element)) {
    const text = textOf(sentence);
    if (text.length > LONGEST_SENTENCE) break;
    const claim = claimIn(text);
    if (claim) found = { ...claim, element: sentence, text, near };
    else if (found?.form === 'count' && text.length < found.text.length + 20) return null;
  }
  return found;
}

function countsSomethingElse({ element, form }: Announcement, list: Survey['list']): boolean {
  const aroundList = new Set(list ? lineage(list.first) : []);
  const own = [...lineage(element)].filter((at) => !aroundList.has(at));
  const names = own.slice(0, MOST_LEVELS).map((at) => wordsOf(`${at.getAttribute('class')} ${at.id}`).join(' '));
  if (names.some((name) => OTHER_COUNTS.test(name)) || own.some((at) => at.matches('aside, label'))) return true;
  // A count beside a link or a box in a list item is that of a category.
  return form === 'count' && Boolean(element.closest('li')?.querySelector('a, input'));
}

/** How far an announcement can be trusted to be about these rows. Zero is not at all. */
function trustIn({ form, total, shown, near, text }: Announcement, rows: number): number {
  if (total < rows && form !== 'range') return 0;
  const fits = shown.includes(rows);
  if (form === 'range') return fits ? 4 : near && (!rows || shown.some((n) => Math.abs(n - rows) <= n / 2)) ? 3 : 0;
  if (!near || !rows) return 0;
  // "2 of 12" with no noun is a page or a picture.
  if (form === 'share') return fits && rows > 1 && /\p{L}{4}/u.test(text) ? 2 : 0;
  return text.length <= LONGEST_COUNT && !PROSE.test(text) && !CART.test(text.split(/\d/)[0]!) ? 1 : 0;
}

/** The number of results that the page announces for this list. */
export function detectTotals(doc: Document, records: RecordElements[]): Totals {
  const { figures, list } = surveyPage(doc, records);
  const trusted: { total: number; trust: number }[] = [];
  for (const { at, element } of figures) {
    const near = !list || (at >= list.start - MOST_ABOVE && at <= list.end + MOST_BELOW);
    const announcement = announcementAt(element, near);
    const trust = announcement ? trustIn(announcement, records.length) : 0;
    if (!announcement || !trust || isHidden(element) || countsSomethingElse(announcement, list)) continue;
    trusted.push({ total: announcement.total, trust });
  }
  const most = Math.max(...trusted.map(({ trust }) => trust));
  const totals = new Set(trusted.filter(({ trust }) => trust === most).map(({ total }) => total));
  return totals.size === 1 ? { total: [...totals][0]!, possible: [] } : { total: null, possible: [...totals] };
}

export const detectTotal = (doc: Document, records: RecordElements[]): number | null =>
  detectTotals(doc, records).total;

/** The count in an element that the user named as the total. "No results" is 0. */
export const totalIn = (text: string): number | null => likelyCountIn(text);
