import type { NextSpec } from '../../recipe/schema';
import { pathOf, within, written, type Path } from './paths';
import { childrenOf, descendantsOf, type Item, type Note, type Sitemap } from './sitemap';

/** One way in which a sitemap gets more records onto a page. */
export interface Paging {
  item: Item;
  next: NextSpec;
}

const PAGER = /pagin|pager|paging|pages?(?![a-z])|next|weiter|suivant|siguiente|翻页|分页|下一页|次へ/i;
const ONE_CONTROL = /next|more|load|last|:contains|[+›»→]/i;

export const namesPager = (name: string): boolean => PAGER.test(name);

const looksLikePager = ({ id, selector }: Item): boolean => namesPager(`${id} ${selector}`);

/** Older sitemaps page with a link whose target is read like the page that it is on. So do trees of categories. */
export function isPager(sitemap: Sitemap, item: Item, parent: string): boolean {
  if (item.type !== 'Link') return item.type === 'Pagination';
  const others = childrenOf(sitemap, item.id).filter((child) => child !== item);
  const sharesChildren = others.length > 0 && others.every(({ parentSelectors }) => parentSelectors.includes(parent));
  if (!item.parentSelectors.includes(item.id)) return sharesChildren && looksLikePager(item);
  return looksLikePager(item) || (sharesChildren && parent !== item.id && !/categor/i.test(item.id));
}

/** A recipe clicks one control. Of a row of page numbers, only detection can tell which one leads on. */
export function turning(item: Item, controls: Path, isOneOfMany: boolean, note: Note): Paging {
  if (!isOneOfMany || ONE_CONTROL.test(controls.join())) return { item, next: { click: written(controls) } };
  note(item, 'its selector may match several page links, so the next page is detected ("next": "auto")');
  note(item, 'if the summary says that no further page was found, pages may be missing: name Next in "next"');
  return { item, next: 'auto' };
}

export function pagingOfPager(item: Item, scope: Path, note: Note): Paging {
  const isNumbered = item.paginationType !== 'clickMore' && /pag/i.test(item.selector);
  const isOneOfMany = item.type === 'Link' ? item.multiple : isNumbered || item.paginationType === 'clickOnce';
  return turning(item, within(scope, pathOf(item.selector)), isOneOfMany, note);
}

/** Some sitemaps use Pagination to open each row of a list. Nothing repeats below it then, and no name speaks of pages. */
export function mayOpenRows(sitemap: Sitemap, item: Item): boolean {
  const readsList = descendantsOf(sitemap, item).some(({ multiple }) => multiple);
  const namesControl = namesPager(item.selector) || ONE_CONTROL.test(item.selector);
  return item.type === 'Pagination' && !readsList && !namesControl;
}

export function scrollingOf(item: Item): Paging | undefined {
  const { type, scroll, scrollElementSelector: pane } = item;
  if (type !== 'ElementScroll' && !scroll) return undefined;
  return { item, next: { scroll: pane ? written(pathOf(pane)) : true } };
}

/** A page has one `next`. */
export function nextOf(pagings: Paging[], note: Note): NextSpec | undefined {
  const ways = [...new Map(pagings.map((paging) => [JSON.stringify(paging.next), paging])).values()];
  if (ways.length < 2) return ways[0]?.next;
  for (const { item } of ways)
    note(item, 'its page loads more in several ways, which are now detected ("next": "auto")');
  return 'auto';
}
