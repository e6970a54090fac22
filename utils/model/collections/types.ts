import type { KeyRule } from '../run/key-rule';
import type { Layout } from '../run/layout';
import type { Value } from '../run/types';
import type { Column } from '../table/columns';
import type { MergeCounts } from '../run/merge';

export interface CollectionColumn extends Pick<Column, 'name' | 'type'> {
  /** A digest of how the recipe reads it, by which it is known under another name. */
  source?: string;
  /** A digest of all that shapes its values, its type and clean-up too. Detected columns have none. */
  reading?: string;
  /** What else it was called, or shown as. */
  formerNames?: string[];
  /** For links: which of their parts pass, as a search id does. */
  rule?: KeyRule;
}

/** A named table that outlives runs. Storing it is what makes a merge visible. */
export interface Collection {
  id: number;
  name: string;
  /** Only ever added to, since values are stored under their column's index. */
  columns: CollectionColumn[];
  /** The indexes of the key's columns. */
  key: number[];
  /** The gone ones count too. */
  rows: number;
  gone: number;
  /** The number of the last merge that was finished. What a later one wrote is not yet part of the collection. */
  merges: number;
  /** Each search that was merged, with its selection. */
  searches: string[];
  /** Those of them whose end the site has confirmed in some run. */
  confirmed: string[];
  /** When the latest run that was merged began. */
  updatedAt: number;
  /** The column edits of that run. */
  layout?: Layout;
}

/** By the index of the column. A value that no run has read is absent, and one that was read as empty is null. */
export type Cells = Record<number, Value>;

/** Says that a search listed a row, and when it last did. It is an index key, so it ends in the row's place. */
export type Listing = [collectionId: number, search: string, selection: string, at: number, place: number];

export interface RowState {
  /** The merge that wrote this state. */
  merge: number;
  cells: Cells;
  firstSeen: number;
  lastSeen: number;
  /** One for each search that still lists the row. A row without any is gone. */
  listings: Listing[];
  /** The merge of a run that gave the row in full: the first such that was delivered, or else the latest. */
  givenBy?: number;
}

export interface CollectionRow extends RowState {
  collectionId: number;
  key: string;
  /** Its index in the order of first sight. */
  place: number;
  /** What holds until `merge` is finished. It has `cells` only if they differ. */
  before?: Omit<RowState, 'cells'> & { cells?: Cells };
}

export const CHANGE_KINDS = ['added', 'changed', 'gone', 'back'] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** What happened to a row in one merge. */
export interface RowEvent {
  collectionId: number;
  place: number;
  merge: number;
  at: number;
  change: ChangeKind;
  cells: Cells;
  /** The row's values until then, and when it was last seen with them. */
  was?: Cells;
  seenBefore?: number;
}

/** A finished merge. A run that is resumed or retried after its end has several. */
export interface Merge extends MergeCounts {
  collectionId: number;
  number: number;
  runId?: number;
  at: number;
  search: string;
  selection: string;
  /** Those of the search's start addresses. A merge that a restore made has none. */
  sites?: string[];
  /** How the key was read, so that the search's next merge notices an edit. */
  keyReading?: string;
  /** The run read all that its search lists. */
  isComplete: boolean;
  /** It read all but the rows that it knew, so nothing further down the list is missing. */
  isWhole: boolean;
  /** Its run's rows have not reached their file or webhook. Kept here too, since the run may be deleted. */
  awaitsDelivery?: boolean;
}

/** A row's values by the names of its columns. */
export type NamedValues = Record<string, Value>;

/** What a merge did to one row. `back` is a gone row that is listed again. */
export interface RowChange {
  change: ChangeKind;
  place: number;
  values: NamedValues;
  /** The earlier values of the columns that changed. */
  was: NamedValues;
}

/** A row for as long as it kept its values and stayed listed. */
export interface RowVersion<Values = NamedValues> {
  values: Values;
  firstSeen: number;
  lastSeen: number;
  /** When a run found it gone, if that is how this version ended. */
  goneAt?: number;
}

export interface ComparedVersion extends RowVersion {
  /** The columns in which it differs from the version before. */
  changed: string[];
}
