// Readers say what they saw of a list. Only `foldEvidence` decides what is then known of it.
import type { Batch, PageFacts } from '../reading/reading';
import type { Gap, PageEvidence, Shift, TotalSource } from './evidence';
import { isOfRows, withRemarks } from './remarks';

const MAX_POSSIBLE_TOTALS = 10;

/** How a page was read. `probe`: on the side, to check something. */
export type PageSight = 'rendered' | 'fetched' | 'probe';

export type ListObservation = Readonly<
  /** A batch that has rows. `page` is Gleaner's own number for its page. */
  | { kind: 'batch'; source: PageSight; page: number; rows: number; appended: boolean; facts: PageFacts }
  /** A page without rows, or one that is looked at again. */
  | { kind: 'facts'; source: PageSight; facts: PageFacts }
  /** The size of the list by another witness than the page's words. */
  | { kind: 'total'; source: TotalSource; total: number }
  | { kind: 'shift'; source: 'paging'; shift: Shift }
  | { kind: 'gap'; source: 'paging' | 'probe'; gap: Gap }
  | { kind: 'position-link'; source: 'links'; field: string }
>;

function onlyFacts(facts: PageFacts): PageFacts {
  const { total, possibleTotals, pager, declared, grid, missedBeginning, missedFirstBatch, remarks, data } = facts;
  const { table } = facts;
  return { total, possibleTotals, pager, declared, grid, missedBeginning, missedFirstBatch, remarks, data, table };
}

export const totalSeen = (source: TotalSource, total: number | null | undefined): ListObservation[] =>
  typeof total === 'number' ? [{ kind: 'total', source, total }] : [];

const totalsBeside = ({ dataTotal, grid }: PageFacts): ListObservation[] => [
  ...totalSeen('data', dataTotal),
  ...totalSeen('aria', grid?.rows),
];

export const factsSeen = (source: PageSight, facts: PageFacts): ListObservation[] => [
  { kind: 'facts', source, facts: onlyFacts(facts) },
  ...totalsBeside(facts),
];

export const batchSeen = (source: PageSight, batch: Batch, page: number): ListObservation[] => [
  { kind: 'batch', source, page, rows: batch.records.length, appended: batch.appended, facts: onlyFacts(batch) },
  ...totalsBeside(batch),
];

/** Takes in what a page says about its list. It may say more once it has been scrolled through. */
function withFacts(before: PageEvidence, facts: PageFacts): PageEvidence {
  const { total, possibleTotals, pager, declared, grid, missedBeginning } = facts;
  return {
    ...before,
    total: total ?? before.total,
    possibleTotals: possibleTotals.length ? possibleTotals.slice(0, MAX_POSSIBLE_TOTALS) : before.possibleTotals,
    highestPage: pager?.highest ?? before.highestPage,
    lastPage: pager?.last ?? before.lastPage,
    hasPager: pager?.isPresent,
    isNextDisabled: pager?.isNextDisabled,
    declared: declared ?? undefined,
    grid: grid ?? before.grid,
    missedBeginning: missedBeginning || before.missedBeginning,
    data: facts.data,
    table: facts.table ?? before.table,
    remarks: facts.remarks ? withRemarks(before.remarks, facts.remarks) : before.remarks,
  };
}

/** A page that is loaded again later is not scrolled through, and its total need not describe the stored rows. */
const withProbedFacts = (before: PageEvidence, facts: PageFacts): PageEvidence => ({
  // Nor are its rows opened.
  ...withFacts(before, { ...facts, remarks: facts.remarks?.filter((remark) => !isOfRows(remark)) }),
  total: before.total ?? facts.total ?? undefined,
  grid: before.grid,
  data: before.data,
});

/** Where the pager's own number is missing or stands still, as beside "Load more", each batch counts as a page. */
function numbering(before: PageEvidence, shown: number | undefined, pageNumber: number): Partial<PageEvidence> {
  if (!before.pageNumber) return { firstPage: shown ?? 1, shownPage: shown, reachedPage: shown ?? 1 };
  const counted = before.reachedPage + 1;
  if (shown === undefined || shown === before.shownPage) return { reachedPage: counted };
  // Some archives number their pages from the oldest, and count down.
  if (shown < (before.shownPage ?? 0) && pageNumber > before.pageNumber) return { shownPage: shown };
  const isJump = shown > counted && before.shownPage !== undefined;
  return { shownPage: shown, reachedPage: shown, gap: isJump ? { page: counted, reason: 'skipped' } : before.gap };
}

function withBatch(before: PageEvidence, batch: ListObservation & { kind: 'batch' }): PageEvidence {
  const { page: pageNumber, rows, appended, facts } = batch;
  const shown = facts.pager?.current ?? undefined;
  const after = { ...withFacts(before, facts), pageNumber, lastLength: rows, laterTotal: undefined };
  const isReadAgain = pageNumber <= before.pageNumber && !appended;
  if (isReadAgain) {
    const counted = Math.max(pageNumber, before.reachedPage - (before.pageNumber - pageNumber));
    return { ...after, shownPage: shown, reachedPage: shown ?? Math.min(counted, before.firstPage + pageNumber - 1) };
  }
  return {
    ...after,
    ...numbering(before, shown, pageNumber),
    previousLength: before.lastLength,
    hadPager: before.hasPager,
    missedFirstBatch: before.pageNumber ? before.missedFirstBatch : facts.missedFirstBatch,
    hasShortMiddle: before.hasShortMiddle || (before.lastLength > 0 && before.lastLength < rows),
  };
}

function withObservation(before: PageEvidence, seen: ListObservation): PageEvidence {
  switch (seen.kind) {
    case 'batch':
      return withBatch(before, seen);
    case 'facts':
      return (seen.source === 'probe' ? withProbedFacts : withFacts)(before, seen.facts);
    case 'total': {
      const laterTotal = seen.source === 'probe' ? seen.total : before.laterTotal;
      return { ...before, laterTotal, otherTotals: { ...before.otherTotals, [seen.source]: seen.total } };
    }
    case 'shift':
      return { ...before, shift: before.shift ?? seen.shift };
    case 'gap':
      // A probe has seen the rows that were missed, which outweighs an earlier gap that may be harmless.
      return { ...before, gap: seen.source === 'probe' ? seen.gap : (before.gap ?? seen.gap) };
    case 'position-link':
      return { ...before, positionLink: before.positionLink ?? seen.field };
  }
}

/** The evidence after these observations. Batches have to come in the order in which they were read. */
export const foldEvidence = <Evidence extends PageEvidence>(
  before: Evidence,
  observations: readonly ListObservation[],
): Evidence => ({ ...before, ...observations.reduce(withObservation, before) });
