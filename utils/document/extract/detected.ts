import { columnFor } from '../../model/reading/column-for';
import type { DetectedColumn, DetectedTable } from '../../model/reading/detected';
import { placedColumns } from '../../model/reading/placed-columns';
import type { Learned, Seen } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import {
  detectsColumns,
  fieldsOf,
  readsElement,
  isAddress,
  storedKeyOf,
  unsurePlaceKey,
} from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import type { RecordElements } from '../dom/tree';
import { readField } from './field';
import { overrulesSelector, spellingFields } from './written-out';

export const needsDetection = (page: PageSpec): boolean =>
  detectsColumns(page) || fieldsOf(page).some(([, field]) => field.column);

/** A field's values as a detected column would have them, whatever type it was given. */
function plainValues(records: RecordElements[], field: FieldSpec): unknown[] {
  const { select, attr, among, group, usualGroup } = field;
  const plain: FieldSpec = { select, attr, among, group, usualGroup, type: isAddress(field) ? 'url' : undefined };
  try {
    return records.map((record) => readField(record, plain));
  } catch {
    return [];
  }
}

/** The values of each field that has a selector. */
export const selectedValues = (records: RecordElements[], page: PageSpec): unknown[][] =>
  fieldsOf(page).flatMap(([, field]) => (readsElement(field) ? [plainValues(records, field)] : []));

const sourceOf = (
  [name, field]: [string, FieldSpec],
  { columns }: Pick<Learned, 'columns'>,
): DetectedColumn | undefined =>
  columnFor(field, columns) ?? columns.find(({ writtenAs }) => writtenAs?.includes(name));

/** The keys of the detected columns that only a selector reads. */
export function selectedKeys(page: PageSpec, learned: Learned): string[] {
  const sources = new Set(fieldsOf(page).map((field) => sourceOf(field, learned)?.key));
  return (learned.covered ?? []).filter((key) => !sources.has(key));
}

/** Adds detected values to the named ones, but for action links and columns that a named field already reads. */
export function addDetected(
  records: RecordElements[],
  read: Values[],
  table: DetectedTable,
  page: PageSpec,
  learned: Learned,
): Seen {
  const { rows, actions = [], unsure = [] } = table;
  const columns = placedColumns(table, learned);
  const fields = fieldsOf(page);
  const added = columns.slice(learned.columns.length);
  const isOverruled = (field: [string, FieldSpec]): boolean => {
    const source = sourceOf(field, { columns });
    return source !== undefined && overrulesSelector(source, rows);
  };
  const selecting = added.length ? fields.filter((field) => readsElement(field[1]) && !isOverruled(field)) : [];
  const named = selecting.map(([, field]) => plainValues(records, field));
  const isNamed = ({ key }: DetectedColumn): boolean =>
    fields.some(([, field]) => columnFor(field, columns)?.key === key);
  // A copy equals what a selector reads from its original, but may differ on a later page.
  const isCopy = ({ redundant }: DetectedColumn): boolean => redundant !== undefined && 'copyOf' in redundant;
  const isSelected = ({ key }: DetectedColumn): boolean =>
    named.some((values) => rows.every((row, i) => (row[key] ?? null) === values[i]));
  const covered = added.filter(
    (column) => actions.includes(column.key) || isNamed(column) || (isSelected(column) && !isCopy(column)),
  );
  const unclaimed = page.naming === 2 ? selecting.filter((field) => !sourceOf(field, learned)) : [];
  for (const column of covered) {
    const names = spellingFields(column, unclaimed, records, rows);
    if (names.length) column.writtenAs = names;
  }
  const coveredKeys = [...(learned.covered ?? []), ...covered.map(({ key }) => key)];

  const fill = (as: string, key: string): void => {
    rows.forEach((row, i) => Object.hasOwn(row, key) && (read[i]!.values[as] = row[key]));
    for (const { row } of unsure.filter((cell) => cell.key === key))
      read[row]!.warnings = [...new Set([...(read[row]!.warnings ?? []), unsurePlaceKey(as)])];
  };
  for (const field of fields) {
    const source = sourceOf(field, { columns });
    if (!source) continue;
    if (overrulesSelector(source, rows)) for (const { values } of read) values[field[0]] = null;
    fill(field[0], source.key);
  }
  for (const column of columns) {
    if (detectsColumns(page) && !coveredKeys.includes(column.key)) fill(storedKeyOf(column), column.key);
  }
  return { columns, covered: coveredKeys };
}
