import type { DetectedColumn, DetectedTable } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';
import { actionKeys } from './action-columns';
import { readFields, type ReadOptions } from './read';
import { isAside } from './set-aside';
import type { FieldsRead } from './field-for';

export { fieldsFor, type FieldsRead } from './field-for';

/** Reads records as a table. `known` holds the columns of earlier pages, as they were returned. */
export function readColumns(
  records: RecordElements[],
  known: readonly DetectedColumn[],
  options?: ReadOptions,
): DetectedTable & FieldsRead {
  const { columns, fields } = readFields(records, [...known], options);
  const rows = records.map((): Record<string, string> => ({}));
  for (const { key, cells } of fields) for (const [row, { value }] of cells) rows[row]![key] = value;
  const actions =
    columns.length > known.length ? [...actionKeys(fields), ...columns.map(({ key }) => key).filter(isAside)] : [];
  const unsure = fields.flatMap(({ key, cells }) =>
    [...cells].filter(([, { isUnsure }]) => isUnsure).map(([row]) => ({ row, key })),
  );
  return {
    columns,
    rows,
    records,
    fields,
    ...(actions.length > 0 && { actions }),
    ...(unsure.length > 0 && { unsure }),
  };
}
