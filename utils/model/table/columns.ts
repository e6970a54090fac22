import { columnFor } from '../reading/column-for';
import { isEmptied, isGroupColumn } from '../reading/groups';
import type { DetectedColumn } from '../reading/detected';
import { freeName } from '../../core/words';
import { columnsOfAllSites } from '../reading/site-profiles';
import { CONTACT_COLUMNS } from '../recipe/contacts';
import { listedInputs } from '../recipe/inputs';
import { TABLE_KEY } from '../reading/tables';
import { readsTables, storedKeyOf, dataKey, detectedKey, detectsColumns, NO_OBJECT, fieldsOf } from '../recipe/fields';
import { levelsInOrder, pageAt } from '../recipe/levels';
import { CAPTURES, type FieldType, type Recipe } from '../recipe/schema';
import { eachColumns } from '../run/press';
import type { Level, Run, Value } from '../run/types';
import { ColumnForms } from '../run/unsettled';

const ADDED_COLUMNS = ['_url', '_inputs', '_warnings'] as const;
const OWN_NAMES = [...ADDED_COLUMNS, TABLE_KEY, ...CAPTURES.map((form) => `_${form}`)];

export interface Column {
  name: string;
  /** The index of the recipe's page that it comes from; -1 for the columns that Gleaner adds. */
  level: number;
  /** Under which its values are stored. */
  key: string;
  type: FieldType | 'picture';
  /** The name that an earlier release gave a detected column, which a schedule may still use. */
  formerName?: string;
  /** The id of the group whose values it shows, also those that were stored under the plain label. */
  group?: string;
  /** The extension hides it until the user asks for it. */
  startsHidden?: boolean;
  /** Of the column that names each row's table: the `layoutId` of each table. */
  tableLayouts?: readonly string[];
  /** Of a column of such tables: its stored key, which a shown table replaces in `key`. */
  tableKey?: string;
}

/** For a table that is not joined from a recipe's pages. */
export const plainColumns = (types: Record<string, Column['type']>): Column[] =>
  Object.entries(types).map(([name, type]) => ({ name, key: name, level: 0, type }));

const groupOf = (column?: DetectedColumn): Pick<Column, 'group'> =>
  column && isGroupColumn(column) ? { group: detectedKey(column.key) } : {};

/** One page's columns: those it names, then the detected ones in the order in which the site first shows them. */
export function levelColumns(
  recipe: Pick<Recipe, 'pages'>,
  level: number,
  { learned, firstSeen }: Pick<Level, 'learned' | 'firstSeen'>,
): Column[] {
  const page = pageAt(recipe, level);
  const named = fieldsOf(page).filter(([, field]) => !field.omit);
  const columns: Column[] = [
    ...eachColumns(page).map((name): Column => ({ name, level, key: name, type: 'text' })),
    ...named.map(([name, field]): Column => {
      const { type = 'text' } = field;
      return {
        name,
        level,
        key: name,
        type: type === 'press' ? 'url' : type,
        ...groupOf(columnFor(field, learned.columns)),
      };
    }),
  ];
  if (readsTables(page.rows))
    columns.push({ name: TABLE_KEY, level, key: TABLE_KEY, type: 'text', tableLayouts: learned.tableLayouts ?? [] });
  if (page.contacts) columns.push(...plainColumns(CONTACT_COLUMNS).map((column) => ({ ...column, level })));
  const seenAt = (column: DetectedColumn): string => firstSeen[storedKeyOf(column)] ?? '';
  const detected = columnsOfAllSites(learned)
    .filter(({ redundant }) => detectsColumns(page) && !redundant)
    .filter((column) => !isEmptied(column, learned.splitGroups))
    .sort((a, b) => (seenAt(a) === seenAt(b) ? 0 : seenAt(a) < seenAt(b) ? -1 : 1));
  const isTaken = (name: string): boolean => columns.some((column) => column.name === name);
  for (const column of detected) {
    const { name, formerName, kind } = column;
    const keepsName = readsTables(page.rows) && !OWN_NAMES.includes(name);
    const free = freeName(keepsName ? name : name.replace(/^_+/, '') || 'text', isTaken);
    columns.push({
      name: free,
      level,
      key: storedKeyOf(column),
      type: kind === 'link' ? 'url' : kind,
      ...(formerName && { formerName }),
      ...groupOf(column),
      ...(readsTables(page.rows) && { tableKey: storedKeyOf(column) }),
      ...(page.moreFields === 'offer' && { startsHidden: true }),
    });
  }
  for (const path of (page.withData && learned.dataPaths) || []) {
    columns.push({ name: freeName(`data.${path}`, isTaken), level, key: dataKey(path), type: 'text' });
  }
  return columns;
}

/** Every column of a run's rows: the union over all pages, then those that Gleaner adds. */
export function runColumns(recipe: Recipe, run: Run): Column[] {
  const columns: Column[] = [];
  const isTaken = (name: string): boolean => columns.some((column) => column.name === name);
  for (const level of levelsInOrder(recipe)) {
    for (const column of levelColumns(recipe, level, run.levels[level]!)) {
      const name = isTaken(column.name) ? `${pageAt(recipe, level).name}.${column.name}` : column.name;
      columns.push({ ...column, name: freeName(name, isTaken) });
    }
  }
  const present = {
    _url: true,
    _inputs: listedInputs(recipe).length > 0,
    _warnings: run.levels.some((level) =>
      level.flagged.some(([key]) => key !== NO_OBJECT && new ColumnForms(level).flagged(key) > 0),
    ),
  };
  const added = ADDED_COLUMNS.filter((name) => present[name]);
  const url: Column = {
    name: '_url',
    level: -1,
    key: '_url',
    type: 'url',
    ...(recipe.hideUrl && { startsHidden: true }),
  };
  const captures = CAPTURES.filter((form) => recipe.pages.some(({ capture }) => capture?.includes(form)));
  return [
    ...columns,
    ...captures.map((form): Column => ({ name: `_${form}`, level: -1, key: form, type: 'file' })),
    ...added.map((name): Column => (name === '_url' ? url : { name, level: -1, key: name, type: 'text' })),
  ];
}

/** One value for each of the run's columns. */
export type Row = Value[];
