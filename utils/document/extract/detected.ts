import type { DetectedTable } from '../../model/reading/detected';
import type { Learned } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import { detectedKey, detectsColumns, fieldsOf, isAddress } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import type { RecordElements } from '../dom/tree';
import { readField } from './field';

export const needsDetection = (page: PageSpec): boolean =>
  detectsColumns(page) || fieldsOf(page).some(([, field]) => field.column);

/** A field's values as a detected column would have them, whatever type it was given. */
function plainValues(records: RecordElements[], field: FieldSpec): unknown[] {
  const plain: FieldSpec = { select: field.select, attr: field.attr, type: isAddress(field) ? 'url' : undefined };
  try {
    return records.map((record) => readField(record, plain));
  } catch {
    return [];
  }
}

/** Adds detected values to the named ones, but for action links and columns that a named field already reads. */
export function addDetected(
  records: RecordElements[],
  read: Values[],
  { columns, rows, actions = [] }: DetectedTable,
  page: PageSpec,
  learned: Learned,
): void {
  const fields = fieldsOf(page);
  const added = columns.slice(learned.columns.length);
  const named = added.length ? fields.flatMap(([, field]) => (field.column ? [] : [plainValues(records, field)])) : [];
  const covered = added.filter(
    ({ key, name }) =>
      actions.includes(key) ||
      fields.some(([, field]) => field.column === name) ||
      named.some((values) => rows.every((row, i) => (row[key] ?? null) === values[i])),
  );
  learned.columns = columns;
  learned.covered = [...(learned.covered ?? []), ...covered.map(({ key }) => key)];

  const fill = (as: string, key: string): void =>
    rows.forEach((row, i) => Object.hasOwn(row, key) && (read[i]!.values[as] = row[key]));
  for (const { key, name } of columns) {
    for (const [as, field] of fields) if (field.column === name) fill(as, key);
    if (detectsColumns(page) && !learned.covered.includes(key)) fill(detectedKey(key), key);
  }
}
