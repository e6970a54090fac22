import type { Gap, Lead, ListEvidence, ListVerdict } from '../../model/verdict/evidence';
import { endsShort, hasUnexplainedRepeats, judgeList } from '../../model/verdict/judge';
import type { SideReader, SideReading } from '../visit/page-source';
import type { RowTracker } from '../visit/row-tracker';
import { withFacts } from './page-evidence';

const MAX_LEADS_LOADED = 3;
/** Up to this many pages, any doubt is worth reading the whole list again. */
const SHORT_LIST_PAGES = 20;

export interface EndCheck {
  evidence: ListEvidence;
  leads: Lead[];
  /** The last page that had rows, if it has an address. */
  lastPage?: { url: string; number: number };
  /** Where the pager's addresses would go on. */
  furtherUrl?: string;
  rows: RowTracker;
  readOnSide: SideReader;
}

/** A page that was cut off before its pager looks just like the last one. */
function mayBeCutOff(evidence: ListEvidence, verdict: ListVerdict): boolean {
  if (evidence.end !== 'no-control') return false;
  if (verdict.status === 'incomplete') return true;
  const showsPager = evidence.hasPager || evidence.isNextDisabled || evidence.declared;
  return evidence.pageNumber > 1 && !showsPager && !(verdict.status === 'confirmed' && verdict.proof === 'total');
}

/** A few rows of a page that was read may look new, since their counters have run on. */
function hasUnseenRows({ batch: { records } }: SideReading, rows: RowTracker): boolean {
  const unseen = records.filter((record) => !rows.has(record)).length;
  return unseen > 0 && unseen * 2 >= records.length - rows.pinnedRows;
}

/** The first lead that has no address to try, or whose page has rows that were not seen. */
async function openLead({ leads, rows, readOnSide, evidence }: EndCheck): Promise<Lead | undefined> {
  for (const lead of leads.slice(0, MAX_LEADS_LOADED)) {
    const page = lead.url ? await readOnSide(lead.url, evidence.pageNumber + 1) : undefined;
    if (page === 'not-found') continue;
    if (!page) return lead;
    if (hasUnseenRows(page, rows)) return lead;
  }
  return undefined;
}

/** A full page that lost the pager which the one before had, or a repeat, is in the middle if rows lie behind it. */
async function gapAtEnd({ evidence, furtherUrl, rows, readOnSide }: EndCheck): Promise<Gap | undefined> {
  const { end, pageNumber, hadPager, hasPager } = evidence;
  const lostPager = end === 'no-control' && hadPager && !hasPager;
  const isOpen = !endsShort(evidence) && judgeList(evidence).status === 'unconfirmed';
  if (!furtherUrl || !isOpen || !(lostPager || end === 'repeat')) return undefined;
  const gap: Gap = lostPager ? { page: pageNumber, reason: 'no-pager' } : { page: pageNumber + 1, reason: 'repeat' };
  const page = await readOnSide(furtherUrl, gap.page + 1, 'cheapest');
  return typeof page === 'object' && hasUnseenRows(page, rows) ? gap : undefined;
}

/** Settles the doubts about a list's end that a page or two can settle. `goes-on`: the last page now has more. */
export async function checkEnd(check: EndCheck): Promise<ListEvidence | 'goes-on'> {
  const { lastPage, rows, readOnSide } = check;
  let { evidence, leads } = check;
  const verdict = judgeList({ ...evidence, lead: leads[0] });
  if (lastPage && mayBeCutOff(evidence, verdict)) {
    const how = verdict.status === 'incomplete' ? 'rendered' : 'cheapest';
    const again = await readOnSide(lastPage.url, lastPage.number, how);
    const isSamePage = typeof again === 'object' && again.batch.records.some((record) => rows.has(record));
    if (isSamePage && (again.control || again.batch.records.length > evidence.lastLength)) return 'goes-on';
    if (isSamePage && again.batch.records.length === evidence.lastLength) {
      // A later total belongs to another moment than the rows that are stored.
      evidence = {
        ...evidence,
        ...withFacts(evidence, { ...again.ending, total: evidence.total ?? again.ending.total }),
      };
      if (how === 'rendered') leads = leads.filter(({ key }) => again.ending.leads.some((lead) => lead.key === key));
    }
  }
  const couldMatter = judgeList({ ...evidence, lead: leads[0] }).status === 'incomplete';
  evidence = { ...evidence, lead: couldMatter ? await openLead({ ...check, evidence, leads }) : undefined };
  return { ...evidence, gap: (await gapAtEnd({ ...check, evidence })) ?? evidence.gap };
}

/** Whether reading the whole list once more could change this verdict, at a fair cost. */
export function isWorthSecondPass(evidence: ListEvidence, verdict: ListVerdict, wasEndChecked: boolean): boolean {
  const isShort = evidence.pageNumber <= SHORT_LIST_PAGES;
  if (verdict.status === 'confirmed') return false;
  if (verdict.status === 'unconfirmed') {
    return isShort && Boolean(evidence.shift ?? evidence.gap ?? hasUnexplainedRepeats(evidence));
  }
  // These stay until the user acts.
  if (verdict.signs.some(({ type }) => ['lead', 'shared-link', 'position-link'].includes(type))) return false;
  if (evidence.firstPage > 1 && verdict.signs.every(({ type }) => type === 'short-of-total')) return false;
  const wasDisturbed = evidence.shift ?? evidence.gap ?? (evidence.hasShortMiddle || hasUnexplainedRepeats(evidence));
  return isShort || Boolean(wasDisturbed) || !wasEndChecked;
}
