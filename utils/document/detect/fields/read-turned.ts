import type { RecordElements } from '../../dom/tree';
import { isTurned, rowHeaderOf } from '../shared/turned-table';
import type { Fields } from './field-values';
import { readCell } from './read-table';

/** Reads the columns of a table on its side. Null for other records. */
export function readTurned(records: RecordElements[]): Fields | null {
  if (!records.every(isTurned)) return null;
  const fields: Fields = new Map();
  records.forEach((cells, row) => {
    const headers = cells.map(rowHeaderOf);
    cells.forEach((cell, y) => {
      // The corner above the headers is often blank, beside the records' names.
      const given = headers[y] || (y ? undefined : 'title');
      const duplicates = headers.slice(0, y).filter((header) => header === given).length;
      readCell(cell, given ? `[${given}]${duplicates || ''}` : `cell${y + 1}`, given, row, fields);
    });
  });
  return fields;
}
