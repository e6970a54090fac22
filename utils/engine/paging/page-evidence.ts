import type { Batch, PageFacts } from '../../model/reading/reading';
import type { PageEvidence, Shift } from '../../model/verdict/evidence';

const MAX_POSSIBLE_TOTALS = 10;

/** Takes in what a page says about its list. It may say more once it has been scrolled through. */
export function withFacts(before: PageEvidence, facts: PageFacts): PageEvidence {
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
  };
}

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

/** Takes in a batch that has rows. */
export function withBatch(before: PageEvidence, batch: Batch, pageNumber: number): PageEvidence {
  const { length } = batch.records;
  const shown = batch.pager?.current ?? undefined;
  const after = { ...withFacts(before, batch), pageNumber, lastLength: length, laterTotal: undefined };
  const isReadAgain = pageNumber <= before.pageNumber && !batch.appended;
  if (isReadAgain) {
    const counted = Math.max(pageNumber, before.reachedPage - (before.pageNumber - pageNumber));
    return { ...after, shownPage: shown, reachedPage: shown ?? Math.min(counted, before.firstPage + pageNumber - 1) };
  }
  return {
    ...after,
    ...numbering(before, shown, pageNumber),
    previousLength: before.lastLength,
    hadPager: before.hasPager,
    hasShortMiddle: before.hasShortMiddle || (before.lastLength > 0 && before.lastLength < length),
  };
}

/** How the size of the list on this page differs from that on the page before. `passed` rows came before it. */
export function shiftAt(before: PageEvidence, facts: PageFacts, page: number, passed: number): Shift | undefined {
  const { total, laterTotal, lastPage } = before;
  if (total !== undefined) {
    // A number that the rows have already reached counts something else, such as the rows of one page.
    if (facts.total === null || total <= passed) return undefined;
    const from = facts.total === total ? (laterTotal ?? total) : total;
    return from === facts.total ? undefined : { of: 'total', page, from, to: facts.total };
  }
  const last = facts.pager?.last ?? lastPage;
  const isKnown = lastPage !== undefined && last !== undefined;
  return isKnown && last !== lastPage ? { of: 'pages', page, from: lastPage, to: last } : undefined;
}
