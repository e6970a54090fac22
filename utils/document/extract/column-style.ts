// A recipe that the first release wrote names columns as that release did. This finds the reading that it means.
import { sum } from '../../core/measures';
import { columnFor } from '../../model/reading/column-for';
import type { ColumnStyle, DetectedTable } from '../../model/reading/detected';
import type { Learned } from '../../model/reading/reading';
import { SITE_LINK } from '../../model/recipe/contacts';
import { fieldsOf } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { readColumns, type FieldsRead } from '../detect/columns';
import type { RecordElements } from '../dom/tree';
import { selectedKeys, selectedValues } from './detected';

/** The detected columns that a page asks for: in `column` fields, and to follow. */
export function askedFor(page: PageSpec): FieldSpec[] {
  const followed = Object.keys(page.follow ?? {}).filter(
    (name) => name !== SITE_LINK && !Object.hasOwn(page.fields ?? {}, name),
  );
  return [
    ...fieldsOf(page).flatMap(([, field]) => (field.column ? field : [])),
    ...followed.map((column) => ({ column })),
  ];
}

/** Whether the tidy table has every value that the plain one gives this field, and at most fills its gaps. */
function agrees(tidy: DetectedTable, plain: DetectedTable, field: FieldSpec): boolean {
  const [now, before] = [columnFor(field, tidy.columns), columnFor(field, plain.columns)];
  if (!before) return true;
  if (!now) return false;
  return plain.rows.every((row, i) => row[before.key] === undefined || row[before.key] === tidy.rows[i]?.[now.key]);
}

function styleFor(records: RecordElements[], page: PageSpec): ColumnStyle {
  const asked = askedFor(page);
  if (page.naming === 2 || (!page.fields && !asked.length)) return 'tidy';
  const read = (style: ColumnStyle): DetectedTable => readColumns(records, [], { style });
  const [tidy, plain] = [read('tidy'), read('plain')];
  const missingFrom = (table: DetectedTable): number => sum(asked, (field) => Number(!columnFor(field, table.columns)));
  if (missingFrom(plain)) {
    const fewest = Math.min(missingFrom(plain), missingFrom(read('released')));
    if (missingFrom(tidy) < fewest) return 'tidy';
    if (fewest < missingFrom(plain)) return 'released';
  }
  // A selector that reads a plain column but no tidy one would have its values come twice.
  const selected = selectedValues(records, page);
  const coveredIn = ({ columns, rows }: DetectedTable): number =>
    sum(selected, (values) =>
      Number(columns.some(({ key }) => rows.every((row, i) => (row[key] ?? null) === values[i]))),
    );
  return asked.every((field) => agrees(tidy, plain, field)) && coveredIn(tidy) >= coveredIn(plain) ? 'tidy' : 'plain';
}

/** The detected columns, in the style that the first page showed the recipe to mean. */
export function columnsForRecipe(
  records: RecordElements[],
  page: PageSpec,
  learned: Learned,
): DetectedTable & FieldsRead & { style: ColumnStyle } {
  const style = learned.columnStyle ?? (learned.columns.length ? 'plain' : styleFor(records, page));
  return { ...readColumns(records, learned.columns, { style, selected: selectedKeys(page, learned) }), style };
}
