import type { DetectedTable } from '../../model/reading/detected';
import type { Learned } from '../../model/reading/reading';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readColumns } from '../detect/columns';
import type { RecordElements } from '../dom/tree';

/**
 * The detected columns. A recipe that was written before far headers were found asks for the names that the columns
 * had without them, and is then read without them too.
 */
export function columnsForRecipe(records: RecordElements[], page: PageSpec, learned: Learned): DetectedTable {
  const table = readColumns(records, learned.columns, learned.nearHeadersOnly);
  const missingFrom = ({ columns }: DetectedTable): number =>
    fieldsOf(page).filter(([, { column }]) => column && !columns.some(({ name }) => name === column)).length;
  if (learned.columns.length || !missingFrom(table)) return table;
  const former = readColumns(records, [], true);
  if (missingFrom(former) >= missingFrom(table)) return table;
  learned.nearHeadersOnly = true;
  return former;
}
