// What a page says about the rest of its list: its pager, its totals, and other controls that may lead on.
import { factsOfNoRows } from '../../document/detect/page/empty-list';
import type { Pager } from '../../document/detect/shared/types';
import { findControl, takenControl, type ListPage } from '../../document/extract/control';
import { NO_FACTS, readFacts, readLeads, totalBefore } from '../../document/extract/page-facts';
import { isInside } from '../../document/extract/region';
import type { PageEnding, PageFacts } from '../../model/reading/reading';
import { readsResponses, readsTables } from '../../model/recipe/fields';
import type { PageJob, Source } from '../sources/source';
import { isJsonDocument } from '../watch/document';

const placeOf = ({ pageNumber, witness }: PageJob, source: Source): ListPage => ({
  url: location.href,
  records: source.elements,
  pageNumber,
  isNextReworded: witness.profile.isNextReworded,
});

export function controlOf(job: PageJob, source: Source): Pager | null {
  const { page, witness, region } = job;
  if (!page.next) return null;
  const place = placeOf(job, source);
  const part = region?.();
  if (region) return part ? findControl(document, page.next, place, (one) => isInside(part, one)) : null;
  const url = isJsonDocument() && page.next === 'auto' ? source.paging?.nextUrl : undefined;
  if (url) return { element: document.documentElement, kind: 'next', url, label: '' };
  return findControl(document, page.next, place) ?? takenControl(document, witness.profile.takenLead, place);
}

export function leadsOf(job: PageJob, source: Source): PageEnding['leads'] {
  return job.region ? [] : readLeads(document, job.page, placeOf(job, source), controlOf(job, source)?.element);
}

export function factsOf(job: PageJob, source: Source, missedBeginning: boolean): PageFacts {
  const { page } = job;
  const { total = null, declared = null } = source.paging ?? {};
  const possibleTotals = total === null ? [] : [total];
  if (isJsonDocument()) return page.next ? { ...NO_FACTS, total, declared } : { ...NO_FACTS, possibleTotals };
  // A count on the page is not one of all its tables.
  if (readsTables(page.rows)) return NO_FACTS;
  if (source.isSingleMatch) return { ...NO_FACTS, total: 1 };
  // The totals and the pager on the page are those of the list around the region.
  if (job.region && !page.total) return NO_FACTS;
  const facts = readFacts(document, page, placeOf(job, source));
  const drawn = { grid: source.grid, missedBeginning, pager: job.region ? null : facts.pager };
  return {
    ...facts,
    ...drawn,
    ...totalBefore(source.suggestions, job.pageNumber),
    ...(!source.elements.length && !readsResponses(page.rows) && factsOfNoRows(document, job)),
    possibleTotals: [...facts.possibleTotals, ...possibleTotals],
    declared,
    dataTotal: total,
    data: source.data?.facts,
    missedFirstBatch: source.missedFirstBatch,
  };
}
