import { wordsOf } from '../../../core/words';
import { lineage } from '../../dom/tree';

/** `boilerplate` is declared by a tag, a role or a plain name. `suspect` has only a name, which may mislead. */
export type Region = 'page' | 'main' | 'suspect' | 'boilerplate';

const BOILERPLATE_ROLES = /^(?:navigation|menu|menubar|banner|contentinfo|complementary|tablist|search|toolbar)$/;
// What is named so is never a page's main list.
const SHOWCASE_WORDS = new Set(
  'carousel slider slides slideshow swiper related recommendations upsell upsells crosssell'.split(' '),
);
const SUGGESTION_WORDS = new Set(
  'related recommendations recommended similar suggested suggestions also upsell upsells crosssell'.split(' '),
);
const BOILERPLATE_WORDS = new Set(
  `nav navbar navigation subnav topnav menu menus megamenu submenu dropdown footer sidebar breadcrumb breadcrumbs pager
  pagination paging filter filters facet facets refinement refinements popular cookie cookies consent
  social share toolbar tagcloud skeleton skeletons placeholder shimmer modal popup copyright`.split(/\s+/),
);
// "has-sidebar" and "with-filters" describe the layout around the content.
const LAYOUT_WORDS = new Set('has with no not without is and layout content results main enabled page'.split(' '));
const MAIN_NAME = /^(?:main|content|main[-_]?content|content[-_]?main|primary|(?:search[-_]?)?results)$/i;

function hasWordOf(names: string[], vocabulary: Set<string>): boolean {
  // A blog's posts carry their tags and categories as class names.
  return names
    .filter((name) => !/^(?:tag|category)-/.test(name))
    .map(wordsOf)
    .some((words) => words.some((word) => vocabulary.has(word)) && !words.some((word) => LAYOUT_WORDS.has(word)));
}

const MAX_REMEMBERED = 5000;
const verdicts = new Map<string, Region | null>();

function regionByName(names: string): Region | null {
  let verdict = verdicts.get(names);
  if (verdict === undefined) {
    const list = names.split(/\s+/);
    if (hasWordOf(list, SHOWCASE_WORDS)) verdict = 'boilerplate';
    else if (hasWordOf(list, BOILERPLATE_WORDS) || hasWordOf(list, SUGGESTION_WORDS)) verdict = 'suspect';
    else verdict = list.some((name) => MAIN_NAME.test(name)) ? 'main' : null;
    if (verdicts.size >= MAX_REMEMBERED) verdicts.clear();
    verdicts.set(names, verdict);
  }
  return verdict;
}

/** Whether an element is only the frame of a data grid, with its search box and pager. */
function framesGrid(element: Element): boolean {
  const grid = element.querySelector('[role=grid]');
  return grid !== null && sizeOf(grid) >= sizeOf(element) * 0.6;
}

function declaredRegion(element: Element, around: Region): Region {
  const tag = element.localName;
  const role = element.getAttribute('role') ?? '';
  if (tag === 'main' || role === 'main') return 'main';
  if (around === 'boilerplate' || tag === 'body' || tag === 'html') return around;
  if (role === 'complementary' && tag !== 'aside' && framesGrid(element)) return around;
  if (tag === 'nav' || tag === 'aside' || tag === 'footer' || BOILERPLATE_ROLES.test(role)) return 'boilerplate';
  if (tag === 'header' && around !== 'main' && !element.closest('article, li')) return 'boilerplate';
  if (!element.hasAttributes()) return around;
  if (element.getAttribute('aria-roledescription') === 'carousel') return 'boilerplate';
  const id = element.getAttribute('id') ?? '';
  const named = id === 'header' ? 'suspect' : regionByName(`${element.getAttribute('class') ?? ''} ${id}`);
  // Menus also have elements named "content", which are not the main content.
  return named === 'main' && around === 'suspect' ? around : (named ?? around);
}

const sizeOf = (element: Element): number => element.getElementsByTagName('*').length;

/** Whether an element holds the page's heading and most of the page, as a wrapper or an unclosed tag does. */
function wrapsPage(element: Element): boolean {
  const { body } = element.ownerDocument;
  if (!element.querySelector('h1') || sizeOf(element) < sizeOf(body) * 0.8) return false;
  return body.querySelector('main, [role=main]') === null;
}

/** The part of the page that an element is in, given its parent's. */
export function regionOf(element: Element, around: Region): Region {
  const region = declaredRegion(element, around);
  return region !== around && region !== 'main' && wrapsPage(element) ? around : region;
}

export const regionAt = (element: Element): Region =>
  [...lineage(element)].reduceRight<Region>((around, at) => regionOf(at, around), 'page');

export const isInBoilerplate = (element: Element): boolean => !['page', 'main'].includes(regionAt(element));

export const namesSuggestions = (element: Element): boolean =>
  hasWordOf([...element.classList, element.getAttribute('id') ?? ''], SUGGESTION_WORDS);
