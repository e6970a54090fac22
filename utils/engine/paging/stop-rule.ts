import type { Control } from '../../model/reading/reading';
import type { EndReason, Gap } from '../../model/verdict/evidence';
import type { BatchResult } from '../visit/batch-types';
import type { Target } from '../visit/page-source';
import { furtherUrl } from './further-url';

/** How many pages in a row may bring nothing new before the list is taken to have ended. */
export const MAX_EMPTY_PAGES = 3;
// A counted parameter has no end of its own, so one page past the apparent end is enough.
const MAX_EMPTY_PARAM_PAGES = 2;

/** What came of one attempt to turn the page. */
export interface Turn {
  number: number;
  target: Target;
  result: BatchResult | 'not-found' | 'refused' | 'another-table';
  /** The control that leads on from it. */
  control: Control | null;
  /** False where a press left the page's address as it was. */
  isAnotherPage: boolean;
  /** The server answered the press, and had nothing. */
  isResponseEmpty?: boolean;
}

function reasonFor({ result, target, control, isAnotherPage, isResponseEmpty }: Turn): EndReason | undefined {
  if (result === 'new' || result === 'known') return undefined;
  if (result === 'not-found' || result === 'refused' || result === 'another-table') return result;
  if (result !== 'empty') return 'repeat';
  if (isAnotherPage) return 'empty-page';
  const isStillThere = control?.kind === target.by?.kind;
  return isResponseEmpty || !isStillThere ? 'empty-response' : 'no-effect';
}

const isGapReason = (reason: EndReason): reason is EndReason & Gap['reason'] =>
  reason === 'repeat' || reason === 'empty-page' || reason === 'not-found';

/** Decides, page by page, where paging stops. A page without new rows may be the end, or a gap in the middle. */
export class StopRule {
  /** The first of the pages in a row that brought nothing new. */
  private pending?: { page: number; reason: EndReason };
  private emptyPages = 0;
  private readonly visited = new Set<string>();

  constructor(private readonly countsParam: boolean) {}

  /** The latest page brought nothing new, so the list may have ended. */
  get mayHaveEnded(): boolean {
    return this.pending !== undefined;
  }

  get furtherUrl(): string | undefined {
    const [before, last] = [...this.visited].slice(-2);
    return before && last ? furtherUrl(before, last) : undefined;
  }

  hasVisited(url: string): boolean {
    return this.visited.has(url);
  }

  /** The gap that this page reveals, if it has new rows and the pages before it had none. */
  gapBefore(turn: Turn): Gap | undefined {
    const { pending } = this;
    if (!pending || reasonFor(turn) || !isGapReason(pending.reason)) return undefined;
    return { page: pending.page, reason: pending.reason };
  }

  /** Why paging stops at this page, if it does. `looksEnded`: the pages so far already suggest the end. */
  endAt(turn: Turn, looksEnded: boolean): EndReason | undefined {
    const url = turn.target.url ?? turn.target.by?.url;
    if (url) this.visited.add(url);
    const reason = reasonFor(turn);
    if (!reason) {
      this.pending = undefined;
      this.emptyPages = 0;
      return this.countsParam || turn.control ? undefined : 'no-control';
    }
    this.pending ??= { page: turn.number, reason };
    this.emptyPages++;
    return this.looksFurther(turn, reason, looksEnded) ? undefined : this.pending.reason;
  }

  private looksFurther({ result, control, number }: Turn, reason: EndReason, looksEnded: boolean): boolean {
    if (!isGapReason(reason)) return false;
    if (this.countsParam) return number > 1 && !looksEnded && this.emptyPages < MAX_EMPTY_PARAM_PAGES;
    if (!control || this.emptyPages >= MAX_EMPTY_PAGES) return false;
    if (result !== 'repeat') return true;
    const leadsToNewAddress = control.url !== null && !this.visited.has(control.url);
    return !looksEnded && leadsToNewAddress;
  }
}
