import type { PageFacts } from '../../model/reading/reading';
import { totalIn } from '../../model/reading/total-phrases';
import type { PageSpec } from '../../model/recipe/schema';
import type { Lead } from '../../model/verdict/evidence';
import { detectLeads } from '../detect/leads/leads';
import { pagerState, type PagerInput } from '../detect/pager';
import { detectTotals } from '../detect/totals/total';
import { selectNodes } from '../dom/select';
import { fullTextOf } from '../dom/text';
import { detectRemarks } from '../detect/beside/remarks';
import type { Suggestions } from '../detect/beside/sections';
import { isWayBack } from './picked-control';
import { listTableOf } from './tables';

export const NO_FACTS: PageFacts = { total: null, possibleTotals: [], pager: null, declared: null };

function readTotals(
  doc: Document,
  page: PageSpec,
  { records }: PagerInput,
): Pick<PageFacts, 'total' | 'possibleTotals'> {
  if (page.total) {
    const [node] = selectNodes(doc, page.total);
    return { total: node ? totalIn(fullTextOf(node)) : null, possibleTotals: [] };
  }
  const { total, possible } = page.rows ? detectTotals(doc, records) : { total: null, possible: [] };
  // A recipe without `next` reads one page, so the list's total may confirm the row count but not contradict it.
  if (page.next || total === null) return { total, possibleTotals: possible };
  return { total: null, possibleTotals: [total] };
}

/** What a page says about the size of its list. */
export function readFacts(doc: Document, page: PageSpec, place: PagerInput): PageFacts {
  const hasPager = page.next && (!page.rows || place.records.length > 0);
  const remarks = place.records.length ? detectRemarks(doc, place.records, page) : undefined;
  const table = page.next === 'auto' ? listTableOf(doc, place.records) : undefined;
  const pager = hasPager ? pagerState(doc, place) : null;
  return { ...readTotals(doc, page, place), pager, declared: null, remarks, ...(table && { table }) };
}

/** A first page that has nothing but suggestions says that the list is empty. */
export const totalBefore = (suggestions: Suggestions | undefined, pageNumber: number): { total?: number } =>
  suggestions?.areAll && pageNumber === 1 ? { total: 0 } : {};

/** What might lead on from a page, besides the control that was pressed. */
export function readLeads(doc: Document, page: PageSpec, place: PagerInput, pressed?: Element): Lead[] {
  const countsParam = typeof page.next === 'object' && 'param' in page.next;
  if (!page.next || countsParam || !place.records.length) return [];
  const like = typeof page.next === 'object' && 'click' in page.next ? page.next.like : undefined;
  // A lead with an address is tried, so only one without needs explaining.
  return detectLeads(doc, place)
    .filter(({ element, url }) => url || !like || !isWayBack(element, like, place))
    .filter(({ element }) => !pressed?.contains(element) && !element.contains(pressed ?? null))
    .map(({ label, url, key }) => ({ label, url, key }));
}
