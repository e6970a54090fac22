import type { ListTable } from '../reading/tables';
import type { GridCounts } from '../reading/grid-counts';
import type { DataFacts, Remark } from '../reading/beside-rows';

/** Why paging stopped. */
export type EndReason =
  /** The recipe has no `next`. */
  | 'one-page'
  | 'no-control'
  | 'repeat'
  /** The one control that is left of a picked pager leads to the page before. */
  | 'only-previous'
  /** The next page shows another table, and was not stored. */
  | 'another-table'
  | 'empty-page'
  | 'not-found'
  /** The control was pressed, and no rows came. */
  | 'no-effect'
  /** The control was pressed, and the server's response had nothing more. */
  | 'empty-response'
  /** The request for further rows got a 4xx. */
  | 'refused'
  /** Only new rows are wanted, and those of an earlier run were reached. */
  | 'known-rows';

/** How a record relates to those before it in its list. Most records have no mark. */
export type RowMark =
  /** Left out: it came before, and nothing explains why it came again. */
  | 'duplicate'
  /** Left out: it stands at the same place on page after page. */
  | 'pinned'
  /** Left out: the list grew, which pushed it onto the next page. */
  | 'shifted'
  /** Left out: the page starts at a date or an id, and includes the row that the page before ended with. */
  | 'boundary'
  /** Kept: it equals an earlier record, but has no link or id to show that it is the same one. */
  | 'equal'
  | 'equal-pinned'
  /** Kept: it slid back to a page that had been read, and was found by reading that page again. */
  | 'recovered';

export const isLeftOut = (mark: RowMark | undefined): boolean =>
  mark === 'duplicate' || mark === 'pinned' || mark === 'shifted' || mark === 'boundary';

export type MarkCounts = Partial<Record<RowMark, number>>;

/** A control or a link that was not taken, and that might lead to further rows. */
export type Lead = {
  label: string;
  url: string | null;
  /** Names the same control on every page of the list. */
  key: string;
};

/** The list changed between two pages, so rows may have moved past the reader. */
export type Shift =
  | { of: 'total' | 'pages'; page: number; from: number; to: number }
  | { of: 'rows'; page: number }
  /** It stood still before this page, and could not be checked afterwards. */
  | { of: 'break'; page: number };

/** A page in the middle of the list that gave no rows of its own, or had no next-page control. */
export type Gap = {
  page: number;
  reason: 'repeat' | 'empty-page' | 'not-found' | 'skipped' | 'no-pager';
};

/** `data`: the page's JSON. `aria`: a grid's row count. `probe`: a page that was read again on the side. */
export type TotalSource = 'data' | 'aria' | 'probe';

/** What the pages of a list have shown so far. It is stored with each page, so that a resumed run has it too. */
export type PageEvidence = Readonly<{
  /** Gleaner's own number for the latest page that had rows. */
  pageNumber: number;
  /** The pager's numbers: for the first page read, for the latest one that showed any, and for the furthest. */
  firstPage: number;
  shownPage?: number;
  reachedPage: number;
  /** The highest page that the latest pager named, and the last page if a pager was certain of it. */
  highestPage?: number;
  lastPage?: number;
  /** The latest total that the list's own pages gave, and the latest of each other witness. */
  total?: number;
  otherTotals?: Readonly<Partial<Record<TotalSource, number>>>;
  /** The total of a probe since the latest batch. */
  laterTotal?: number;
  /** Counts that may be of something else. They can confirm a list, and never put it in doubt. */
  possibleTotals: readonly number[];
  /** The length of the latest batch of rows, and of the one before it. */
  lastLength: number;
  previousLength: number;
  /** A batch was shorter than the one that followed it. */
  hasShortMiddle?: boolean;
  /** What the latest page's pager was like. */
  hasPager?: boolean;
  isNextDisabled?: boolean;
  /** The page before the latest had a pager. */
  hadPager?: boolean;
  /** What the latest JSON response says of further rows. */
  declared?: 'more' | 'end';
  grid?: GridCounts;
  /** The table of the latest rows. */
  table?: ListTable;
  /** Older rows kept coming at the top of the list, and the oldest were not read. */
  missedBeginning?: boolean;
  /** Rows are read from responses, and the list's first ones came in the page itself. */
  missedFirstBatch?: boolean;
  /** A shift that reading the pages again has not repaired. */
  shift?: Shift;
  gap?: Gap;
  /** A followed field whose addresses name a row's place, and stood for other rows before. */
  positionLink?: string;
  remarks?: readonly Remark[];
  data?: DataFacts;
}>;

/** All that is known about a list when its paging has ended. */
export type ListEvidence = PageEvidence &
  Readonly<{
    end: EndReason;
    /** The kind of control that was last taken. */
    lastControl?: 'next' | 'number' | 'more';
    /** That control drew an earlier page again. */
    ledBack?: boolean;
    /** With their marks, those that are left out included. */
    records: number;
    marks: MarkCounts;
    /** How many different records are pinned. */
    pinnedRows: number;
    /** Equal records stood together on one page, so they are part of this list's data. */
    hasEqualRows: boolean;
    lead?: Lead;
  }>;

export const NO_EVIDENCE: PageEvidence = {
  pageNumber: 0,
  firstPage: 1,
  reachedPage: 0,
  possibleTotals: [],
  lastLength: 0,
  previousLength: 0,
};

/** What shows that a list was read to its end. */
export type Proof = 'total' | 'last-page' | 'end-mark' | 'known-rows' | 'data';

/** What shows that rows are missing or wrong. */
export type Sign =
  | { type: 'short-of-total'; total: number; found: number; firstPage?: number }
  | { type: 'total-changed'; page: number; from: number; to: number }
  | { type: 'unread-pages'; reached: number; named: number }
  | { type: 'gap'; gap: Gap }
  | { type: 'missed-rows' | 'missed-columns'; count: number; found: number }
  | { type: 'missed-beginning' }
  | { type: 'missed-first-batch' }
  | { type: 'stuck'; control?: 'next' }
  | { type: 'remark'; remark: Remark }
  | { type: 'refused' }
  | { type: 'ignores-dates' }
  | { type: 'at-cap'; count: number }
  | { type: 'halves-short'; total: number; found: number }
  | { type: 'declared-more' }
  | { type: 'data-has-more'; total?: number }
  | { type: 'lead'; lead: Lead }
  | { type: 'position-link'; field: string };

/** Why a list that shows no sign of more is not confirmed either. */
export type Doubt =
  | 'no-proof'
  | 'led-back'
  | 'another-table'
  | 'one-page'
  | 'late-start'
  | 'repeats'
  | 'changed'
  | 'break'
  | 'same-page'
  | 'hidden-columns'
  | 'remark'
  | 'round-count'
  | 'held-back';

export type ListVerdict =
  | { status: 'confirmed'; proof: Proof }
  | { status: 'unconfirmed'; doubt: Doubt; remarks?: Remark[] }
  | { status: 'incomplete'; signs: Sign[] };

export const hasSign = (verdict: ListVerdict | undefined, type: Sign['type']): boolean =>
  verdict?.status === 'incomplete' && verdict.signs.some((sign) => sign.type === type);
