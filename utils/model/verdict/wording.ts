import { counted, formatCount } from '../../core/words';
import type { Doubt, Gap, Lead, ListVerdict, Proof, Sign } from './evidence';
import type { Remark } from '../reading/beside-rows';

export const PROOFS: Record<Proof, string> = {
  total: "the site's own total was met",
  'last-page': 'the last numbered page was read',
  'end-mark': 'the site marks the end of the list',
  'known-rows': 'the rows of an earlier run were reached',
  data: "the page's own data says that there are no more",
};

export const DOUBTS: Record<Doubt, string> = {
  'no-proof': 'no further page was found',
  'led-back': 'the Next button led back to rows that were read already, which were not taken twice',
  'another-table': 'Next leads to a page with another table, which was not read',
  'one-page': 'further pages were not asked for',
  'late-start': 'the pages before the starting one were not read',
  repeats: 'some rows came twice, so others may have been missed',
  changed: 'the list changed while it was read, so rows may have been missed',
  break: 'the list could not be checked after the pause, so if rows left it meanwhile, others were missed',
  'same-page': 'many addresses gave the same page, which may be asking for a login',
  'hidden-columns': 'the table says that it has more columns than it shows, so some may be switched off',
  'held-back': 'the page has loaded more rows than it shows, and no way to them was found',
  'round-count': 'several windows end at the same round number of rows, at which the site may cut them off',
  remark: 'there may be more',
};

const GAPS: Record<Gap['reason'], string> = {
  repeat: 'repeated an earlier one',
  'empty-page': 'had no rows',
  'not-found': 'does not exist, though later ones do',
  'no-pager': 'has no link to the next page, though later pages exist',
  skipped: 'was skipped',
};

function remarkInWords({ kind, text }: Remark): string {
  const quote = `"${text}"`;
  switch (kind) {
    case 'closed':
      return `replies or child rows are closed${text ? ` behind ${quote}` : ''}, and were not read`;
    case 'folded':
      return `some rows can be opened${text ? ` by ${quote}` : ''}, and what they hold was not read`;
    case 'group':
      return `the group ${quote} is closed, and was not read`;
    case 'period':
      return `${quote} was not followed`;
    case 'section':
      return `similar rows under ${quote} were not read`;
    case 'offer':
      return `the rows under ${quote} do not mention what was searched for, and may be suggestions`;
    default:
      return `the page says ${quote}`;
  }
}

export const leadName = ({ label, key }: Lead): string => `"${label || key}"`;

function signInWords(sign: Sign): string {
  switch (sign.type) {
    case 'short-of-total': {
      const start = (sign.firstPage ?? 1) > 1 ? ` from page ${sign.firstPage} on, where the run began` : '';
      return `the site announced ${counted(sign.total, 'result')} and gave ${formatCount(sign.found)}${start}`;
    }
    case 'total-changed':
      return `the total went from ${formatCount(sign.from)} to ${formatCount(sign.to)} at page ${sign.page}`;
    case 'unread-pages':
      return `the page numbers go up to ${formatCount(sign.named)}, but the rows ended at page ${formatCount(sign.reached)}`;
    case 'gap':
      return `page ${sign.gap.page} ${GAPS[sign.gap.reason]}`;
    case 'missed-rows':
      return `the grid counts ${counted(sign.count, 'row')}, and scrolling brought ${formatCount(sign.found)}`;
    case 'missed-columns':
      return `the grid counts ${counted(sign.count, 'column')} and showed ${sign.found}; a wider window may show more`;
    case 'missed-beginning':
      return 'older rows kept coming at the top of the list, and its beginning was not reached';
    case 'missed-first-batch':
      return 'the first rows came in the page itself and in no response, so they were not read; give "rows" a selector';
    case 'stuck':
      return `the button that ${sign.control ? 'leads to the next page' : 'loads more rows'} is still there, and does nothing`;
    case 'remark':
      return remarkInWords(sign.remark);
    case 'refused':
      return 'the site refused the request for more rows';
    case 'ignores-dates':
      return 'it gave the same rows as the other windows';
    case 'at-cap':
      return `it ends at ${counted(sign.count, 'row')}, where the site has cut longer windows off`;
    case 'halves-short':
      return `a window had ${counted(sign.total, 'result')}, and its halves gave ${formatCount(sign.found)}; the site may leave out a window's first or last day (say which with "excludes": "end", "start" or "both")`;
    case 'declared-more':
      return 'the site says that there are more rows';
    case 'data-has-more':
      return `the page's own data ${sign.total ? `counts ${counted(sign.total, 'row')}` : 'says that there are more rows'}, and no way to the rest was found`;
    case 'lead':
      return `${leadName(sign.lead)} ${sign.lead.url ? 'leads' : 'may lead'} to more rows, and was not followed`;
    case 'position-link':
      return `"${sign.field}" gives different rows the same addresses, so its pages may be those of other rows`;
  }
}

/** The evidence for a list's verdict, as a clause. */
export function evidenceInWords(verdict: ListVerdict): string {
  if (verdict.status === 'confirmed') return PROOFS[verdict.proof];
  if (verdict.status === 'incomplete') return verdict.signs.map(signInWords).join(', and ');
  return doubtInWords(verdict.doubt, verdict.remarks);
}

export function doubtInWords(doubt: Doubt, remarks: readonly Remark[] = []): string {
  const quotes = remarks.map(remarkInWords).join(', and ');
  // Suggestions put the rows that were read in doubt, and are no sign of more.
  if (quotes && doubt === 'remark' && remarks.every(({ kind }) => kind === 'offer')) return quotes;
  return quotes ? `${DOUBTS[doubt]}${doubt === 'remark' ? ':' : ', and'} ${quotes}` : DOUBTS[doubt];
}

export function leadIn(verdict: ListVerdict | undefined): Lead | undefined {
  return verdict?.status === 'incomplete' ? verdict.signs.find((sign) => sign.type === 'lead')?.lead : undefined;
}
