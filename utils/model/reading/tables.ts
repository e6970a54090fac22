// What is noted of a page's tables.
import { hash } from '../../core/hash';

/** The column that names each row's table. */
export const TABLE_KEY = '_table';

// A profile goes with every page that is read. Later tables get the columns that they fill, in the run's order.
export const MAX_TABLE_LAYOUTS = 2000;

export interface TableOffer {
  name: string;
  rows: number;
}

/** A table's name and the keys of its columns in their order, as one short text. */
export const layoutId = (name: string, keys: string[]): string => [hash(name), ...keys].join(' ');

/** The keys of the columns of each table that had this name. */
export function layoutsNamed(name: string, ids: readonly string[]): string[][] {
  const start = `${hash(name)} `;
  return ids.filter((id) => id.startsWith(start)).map((id) => id.split(' ').slice(1));
}

/** What tells the tables of one page of a list from those of the next. */
export type ListTable = {
  /** Of the table that the rows stand in. */
  caption: string;
  headers: string[];
  /** The first `tableNumberIn` a caption of the page. */
  number?: string;
};

// "Table 8.2. Numeric types". Such a table belongs to a text, whose Next leads to another chapter.
const NUMBERED = /^tab(?:le|leau|el|ell[ae]?|ela|la|ulka)?\.? (?:[A-Z][.-]?)?\d+(?:[.-]\d+)*/i;

export const tableNumberIn = (caption: string): string | undefined => NUMBERED.exec(caption)?.[0];

/** Dates and counts in headers and captions change from page to page. */
const wordsIn = (text: string): string => text.toLowerCase().replace(/\P{L}+/gu, '');

/**
 * Whether a further page shows another table than the page before. A page of one list may have a column more or less.
 * Where the pages are numbered or the rows counted, only other headers tell.
 */
export function isAnotherTable(before: ListTable | undefined, now: ListTable | undefined, isCounted: boolean): boolean {
  if (!isCounted && before?.number && before.number !== now?.number) return true;
  if (!before?.headers.length || !now?.headers.length) return false;
  const [old, fresh] = [new Set(before.headers.map(wordsIn)), new Set(now.headers.map(wordsIn))];
  const shared = [...old].filter((name) => fresh.has(name)).length;
  if (shared === old.size && shared === fresh.size) return false;
  const isOnlyWider = shared === Math.min(old.size, fresh.size);
  const isRenamed = !isCounted && wordsIn(before.caption) !== wordsIn(now.caption);
  return isRenamed || (!isOnlyWider && shared * 2 <= Math.max(old.size, fresh.size));
}
