import { alternativesOf, compoundsOf } from '../../../core/jquery-syntax';
import { givesColumns } from './columns';
import { namesPager } from './paging';
import { descendantsOf, type Item, type Sitemap } from './sitemap';

/** What the buttons of an Element click do. A sitemap does not say, so this goes by its shape and its names. */
export type ClickKind = 'load-more' | 'pages' | 'one-button' | 'expanders' | 'dialogs' | 'variants';

const VARIANT = /\b(?:tabs?|variants?|variations?|swatch(?:es)?|sizes?|colou?rs?|options?|sku|categor(?:y|ies))\b/;
const PAGE_NUMBER = /\b(?:pagin\w*|pager|paging|(?:page|pg) ?(?:no|nr|num\w*|link|item|btn|button|index)s?)\b/;
const EXPANDER = /\b(?:\w*more|expand\w*|toggle\w*|accordion|collaps\w*|unfold|reveal|show|read|full)\b|展开|全文/;
const TREE_EXPANDER = /\b(?:expanders?|accordion)\b/;
const DIALOG = /\b(?:modal|dialog|popup|popover|drawer|lightbox)\b/;

/** `a.pageNo` as `a page no`. */
const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^\p{L}]+/gu, ' ')
    .toLowerCase();

/** The words of the selector's last part that has a class, an id or an attribute. That part says most of its matches. */
function nearestWords(selector: string): string {
  const parts = selector.split(/[\s>]+/);
  return wordsOf(parts.findLast((part) => /[.#[]|^option/.test(part)) ?? '');
}

function endsInId(selector: string): boolean {
  const [only = '', another] = alternativesOf(selector);
  const [condition] = compoundsOf(only).at(-1)?.conditions ?? [];
  return !another && condition !== undefined && 'css' in condition && /^\w*#/.test(condition.css);
}

function turnsPages(item: Item, below: Item[]): boolean {
  const { id, multiple, clickElementSelector: button } = item;
  const nearest = nearestWords(button);
  if (!multiple) return PAGE_NUMBER.test(wordsOf(button)) && below.some((one) => one.multiple);
  if (PAGE_NUMBER.test(nearest)) return true;
  if (VARIANT.test(nearest)) return false;
  if (namesPager(button) || PAGE_NUMBER.test(wordsOf(button))) return true;
  return namesPager(id) && !EXPANDER.test(nearest);
}

export function clickKindOf(sitemap: Sitemap, item: Item, inRecord: boolean): ClickKind {
  const { id, selector, multiple, clickType, clickElementSelector: button } = item;
  const below = descendantsOf(sitemap, item);
  const readsResult = below.some(givesColumns);
  const nearest = nearestWords(button);
  if (clickType === 'clickMore') return !readsResult && TREE_EXPANDER.test(nearest) ? 'expanders' : 'load-more';
  if (turnsPages(item, below)) return 'pages';
  if (!inRecord && (!multiple || endsInId(button))) return 'one-button';
  if (!readsResult) return 'expanders';
  const opensDialog = DIALOG.test(wordsOf(selector)) && !button.startsWith(selector);
  if (opensDialog) return 'dialogs';
  if (VARIANT.test(nearest)) return 'variants';
  if (EXPANDER.test(nearest)) return 'expanders';
  if (VARIANT.test(wordsOf(id))) return 'variants';
  const isInsideElement = button === selector || button.startsWith(`${selector} `);
  return inRecord || isInsideElement || EXPANDER.test(wordsOf(`${id} ${button}`)) ? 'expanders' : 'variants';
}

export const mayMatchSeveral = (item: Item): boolean => !endsInId(item.clickElementSelector);
