// A recipe that the first release wrote names columns as that release did. This finds the reading that it means.
import { sum } from '../../core/measures';
import type { ColumnStyle, DetectedColumn, DetectedTable } from '../../model/reading/detected';
import type { Learned } from '../../model/reading/reading';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readColumns } from '../detect/columns';
import type { RecordElements } from '../dom/tree';
import { selectedValues, selectedKeys } from './detected';

/** The detected columns that a page asks for: in `column` fields, and to follow. */
function namesAskedFor(page: PageSpec): string[] {
  const followed = Object.keys(page.follow ?? {}).filter((name) => !Object.hasOwn(page.fields ?? {}, name));
  return [...fieldsOf(page).flatMap(([, { column }]) => column ?? []), ...followed];
}

const columnNamed = ({ columns }: DetectedTable, wanted: string): DetectedColumn | undefined =>
  columns.find(({ name }) => name === wanted) ?? columns.find(({ formerName }) => formerName === wanted);

/** Whether the tidy table has every value that the plain one has under this name, and at most fills its gaps. */
function agrees(tidy: DetectedTable, plain: DetectedTable, name: string): boolean {
  const [now, before] = [columnNamed(tidy, name), columnNamed(plain, name)];
  if (!now || !before) return Boolean(now);
  return plain.rows.every((row, i) => row[before.key] === undefined || row[before.key] === tidy.rows[i]?.[now.key]);
}

function styleFor(records: RecordElements[], page: PageSpec): ColumnStyle {
  const names = namesAskedFor(page);
  if (page.naming === 2 || (!page.fields && !names.length)) return 'tidy';
  const read = (style: ColumnStyle): DetectedTable => readColumns(records, [], { style });
  const [tidy, plain] = [read('tidy'), read('plain')];
  const missingFrom = (table: DetectedTable): number => sum(names, (name) => Number(!columnNamed(table, name)));
  if (missingFrom(plain)) {
    const fewest = Math.min(missingFrom(plain), missingFrom(read('released')));
    if (missingFrom(tidy) < fewest) return 'tidy';
    if (fewest < missingFrom(plain)) return 'released';
  }
  // A selector that reads a plain column but no tidy one would have its values come twice.
  const selected = selectedValues(records, page);
  const coveredIn = ({ columns, rows }: DetectedTable): number =>
    sum(selected, (values) => Number(columns.some(({ key }) => rows.every((row, i) => (row[key] ?? null) === values[i]))));
  const asked = names.filter((name) => columnNamed(plain, name));
  return asked.every((name) => agrees(tidy, plain, name)) && coveredIn(tidy) >= coveredIn(plain) ? 'tidy' : 'plain';
}

/** The detected columns, in the style that the first page showed the recipe to mean. */
export function columnsForRecipe(records: RecordElements[], page: PageSpec, learned: Learned): DetectedTable {
  learned.columnStyle ??= learned.columns.length ? 'plain' : styleFor(records, page);
  return readColumns(records, learned.columns, { style: learned.columnStyle, selected: selectedKeys(page, learned) });
}
