import type { Peer } from '../recipe/schema';

/** One element on the way down to a list's records. */
export interface PathStep {
  tag: string;
  /** Its class names and `#id`, without counters and states. */
  marks: string[];
  /** Its place among the siblings that have its tag. */
  index: number;
}

/** What a list looks like, as plain data, so that the same list can be found on its other pages. */
export interface ListShape {
  /** The tag of a record, or of its first element. */
  tag: string;
  /** The class names that nearly all records have. */
  classes: string[];
  /** The record's structure: the tag paths inside most records. The name is a stored key. */
  bones: string[];
  /** The class names inside most records. */
  innerClasses: string[];
  /** From the root down to the element that holds the whole list. */
  path: PathStep[];
  /** From there down to a record's parent: grid rows, groups. Empty when the records are siblings. */
  route: PathStep[];
  /** Records stand at any depth. They are told by their first class name, or else by that of the parent in `route`. */
  scattered?: boolean;
  /** For the rows of a data table, how many columns it has. */
  width?: number;
  /** For a record spread over siblings, what follows its first element: the tags, and how many at most. */
  tail?: { tags: string[]; length: number };
  /** Each record takes this many rows, which are all built alike. */
  period?: number;
  /** The list is the replies to a post, which stands before it and is its first record. */
  opening?: boolean;
  /** Records hold their replies, which are records too. */
  threaded?: boolean;
  /** The list had no similar sibling, so a duplicate of its container that appears later continues it. */
  alone?: boolean;
  /** The list was in boilerplate, such as a menu or a sidebar. The name is a stored key. */
  inFurniture?: boolean;
  /** It was found on a parsed page, in a wrapper that stays hidden until a script has run. */
  cloaked?: boolean;
  /** The list is a table on its side, so the records are the columns of these rows. */
  turned?: boolean;
  /** Where it was detected. Another site's list is detected anew. */
  site?: string;
  /** Another list, or none, was nearly taken in its place. */
  wasClose?: boolean;
}

/**
 * `tidy`: joined, merged and named for a reader. `plain`: one column for each place in the markup, under the first
 * release's names. `released`: also without far headers, and with some prices in pieces, as that release read them.
 */
export const COLUMN_STYLES = ['tidy', 'plain', 'released'] as const;
export type ColumnStyle = (typeof COLUMN_STYLES)[number];

/**
 * One value in every row, or in every row that has the column `beside`; or the values of another column. A label or a
 * control may be missing from a row.
 */
export type Redundancy = { always: string; isOptional?: true; beside?: string } | { copyOf: string };

/** A detected column, as plain data that is carried from page to page. */
export interface DetectedColumn {
  /** Follows from the column's place in the record, so that separate visits give one column the same key. */
  key: string;
  /** The name under which records hold its values. Set where sites share it, or a secret in `key` was masked. */
  storedKey?: string;
  /** Readable, and unique among the columns returned together. */
  name: string;
  /** The name that earlier releases gave it, if that differs. Their recipes ask for it by that. */
  formerName?: string;
  kind: 'text' | 'link' | 'picture';
  /** For a label of a page that is one record: the groups that its values stood in. '' is none, or any. */
  groups?: string[];
  /** It is what the rows are called, though nothing gave it a name that says so. */
  isTitle?: boolean;
  /** The names of the recipe's fields whose selectors gave the same values on the first page. */
  writtenAs?: string[];
  /** Set while it has said nothing new about any row. Its values are stored, and shown once that changes. */
  redundant?: Redundancy;
  /** What the records read so far were like. The first column carries it for all. */
  memory?: ColumnMemory;
}

/** A position in the records' markup, merged over all of them. */
export interface Slot {
  /** Unique among its siblings. */
  id: string;
  tag: string;
  classes: string[];
  /** The words that stand before its value. */
  label?: string;
  /** The unmarked words that have led up to all its values, or that it holds. */
  lead?: string;
  /** Sets of its children's leads that name different values. */
  rivalLeads?: string[][];
  /** For a link among others, the kind of page that it first led to. */
  target?: string;
  /** The kind of value that it first held. The name is a stored key. */
  sort?: string;
  /** The kinds of element it first held. */
  holds?: string[];
  /** Whether it is read as one text. Decided once, so that later pages agree. */
  whole?: boolean;
  /** Whether its children are tags, read as one text with commas between. */
  listed?: boolean;
  /** Whether a run of paragraphs among its children is read as one text. */
  flows?: boolean;
  /** The builds of the children that a record may have any number of. */
  repeats?: string[];
  /** Its sets of children that only their values tell apart. */
  twins?: Twins[];
  /** For one of such a set, what its values have been like. */
  seen?: Peer;
  children: Slot[];
}

/** The ids of like slots: those that most records fill, in their order, and those for what some records add. */
export interface Twins {
  usual: string[];
  extra: string[];
}

export interface ColumnMemory {
  layout: Slot;
  /** Columns left out as noise, by key: the one value they had, or null for a copy of another column. */
  omitted: Record<string, string | null>;
  /** For each column of a table, the layout of its cells if they are read part by part. */
  cells?: Record<string, Slot | null>;
  /** For each field that shares a column with others, that column's key. */
  merged?: Record<string, string>;
  /** The rare fields that are gathered in one column, with the label that each has there. */
  rare?: Record<string, string>;
  /** The keys of the fields whose links act on their records. */
  acting?: string[];
}

export interface DetectedTable {
  /** The known columns, in their order, then those that first appear here. */
  columns: DetectedColumn[];
  /** One for each record, by column key. A record leaves out the columns it lacks. */
  rows: Record<string, string>[];
  /** The keys of row actions and of text out of sight. They keep their names, so a recipe can still ask for them. */
  actions?: string[];
  /** The cells that may hold a neighbour's value. */
  unsure?: { row: number; key: string }[];
}
