import type { Control } from '../../../model/reading/reading';
import type { Reason } from '../../../model/messages/ranking';
import type { ListShape } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';

export interface DetectedList {
  records: RecordElements[];
  shape: ListShape;
  /** The logarithm of the odds that this is the page's main list. Comparable between the frames of a page. */
  score: number;
  reasons: () => Reason[];
  /** It is one of two or more lists that lead the others and nearly tie. */
  isClose: boolean;
  /** False for a list that could be boilerplate, such as a block of bare links, while the real one is still loading. */
  confident: boolean;
}

export interface Pager extends Pick<Control, 'twin' | 'isReworded'> {
  element: Element;
  /** `more` adds rows to the list; the others replace them. */
  kind: 'next' | 'number' | 'more';
  /** Null for a control that has no address. */
  url: string | null;
  /** The control's words, for the panel: "Next »", "3". Empty for a bare icon. */
  label: string;
}

/** What the list's own pager says about the list's pages. */
export interface PagerState {
  /** The page that the pager shows as current. Never the run's own count. */
  current: number | null;
  /** The highest page that it names, which may be only the edge of a sliding window. */
  highest: number | null;
  /** The last page, only where that is certain. */
  last: number | null;
  /** Its Next or "Load more" is there, and switched off. */
  isNextDisabled: boolean;
  /** A part other than the next-page control is there: numbers, a way back, a page counter. */
  isPresent: boolean;
}

/** A link or control that might lead to more of the list. */
export interface Lead {
  element: Element;
  /** Its words, for the user. Empty for a bare icon. */
  label: string;
  url: string | null;
  /** Short, readable, and the same for this control on every page of the list. */
  key: string;
}

export interface Totals {
  /** A count that is surely of this list. */
  total: number | null;
  /** Other exact counts near the list, which may or may not be of it. */
  possible: number[];
}
