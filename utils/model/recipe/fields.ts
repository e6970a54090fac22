import { InputError } from '../../core/errors';
import { hash } from '../../core/hash';
import type { FieldSpec, NextSpec, PageSpec, Recipe, RowsSpec } from './schema';

/** JavaScript moves keys such as "2024" to the front of an object, so a page may state its order. */
function inOrder({ fields = {}, order }: PageSpec): [string, FieldSpec | string][] {
  const entries = Object.entries(fields);
  if (!order) return entries;
  const rankOf = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return entries.sort(([a], [b]) => rankOf(a) - rankOf(b));
}

/** A page's named fields, each in its long form. One that is followed is an address, unless it says otherwise. */
export const fieldsOf = (page: PageSpec): [string, FieldSpec][] =>
  inOrder(page).map(([name, short]) => {
    const field = typeof short === 'string' ? { select: short } : short;
    return [name, !field.type && page.follow && Object.hasOwn(page.follow, name) ? { ...field, type: 'url' } : field];
  });

export const fileFields = (page: PageSpec): string[] =>
  fieldsOf(page).flatMap(([name, field]) => (field.type === 'file' ? [name] : []));

export const hasFiles = ({ pages }: Recipe): boolean =>
  pages.some((page) => fileFields(page).length || page.capture?.length || page.download);

export const isAddress = ({ type }: FieldSpec): boolean => type === 'url' || type === 'file';

/** Equal for two fields that read the same thing. */
export const sourceOf = (field: FieldSpec): string =>
  JSON.stringify([
    field.select,
    field.column,
    field.attr,
    isAddress(field),
    field.data,
    ...(field.group ? [field.group] : []),
  ]);

/** Equal for two fields that give a record the same value. */
export const readingOf = (field: FieldSpec): string =>
  JSON.stringify([sourceOf(field), field.type ?? 'text', field.pattern, field.clean, field.all]);

export const isFilled = (value: unknown): boolean =>
  value !== null && value !== undefined && value !== '' && !(Array.isArray(value) && !value.length);

export const detectsColumns = (page: PageSpec): boolean => !page.fields || page.moreFields !== undefined;

export const readsResponses = (rows: RowsSpec | undefined): rows is Extract<RowsSpec, { response: string }> =>
  typeof rows === 'object' && 'response' in rows;

export const readsSitemap = (rows: RowsSpec | undefined): rows is Extract<RowsSpec, { sitemap: true }> =>
  typeof rows === 'object' && 'sitemap' in rows;

export const readsTables = (rows: RowsSpec | undefined): rows is Extract<RowsSpec, { tables: unknown }> =>
  typeof rows === 'object' && 'tables' in rows;

/** True for all tables, or the name of one. */
export const tablesWanted = ({ rows }: PageSpec): true | string | undefined =>
  readsTables(rows) ? rows.tables : undefined;

export const loadsByScrolling = (next: NextSpec | undefined): boolean =>
  next === 'auto' || (next !== undefined && 'scroll' in next);

/** The selector of `rows`, if it has one. */
export function rowsSelectorOf({ rows }: Pick<PageSpec, 'rows'>): { select: string; siblings?: boolean } | undefined {
  if (rows === undefined || rows === 'auto' || readsResponses(rows) || readsSitemap(rows) || readsTables(rows)) return;
  return typeof rows === 'string' ? { select: rows } : rows;
}

/** The key under which a detected column's values are stored. No field may have a name of this form. */
export const detectedKey = (columnKey: string): string => `_:${hash(columnKey).slice(0, 9)}`;

export const storedKeyOf = ({ key, storedKey }: { key: string; storedKey?: string }): string =>
  storedKey ?? detectedKey(key);

/** A column of the page's data that is left out, and serves nothing else. A run does not need the data for it. */
export const isIdleData = (page: PageSpec, name: string, { data, omit, required }: FieldSpec): boolean =>
  Boolean(data && omit && !required && !page.follow?.[name]);

/** The names of the fields that read the row's object, with their paths. */
export const dataFields = (page: PageSpec): [name: string, path: string][] =>
  fieldsOf(page).flatMap(([name, field]) => (field.data && !isIdleData(page, name, field) ? [[name, field.data]] : []));

export const wantsData = (page: PageSpec): boolean => Boolean(page.withData) || dataFields(page).length > 0;

/** The key under which `withData` stores the values at a path. */
export const dataKey = (path: string): string => detectedKey(`data ${path}`);

/** The warning on a row whose object was not found. */
export const NO_OBJECT = '_data';

/** The warning on a row in which a field's place may hold another value. */
export const unsurePlaceKey = (name: string): string => `_place:${name}`;

/** Whether a field is read by its selector, or without one from the whole record. */
export const readsElement = ({ column, data }: FieldSpec): boolean => !column && !data;

/** `option` is what the user called it by. */
export function withData(recipe: Recipe, option: string): Recipe {
  const isOneRecord = (page: PageSpec): boolean => !page.rows && !page.map && !page.warm && !page.download;
  // The pages behind a list's links are left to be fetched, which is far quicker.
  const takesData = recipe.pages.some(hasElementRows) ? hasElementRows : isOneRecord;
  if (!recipe.pages.some(takesData))
    throw new InputError(`${option} is for rows that are read from the screen, and none are here.`);
  return { ...recipe, pages: recipe.pages.map((page) => (takesData(page) ? { ...page, withData: true } : page)) };
}

export const hasElementRows = (page: PageSpec): boolean => page.rows === 'auto' || rowsSelectorOf(page) !== undefined;

export type ParamSpec = Extract<NextSpec, { param: string }>;

export const paramOf = (next: NextSpec | undefined): ParamSpec | undefined =>
  typeof next === 'object' && 'param' in next ? next : undefined;

/** Whether detection may read the page as one record though it has a list. What a recipe says of a list rules that out. */
export const mayBeOneRecord = (page: PageSpec): boolean =>
  page.rows === 'auto' && page.as !== 'list' && !page.fields && !page.follow && !page.total;
