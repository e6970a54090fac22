import type { RecordElements } from '../dom/tree';

/** What a list looks like, as plain data, so that the same list can be found on its other pages. */
export interface ListShape {
  tag: string;
}

export interface DetectedList {
  records: RecordElements[];
  shape: ListShape;
  /** Comparable between the frames of a page. */
  score: number;
  /** False for a list that could be furniture, such as a block of bare links, while the real one is still loading. */
  confident: boolean;
}

/** A detected column, as plain data that is carried from page to page. */
export interface DetectedColumn {
  /** Follows from the column's place in the record, so that separate visits give one column the same key. */
  key: string;
  /** Readable, and unique among the columns returned together. */
  name: string;
  kind: 'text' | 'link' | 'picture';
}

export interface DetectedTable {
  /** The known columns, in their order, then those that first appear here. */
  columns: DetectedColumn[];
  /** One for each record, by column key. A record leaves out the columns it lacks. */
  rows: Record<string, string>[];
}

export interface Pager {
  element: Element;
  /** `more` adds rows to the list; the others replace them. */
  kind: 'next' | 'number' | 'more';
  /** Null for a control that has no address. */
  url: string | null;
  /** The control's words, for the panel: "Next »", "3". Empty for a bare icon. */
  label: string;
}
