import type { DetectedTable } from '../../model/reading/detected';
import type { Learned } from '../../model/reading/reading';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readColumns } from '../detect/columns';
import type { RecordElements } from '../dom/tree';

/**
 * The detected columns. The first release found only headers just above a table, and read some prices in pieces. A
 * recipe that asks for the columns which that gave is read in the same way.
 */
export function columnsForRecipe(records: RecordElements[], page: PageSpec, learned: Learned): DetectedTable {
  const table = readColumns(records, learned.columns, learned.asReleased);
  const missingFrom = ({ columns }: DetectedTable): number =>
    fieldsOf(page).filter(
      ([, { column }]) => column && !columns.some(({ name, formerName }) => [name, formerName].includes(column)),
    ).length;
  if (learned.columns.length || !missingFrom(table)) return table;
  const former = readColumns(records, [], true);
  if (missingFrom(former) >= missingFrom(table)) return table;
  learned.asReleased = true;
  return former;
}
