import type { Doubt, ListEvidence, ListVerdict, PageEvidence, Proof, Sign } from './evidence';
import { weighRemarks, type Standing } from './remarks';

// Sponsored rows are not in a site's total. With more extra rows than this, it is taken to count something else.
const maxExtraRows = (total: number): number => Math.max(2, total / 10);

type Counted = Pick<ListEvidence, 'records' | 'marks'>;

/**
 * How many of the rows that the site now counts have been passed. A row that the growing list pushed onto the next
 * page stands for the new row that pushed it, and a recovered row for the deleted one whose place it took.
 */
export function rowsPassed({ records, marks }: Counted): number {
  const { duplicate = 0, pinned = 0, boundary = 0, recovered = 0, 'equal-pinned': pinnedCopies = 0 } = marks;
  return records - duplicate - pinned - boundary - pinnedCopies - recovered;
}

export const endsShort = ({ lastLength, previousLength }: PageEvidence): boolean => lastLength < previousLength;

// A site that paginates first and filters afterwards still leaves most of each page's rows.
const NEARLY_FULL = 0.8;

/** The last page is shorter than a page in the middle is likely to be. */
export const endsPlainlyShort = ({ lastLength, previousLength, hasShortMiddle }: PageEvidence): boolean =>
  !hasShortMiddle && lastLength < previousLength * NEARLY_FULL;

/** Records that may be one row twice, or two rows that are equal. */
const doubtfulEquals = ({ marks, hasEqualRows }: ListEvidence): number => (hasEqualRows ? 0 : (marks.equal ?? 0));

/** A row that came twice for no known reason may have taken the place of one that never came. */
export const hasUnexplainedRepeats = (evidence: ListEvidence): boolean =>
  Boolean(evidence.marks.duplicate) || doubtfulEquals(evidence) > 0;

/** By how many rows the list is certain to exceed a total. Undefined unless it is certain to meet it. */
function excessOver(total: number, evidence: ListEvidence): number | undefined {
  // A total may or may not count the pinned rows, so they must not make up for a lost one.
  // Where rows come in no reliable order, the new row that a shifted one stands for may have been read as well.
  const maybeTwice = evidence.marks.duplicate ? (evidence.marks.shifted ?? 0) : 0;
  const certain = rowsPassed(evidence) - doubtfulEquals(evidence) - evidence.pinnedRows - maybeTwice;
  return certain < total ? undefined : certain - total;
}

export const meetsTotalExactly = (evidence: ListEvidence): boolean =>
  evidence.total !== undefined && excessOver(evidence.total, evidence) === 0;

const namedPages = ({ highestPage = 0, lastPage = 0 }: PageEvidence): number => Math.max(highestPage, lastPage);

function showsEnd(evidence: ListEvidence): boolean {
  const { declared, isNextDisabled, shownPage, highestPage, lastPage } = evidence;
  const isHighestPage = lastPage !== undefined || (shownPage !== undefined && shownPage === highestPage);
  return declared === 'end' || Boolean(isNextDisabled) || isHighestPage || meetsTotal(evidence);
}

/** Signs that paging stopped early. Most are ignored when the rows meet the total exactly. */
function signsOfMore(evidence: ListEvidence): Sign[] {
  const { end, gap, lead, reachedPage, lastControl, declared } = evidence;
  const named = namedPages(evidence);
  const didNothing = end === 'no-effect' && !endsShort(evidence);
  const signs: Sign[] = [];
  // An empty page is no sign of loss: a site that paginates first and filters afterwards can serve one.
  if (gap && gap.reason !== 'empty-page') signs.push({ type: 'gap', gap });
  if (evidence.missedFirstBatch) signs.push({ type: 'missed-first-batch' });
  if (end === 'known-rows') return signs;
  if (named > reachedPage) signs.push({ type: 'unread-pages', reached: reachedPage, named });
  if (didNothing && lastControl === 'more') signs.push({ type: 'stuck' });
  // Many pagers leave Next enabled on their last page, but then something else shows the end.
  const isNextStuck = didNothing && lastControl && lastControl !== 'more' && !signs.length && !showsEnd(evidence);
  if (isNextStuck) signs.push({ type: 'stuck', control: 'next' });
  if (end === 'refused') signs.push({ type: 'refused' });
  if (declared === 'more' && end !== 'empty-page' && end !== 'empty-response') signs.push({ type: 'declared-more' });
  if (lead) signs.push({ type: 'lead', lead });
  return signs;
}

/** On a first page, "20 results" may count only that page. It does not outweigh an address or a number that leads on. */
const overridesTotal = (sign: Sign, { previousLength }: ListEvidence): boolean =>
  !previousLength && (sign.type === 'unread-pages' || (sign.type === 'lead' && sign.lead.url !== null));

const isOfIdleControl = (sign: Sign): boolean => sign.type === 'stuck' || (sign.type === 'lead' && !sign.lead.url);

/** Signs that scrolling did not bring all of a list into view. */
function signsOfUndrawn(evidence: ListEvidence): Sign[] {
  const { grid: { rows = 0, leastRows = 0, columns } = {}, missedBeginning, end, total } = evidence;
  const found = rowsPassed(evidence);
  const signs: Sign[] = [];
  // The site's own total, where there is one, says the same or knows better.
  const wantsAllRows = end !== 'one-page' && end !== 'known-rows' && total === undefined;
  if (wantsAllRows && found < leastRows) signs.push({ type: 'missed-rows', count: rows, found });
  if (columns?.takeRoom) signs.push({ type: 'missed-columns', count: columns.count, found: columns.seen });
  if (missedBeginning) signs.push({ type: 'missed-beginning' });
  return signs;
}

/** The screen's own count and its last page number know better, since the data may hold more than this list. */
function signsInData(evidence: ListEvidence): Sign[] {
  const { data, end, total, firstPage } = evidence;
  const wentPastEnd = end === 'empty-page' || end === 'not-found' || end === 'known-rows';
  if (!data || wentPastEnd || total !== undefined || meetsTotal(evidence)) return [];
  const isShort =
    data.isCutToSize && !endsShort(evidence) && firstPage === 1 && rowsPassed(evidence) < (data.total ?? 0);
  const hasMore = data.declared === 'more' || (isShort && !data.declared && !isAtLastPage(evidence));
  return hasMore ? [{ type: 'data-has-more', total: isShort ? data.total : undefined }] : [];
}

function signsIn(evidence: ListEvidence): Sign[] {
  const { total, shift, positionLink, firstPage, end } = evidence;
  const found = rowsPassed(evidence);
  const signs = signsOfUndrawn(evidence);
  if (positionLink) signs.push({ type: 'position-link', field: positionLink });
  if (total !== undefined && found < total && end !== 'known-rows') {
    signs.push({ type: 'short-of-total', total, found, firstPage });
  }
  if (shift?.of === 'total') signs.push({ type: 'total-changed', page: shift.page, from: shift.from, to: shift.to });
  if (end === 'one-page') return signs;
  const isTotalMet = meetsTotalExactly(evidence);
  // Where the data has ended, a control that leads nowhere known is no pager.
  const isExplained = (sign: Sign): boolean =>
    (isTotalMet && !overridesTotal(sign, evidence)) || (evidence.data?.declared === 'end' && isOfIdleControl(sign));
  return [...signs, ...signsOfMore(evidence).filter((sign) => !isExplained(sign)), ...signsInData(evidence)];
}

function meetsTotal(evidence: ListEvidence): boolean {
  const { total, possibleTotals, end } = evidence;
  const excess = total === undefined ? undefined : excessOver(total, evidence);
  const allowed = hasUnexplainedRepeats(evidence) ? 0 : maxExtraRows(total ?? 0);
  if (excess !== undefined && excess <= allowed) return true;
  // Beside a pager, a grid may count only the rows of its page.
  const gridRows = evidence.grid?.isOfWholeList && !evidence.hasPager ? evidence.grid.rows : undefined;
  if (gridRows !== undefined && excessOver(gridRows, evidence) === 0) return true;
  // Without paging, a count of unknown meaning that equals the rows may well be that of this page.
  const isOneOfMany = end === 'one-page' && evidence.hasPager;
  const counts = evidence.data?.total === undefined ? possibleTotals : [...possibleTotals, evidence.data.total];
  return !isOneOfMany && counts.some((possible) => excessOver(possible, evidence) === 0);
}

function isAtLastPage(evidence: ListEvidence): boolean {
  const { end, reachedPage, lastPage, highestPage, shownPage, hasPager } = evidence;
  if (lastPage !== undefined) return reachedPage >= lastPage;
  // The highest number may be the edge of a sliding window, unless the page that bears it names none higher.
  return Boolean(hasPager) && shownPage !== undefined && shownPage === highestPage && end !== 'no-effect';
}

function hasEndMark(evidence: ListEvidence): boolean {
  const { end, declared, isNextDisabled, hasPager, pageNumber } = evidence;
  if (declared === 'end' || end === 'only-previous') return true;
  if (end === 'empty-page' || end === 'not-found' || end === 'empty-response') return endsShort(evidence);
  if (end !== 'no-control') return false;
  const hadNext = pageNumber > 1;
  return Boolean(isNextDisabled) || (hadNext && (endsShort(evidence) || Boolean(hasPager)));
}

function doubtIn(evidence: ListEvidence): Doubt | undefined {
  if (evidence.end === 'one-page') return 'one-page';
  if (evidence.end === 'another-table') return 'another-table';
  if (evidence.firstPage > 1) return 'late-start';
  if (hasUnexplainedRepeats(evidence)) return 'repeats';
  if (evidence.data?.heldBack && !isAtLastPage(evidence)) return 'held-back';
  const { total, hasShortMiddle, gap } = evidence;
  const mayLackRows = hasShortMiddle && total !== undefined && excessOver(total, evidence) === undefined;
  return gap || mayLackRows ? 'no-proof' : undefined;
}

function proofOfEnd(evidence: ListEvidence): Proof | undefined {
  if (evidence.end === 'known-rows') return 'known-rows';
  if (isAtLastPage(evidence)) return 'last-page';
  if (hasEndMark(evidence)) return 'end-mark';
  return evidence.data?.declared === 'end' ? 'data' : undefined;
}

function judgePaging(evidence: ListEvidence): ListVerdict {
  const signs = signsIn(evidence);
  if (signs.length) return { status: 'incomplete', signs };
  if (evidence.shift) return { status: 'unconfirmed', doubt: evidence.shift.of === 'break' ? 'break' : 'changed' };
  // These copies are kept, so a row may stand twice even where none is missing.
  if (doubtfulEquals(evidence)) return { status: 'unconfirmed', doubt: 'repeats' };
  if (evidence.grid?.columns) return { status: 'unconfirmed', doubt: 'hidden-columns' };
  if (meetsTotal(evidence)) return { status: 'confirmed', proof: 'total' };
  const doubt = doubtIn(evidence);
  const proof = doubt ? undefined : proofOfEnd(evidence);
  if (proof) return { status: 'confirmed', proof };
  const ledBack = (evidence.end === 'repeat' || evidence.ledBack) && evidence.lastControl === 'next';
  return { status: 'unconfirmed', doubt: doubt ?? (ledBack ? 'led-back' : 'no-proof') };
}

function standingOf(evidence: ListEvidence, verdict: ListVerdict): Standing {
  const { end, pageNumber, previousLength, hasShortMiddle } = evidence;
  return {
    found: rowsPassed(evidence),
    isTotalMet: meetsTotal(evidence),
    isEndShown: verdict.status === 'confirmed',
    endsOnFullPage: pageNumber > 1 && previousLength > 0 && !endsShort(evidence) && !hasShortMiddle,
    wantsAllPages: end !== 'one-page',
  };
}

/** Weighs what was seen of a list. Nothing else decides whether a list is complete. */
export function judgeList(evidence: ListEvidence): ListVerdict {
  const verdict = judgePaging(evidence);
  if (verdict.status === 'incomplete' || evidence.end === 'known-rows') return verdict;
  const { signs, doubts } = weighRemarks(evidence.remarks ?? [], standingOf(evidence, verdict));
  if (signs.length) return { status: 'incomplete', signs: signs.map((remark) => ({ type: 'remark', remark })) };
  if (!doubts.length) return verdict;
  const hasOwnDoubt = verdict.status === 'unconfirmed' && verdict.doubt !== 'no-proof' && verdict.doubt !== 'led-back';
  return { status: 'unconfirmed', doubt: hasOwnDoubt ? verdict.doubt : 'remark', remarks: doubts };
}
