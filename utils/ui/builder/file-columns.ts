import type { PageSpec } from '../../model/recipe/schema';
import type { ColumnView } from './column-views';
import { appendField } from './columns';

/** The kept columns whose values can name a file. */
export const namingColumns = (columns: ColumnView[]): ColumnView[] =>
  columns.filter(({ field, filled }) => filled && !field.omit && !['url', 'file', 'press'].includes(field.type ?? ''));

/** Adds a column for the files behind the rows' buttons. They are named by the first column that tells the rows apart. */
export function withFileButtons(page: PageSpec, columns: ColumnView[], select: string): PageSpec {
  const isDistinct = ({ values }: ColumnView): boolean => new Set(values).size === values.length;
  const naming = namingColumns(columns).find((column) => isDistinct(column) && !/[{}/]/.test(column.name));
  return appendField(page, 'file', { select, type: 'file', ...(naming && { name: `{${naming.name}}` }) });
}
