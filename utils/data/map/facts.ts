import type { PageText } from '../../model/reading/page-links';
import type { StoredPage } from '../../model/run/types';

/** What is recorded of a page that was mapped or warmed. */
export type Facts = {
  url: string;
  status: number;
  title: string | null;
  loadMs: number;
  type: string | null;
  text?: PageText;
};

export const factsOf = (page: StoredPage | undefined): Facts | undefined =>
  page?.records[0]?.values as Facts | undefined;
