import { selectRecords } from '../../document/dom/select';
import { lineage, type RecordElements } from '../../document/dom/tree';
import type { RowsSelector } from '../../model/recipe/schema';

export const recordsOf = (rows: RowsSelector): RecordElements[] =>
  typeof rows === 'string' ? selectRecords(document, rows) : selectRecords(document, rows.select, rows.siblings);

/** The index of the record that holds an element, or -1. */
export function rowAround(element: Element, records: RecordElements[]): number {
  const around = new Set(lineage(element));
  return records.findIndex((record) => record.some((root) => around.has(root)));
}
