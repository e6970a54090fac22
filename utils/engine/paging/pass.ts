// One pass over a list: what it works with, and how it can end.
import type { Lead, ListEvidence } from '../../model/verdict/evidence';
import type { GrowingList } from '../visit/growing-list';
import type { VisitHost } from '../visit/host';
import type { ListLease } from '../visit/list-lock';
import type { ListWriter } from '../visit/list-writer';
import type { PageSource } from '../visit/page-source';
import type { OptionsFound } from '../visit/press-tasks';
import type { TaskWriter } from '../visit/task-writer';
import type { SuspectPages } from './suspect-pages';

/** The list has to be read again from its first page. That does not count as a failure. */
export const START_OVER = { outcome: 'start-over' } as const;

/** What ends a pass before its list has ended. */
export type Interruption = typeof START_OVER | OptionsFound;

/** Where paging stopped, and what the check of that end needs. */
export interface ListEnd {
  outcome: 'ended';
  evidence: ListEvidence;
  url: string;
  /** Controls that were not taken, and lead to no page that was read. */
  leads: Lead[];
  /** The last page that had rows, if its address loads it. */
  lastPage?: { url: string; number: number };
  /** The address that would follow the last one that was asked for, if the addresses count. */
  furtherUrl?: string;
  /** Knows the last page's rows again in a longer form of it. */
  growing: Pick<GrowingList, 'wouldAdd'>;
}

export interface Pass {
  host: VisitHost;
  writer: TaskWriter;
  list: ListWriter;
  source: PageSource;
  lease: ListLease;
  suspects: SuspectPages;
  isLastTry: boolean;
  /** Set while the list is read a second time. */
  firstPass?: ListEvidence;
}
