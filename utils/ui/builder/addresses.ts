import { isWebAddress } from '../../core/urls';
import { reasonToLeave } from '../../model/harm/policy';
import type { PageSpec } from '../../model/recipe/schema';
import type { ColumnView } from './column-views';
import { retypeField } from './columns';

/** The addresses that a column holds in the preview. */
export const addressesIn = ({ values }: ColumnView): string[] =>
  values.flat().filter((value): value is string => typeof value === 'string' && isWebAddress(value));

/** An unknown action is often how a site shows a record, and here the user sees the link and chooses. */
const mayBeFollowed = (url: string): boolean => (reasonToLeave({ url }) ?? 'unknown') === 'unknown';

export const leadsToPages = (column: ColumnView): boolean =>
  column.field.type === 'url' && !column.isPicture && addressesIn(column).some(mayBeFollowed);

/** The page with its pictures downloaded, and their addresses on this page. Undefined if it has none. */
export function withPictureFiles(
  page: PageSpec,
  columns: ColumnView[],
): { page: PageSpec; urls: string[] } | undefined {
  const pictures = columns.filter(({ isPicture, field }) => isPicture && field.type === 'url' && !field.omit);
  if (!pictures.length) return undefined;
  return {
    page: pictures.reduce((changed, { name }) => retypeField(changed, name, 'file'), page),
    urls: pictures.flatMap(addressesIn),
  };
}
