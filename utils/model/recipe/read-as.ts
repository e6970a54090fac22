import type { PageSpec } from './schema';

export const READ_AS = ['list', 'page'] as const;
export type ReadAs = (typeof READ_AS)[number];

/** Overrules detection's choice between a page's list and the page as one record. */
export function pageReadAs(page: PageSpec, as?: ReadAs): PageSpec {
  if (as === 'page') return { name: 'page' };
  return as ? { ...page, as } : page;
}
