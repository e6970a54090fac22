import type { Learned } from '../messages/reading';
import type { PageSpec } from '../recipe/schema';
import { levelColumns, type Column } from '../store/columns';
import type { Row } from '../store/rows';
import type { StoredRecord } from '../store/types';

export interface PageTable {
  columns: Column[];
  rows: Row[];
}

/** One page's records as the rows that a run would give. */
export function pageTable(page: PageSpec, learned: Learned, records: Pick<StoredRecord, 'values'>[]): PageTable {
  const columns = levelColumns({ pages: [page] }, 0, { learned, firstSeen: {} });
  return {
    columns,
    rows: records.flatMap(({ values }) => (values ? [columns.map(({ key }) => values[key] ?? null)] : [])),
  };
}
