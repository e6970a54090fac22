import { InputError } from '../../core/errors';
import { isOwnColumn } from '../../model/collections/cells';
import { checkKey, meantColumn, withColumnsOf } from '../../model/collections/columns';
import type { Search } from '../../model/collections/search';
import type { Collection, CollectionColumn, Merge } from '../../model/collections/types';
import type { Layout } from '../../model/run/layout';
import type { Row } from '../../model/table/columns';
import type { Table } from '../../model/table/table';
import { firstRows } from '../changes/first-rows';
import { learnKeyRule } from '../changes/row-identity';
import { rowKeyOf } from '../changes/row-key';

/** Rows to merge, and what is known of how they were read. */
export interface Harvest extends Search, Pick<Merge, 'runId' | 'at' | 'sites' | 'isWhole' | 'awaitsDelivery'> {
  table: Table;
  /** Those of the table. None if it has no rows, since nothing was detected then. */
  columns: CollectionColumn[];
  key?: string[];
  layout?: Layout;
  /** `unproven` is a run with no sign of missing rows, on a site that did not show where the list ends. */
  reach: 'confirmed' | 'unproven' | 'partial';
  /** It was read in the user's tab, and nothing shows that the address alone gives that list. */
  mayBeFiltered?: boolean;
  /** Its dates begin at a relative day, so a row that it lacks may only be older. */
  hasMovingDates?: boolean;
  /** No page failed, so an empty value is empty on the site. */
  hasEveryValue: boolean;
  /** Whether the row has all that it would have had in a complete run. */
  isFull(row: Row): boolean;
}

async function chosenKey(table: Table): Promise<string> {
  const { key, isDistinct } = await rowKeyOf(table);
  if (isDistinct) return key;
  const names = table.columns.map(({ name }) => name).join(', ');
  throw new InputError(`No one column tells the rows apart. Give the key, from one or more of: ${names}.`);
}

/** The collection with the harvest's columns and a key, and the index of each of those columns. */
export async function fittedTo(
  stored: Collection,
  harvest: Harvest,
): Promise<{ collection: Collection; indexes: number[] }> {
  const { columns, indexes } = withColumnsOf(stored.columns, harvest.columns);
  const collection = { ...stored, columns, layout: harvest.layout?.columns.length ? harvest.layout : stored.layout };
  if (stored.merges) checkKey(collection, indexes.length ? indexes : undefined, harvest.key);
  else {
    const names = harvest.key ?? [await chosenKey(harvest.table)];
    collection.key = [...new Set(names.map((name) => meantColumn(columns, name)))];
  }
  const sample = await firstRows(harvest.table);
  for (const [i, index] of indexes.entries()) {
    const column = columns[index]!;
    // Rows that are merged a second time would make a search id look like a part that stays.
    const teaches = isOwnColumn(column) && (harvest.at > stored.updatedAt || !column.rule);
    const rule = teaches ? learnKeyRule(sample, i, column.rule) : undefined;
    if (rule?.seen.length) columns[index] = { ...column, rule };
  }
  return { collection, indexes };
}
