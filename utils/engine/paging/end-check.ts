import type { LeadFate, Log } from '../../model/run/log';
import type { Gap, Lead, ListEvidence, ListVerdict, Sign } from '../../model/verdict/evidence';
import { endsShort, hasUnexplainedRepeats, judgeList } from '../../model/verdict/judge';
import { factsSeen, foldEvidence, type ListObservation } from '../../model/verdict/observations';
import { logObservations } from '../visit/evidence-keeper';
import type { PageProbe, ProbeResult } from '../visit/page-source';
import type { RowTracker } from '../visit/row-tracker';
import { controlEvent } from './control-event';
import type { ListEnd } from './pass';

const MAX_LEADS_LOADED = 3;
/** A list of up to this many pages is cheap enough to read again on any sign of trouble. */
const SHORT_LIST_PAGES = 20;

interface EndCheck extends ListEnd {
  log: Log;
  rows: RowTracker;
  probe: PageProbe;
}

/** A page that was cut off before its pager looks just like the last one. */
function mayBeCutOff(evidence: ListEvidence, verdict: ListVerdict): boolean {
  if (evidence.end !== 'no-control') return false;
  if (verdict.status === 'incomplete') return true;
  const showsPager = evidence.hasPager || evidence.isNextDisabled || evidence.declared;
  const matchesTotal = verdict.status === 'confirmed' && verdict.proof === 'total';
  return evidence.pageNumber > 1 && !showsPager && !matchesTotal;
}

/** Unless the page is the last one lengthened, half must be new: a changed counter makes an old row look new. */
function hasUnseenRows({ batch }: ProbeResult, { rows, growing }: EndCheck): boolean {
  const added = growing.wouldAdd(batch);
  if (added) return added.some((record) => !rows.has(record));
  const { records } = batch;
  const unseen = records.filter((record) => !rows.has(record)).length;
  return unseen > 0 && unseen * 2 >= records.length - rows.pinnedRows;
}

async function fateOf({ url }: Lead, check: EndCheck): Promise<LeadFate> {
  const { probe, evidence } = check;
  if (!url) return 'no-address';
  const page = await probe(url, evidence.pageNumber + 1);
  if (!page) return 'not-loaded';
  if (page === 'not-found') return page;
  return hasUnseenRows(page, check) ? 'has-new-rows' : 'no-new-rows';
}

/** The first lead that cannot be tried, or whose page has rows that were not seen. */
async function firstUnreadLead(check: EndCheck): Promise<Lead | undefined> {
  const { leads, evidence, url, log } = check;
  const couldMatter = judgeList({ ...evidence, lead: leads[0] }).status === 'incomplete';
  let unread: Lead | undefined;
  for (const [i, lead] of leads.entries()) {
    const isTried = couldMatter && !unread && i < MAX_LEADS_LOADED;
    const fate = isTried ? await fateOf(lead, check) : couldMatter ? 'not-tried' : 'not-needed';
    if (isTried && fate !== 'not-found' && fate !== 'no-new-rows') unread = lead;
    log(controlEvent(url, lead, fate));
  }
  return unread;
}

/** Probes the next address after a page that lost its pager or repeated. New rows there mean a gap, not the end. */
async function gapAtEnd(check: EndCheck): Promise<Gap | undefined> {
  const { evidence, furtherUrl, probe } = check;
  const { end, pageNumber, hadPager, hasPager } = evidence;
  const lostPager = end === 'no-control' && hadPager && !hasPager;
  const isUndecided = !endsShort(evidence) && judgeList(evidence).status === 'unconfirmed';
  if (!furtherUrl || !isUndecided || !(lostPager || end === 'repeat')) return undefined;
  const gap: Gap = lostPager ? { page: pageNumber, reason: 'no-pager' } : { page: pageNumber + 1, reason: 'repeat' };
  const page = await probe(furtherUrl, gap.page + 1, 'cheapest');
  return typeof page === 'object' && hasUnseenRows(page, check) ? gap : undefined;
}

/** Verifies a list's end by probing a page or two. `goes-on`: the last page now has more. */
export async function checkEnd(check: EndCheck): Promise<ListEvidence | 'goes-on'> {
  const { url, lastPage, rows, probe, log } = check;
  let { evidence, leads } = check;
  // What the probes see is not stored with the task, since a later try probes again.
  const observe = (...observations: ListObservation[]): void => {
    evidence = foldEvidence(evidence, observations);
    logObservations(log, url, observations);
  };
  const verdict = judgeList({ ...evidence, lead: leads[0] });
  if (lastPage && mayBeCutOff(evidence, verdict)) {
    const how = verdict.status === 'incomplete' ? 'rendered' : 'cheapest';
    const again = await probe(lastPage.url, lastPage.number, how);
    const isSamePage = typeof again === 'object' && again.batch.records.some((record) => rows.has(record));
    if (isSamePage && (again.control || again.batch.records.length > evidence.lastLength)) return 'goes-on';
    if (isSamePage && again.batch.records.length === evidence.lastLength) {
      observe(...factsSeen('probe', again.ending));
      const isThere = ({ key }: Lead): boolean =>
        how !== 'rendered' || again.ending.leads.some((lead) => lead.key === key);
      for (const lead of leads) if (!isThere(lead)) log(controlEvent(url, lead, 'gone'));
      leads = leads.filter(isThere);
    }
  }
  evidence = { ...evidence, lead: await firstUnreadLead({ ...check, evidence, leads }) };
  const gap = await gapAtEnd({ ...check, evidence });
  if (gap) observe({ kind: 'gap', source: 'probe', gap });
  return evidence;
}

/** A second pass cannot remove such a sign; the user has to change the recipe or the search. */
const isLasting = (sign: Sign): boolean =>
  sign.type === 'remark'
    ? sign.remark.kind !== 'fault'
    : ['lead', 'position-link', 'missed-beginning', 'missed-first-batch'].includes(sign.type);

/** Whether reading the whole list once more could change this verdict, at a fair cost. */
export function isWorthSecondPass(evidence: ListEvidence, verdict: ListVerdict, wasEndChecked: boolean): boolean {
  const isShort = evidence.pageNumber <= SHORT_LIST_PAGES;
  if (verdict.status === 'confirmed') return false;
  if (verdict.status === 'unconfirmed') {
    return isShort && Boolean(evidence.shift ?? evidence.gap ?? hasUnexplainedRepeats(evidence));
  }
  if (verdict.signs.some(isLasting)) return false;
  if (evidence.firstPage > 1 && verdict.signs.every(({ type }) => type === 'short-of-total')) return false;
  const wasDisturbed = evidence.shift ?? evidence.gap ?? (evidence.hasShortMiddle || hasUnexplainedRepeats(evidence));
  return isShort || Boolean(wasDisturbed) || !wasEndChecked;
}
