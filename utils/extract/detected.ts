import type { DetectedTable } from '../detect/types';
import type { RecordElements } from '../dom/tree';
import type { Learned } from '../messages/reading';
import { detectedKey, detectsColumns, fieldsOf, isAddress } from '../recipe/fields';
import type { FieldSpec, PageSpec } from '../recipe/schema';
import { readField } from './field';
import type { Values } from './values';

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

/** Adds detected values to the named ones, but for columns that a named field already reads. */
export function addDetected(
  records: RecordElements[],
  read: Values[],
  { columns, rows }: DetectedTable,
  page: PageSpec,
  learned: Learned,
): void {
  const fields = fieldsOf(page);
  const added = columns.slice(learned.columns.length);
  const named = added.length ? fields.flatMap(([, field]) => (field.column ? [] : [plainValues(records, field)])) : [];
  const covered = added.filter(
    ({ key, name }) =>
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
