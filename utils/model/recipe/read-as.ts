import type { PageSpec, RowsSelector } from './schema';

export const READ_AS = ['list', 'page', 'tables'] as const;
export type ReadAs = (typeof READ_AS)[number];

/** What the user says of a page, in place of detection. */
export interface Overrule {
  /** Reads the page's list, the page as one row, or all its tables. */
  as?: ReadAs;
  /** Reads the list whose rows this selects. */
  rows?: RowsSelector;
}

export function pageReadAs(page: PageSpec, { as, rows }: Overrule): PageSpec {
  if (rows) return { ...page, rows };
  if (as === 'page') return { name: 'page' };
  if (as === 'tables') return { name: 'tables', rows: { tables: true } };
  return as ? { ...page, as } : page;
}
