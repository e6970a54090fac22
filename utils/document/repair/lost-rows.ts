import type { OtherList } from '../../model/drift/findings';
import { fieldsOf, isFilled } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readField } from '../extract/field';
import { mainList } from '../extract/records';

/** The main list of a page on which the recipe finds no rows. */
export function otherList(doc: Document, url: string, page: PageSpec): OtherList | null {
  const records = mainList(doc, url)?.records;
  const first = records?.[0];
  if (!records || !first) return null;
  const fields = fieldsOf(page).filter(([, { select }]) => select && !select.includes('>>>'));
  const hasFields = fields.length > 1 && fields.every(([, field]) => isFilled(readField(first, field)));
  return { length: records.length, hasFields };
}
