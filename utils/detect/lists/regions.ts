import { lineage } from '../../dom/tree';
import { wordsOf } from '../class-names';

/** `furniture` is declared by a tag or a role. `suspect` is only suggested by a name, which may mislead. */
export type Region = 'page' | 'main' | 'suspect' | 'furniture';

const FURNITURE_ROLES = /^(?:navigation|menu|menubar|banner|contentinfo|complementary|tablist|search|toolbar)$/;
const FURNITURE_WORDS = new Set(
  `nav navbar navigation subnav topnav menu menus megamenu submenu dropdown footer sidebar breadcrumb breadcrumbs pager
  pagination paging filter filters facet facets refinement refinements carousel slider slideshow slick swiper owl
  related recommended recommendations similar upsell crosssell cookie cookies consent social share toolbar tagcloud
  skeleton skeletons placeholder shimmer`.split(/\s+/),
);
// "has-sidebar" and "with-filters" describe the layout around the content.
const LAYOUT_WORDS = new Set('has with no without is and layout content results main enabled'.split(' '));
const MAIN_NAME = /^(?:main|content|main[-_]?content|content[-_]?main|primary|(?:search[-_]?)?results)$/i;

const isFurnitureName = (name: string): boolean => {
  // A blog's posts carry their tags and categories as class names.
  if (/^(?:tag|category)-/.test(name)) return false;
  const words = wordsOf(name);
  return words.some((word) => FURNITURE_WORDS.has(word)) && !words.some((word) => LAYOUT_WORDS.has(word));
};

const MOST_REMEMBERED = 5000;
const verdicts = new Map<string, Region | null>();

function regionByName(names: string): Region | null {
  let verdict = verdicts.get(names);
  if (verdict === undefined) {
    const list = names.split(/\s+/);
    verdict = list.some(isFurnitureName) ? 'suspect' : list.some((name) => MAIN_NAME.test(name)) ? 'main' : null;
    if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
    verdicts.set(names, verdict);
  }
  return verdict;
}

/** The part of the page that an element is in, given its parent's. */
export function regionOf(element: Element, around: Region): Region {
  const tag = element.localName;
  const role = element.getAttribute('role') ?? '';
  if (tag === 'main' || role === 'main') return 'main';
  if (around === 'furniture' || tag === 'body' || tag === 'html') return around;
  if (tag === 'nav' || tag === 'aside' || tag === 'footer' || FURNITURE_ROLES.test(role)) return 'furniture';
  if (tag === 'header' && around !== 'main' && !element.closest('article, li')) return 'furniture';
  if (!element.hasAttributes()) return around;
  if (element.getAttribute('aria-roledescription') === 'carousel') return 'furniture';
  const id = element.getAttribute('id') ?? '';
  const named = id === 'header' ? 'suspect' : regionByName(`${element.getAttribute('class') ?? ''} ${id}`);
  // Menus have their own "content".
  return named === 'main' && around === 'suspect' ? around : (named ?? around);
}

export function isInFurniture(element: Element): boolean {
  const region = [...lineage(element)].reduceRight<Region>((around, at) => regionOf(at, around), 'page');
  return region === 'furniture' || region === 'suspect';
}
