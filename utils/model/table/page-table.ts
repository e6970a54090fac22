import type { DetectedColumn } from '../reading/detected';
import { keyInRecord } from '../reading/groups';
import type { Learned } from '../reading/reading';
import { storedKeyOf } from '../recipe/fields';
import type { FieldSpec, PageSpec } from '../recipe/schema';
import { TO_PRESS, withoutPresses } from '../run/press';
import type { StoredRecord, Value } from '../run/types';
import { levelColumns, type Column, type Row } from './columns';

export interface PageTable {
  columns: Column[];
  rows: Row[];
}

/** Stands for a file that only a run can get. */
export const BEHIND_BUTTON = '(behind a button)';

const shown = (value: Value | undefined, column?: Column): Value =>
  column?.type === 'file' && [value].flat().includes(TO_PRESS) ? BEHIND_BUTTON : withoutPresses(value);

/** One page's records as the rows that a run would give. */
export function pageTable(
  page: PageSpec,
  learned: Learned,
  records: Pick<StoredRecord, 'values' | 'groups'>[],
): PageTable {
  const columns = levelColumns({ pages: [page] }, 0, { learned, firstSeen: {} });
  return {
    columns,
    rows: records.flatMap(({ values, groups }) => {
      const keys = columns.map((column) => keyInRecord(column, groups, learned.splitGroups));
      return values ? [keys.map((key, i) => (key === undefined ? null : shown(values[key], columns[i])))] : [];
    }),
  };
}

/** For each detected column, by its key, a field that reads it: by a selector if one does, else by its name. */
export function fieldsByKey(
  columns: readonly DetectedColumn[],
  selecting: (column: DetectedColumn) => FieldSpec | null | undefined,
): Record<string, FieldSpec> {
  const byName = ({ name, kind, groups = [] }: DetectedColumn): FieldSpec => ({
    column: name,
    ...(groups.length === 1 && groups[0] && { usualGroup: groups[0] }),
    ...(kind !== 'text' && { type: 'url' }),
  });
  return Object.fromEntries(columns.map((column) => [storedKeyOf(column), selecting(column) ?? byName(column)]));
}
