import { readField } from '../extract/field';
import { mainList } from '../extract/records';
import { fieldsOf, isFilled } from '../recipe/fields';
import type { PageSpec } from '../recipe/schema';

export interface OtherList {
  length: number;
  /** The recipe names several fields, and all of them read in it. */
  hasFields: boolean;
}

/** The main list of a page on which the recipe finds no rows. */
export function otherList(doc: Document, url: string, page: PageSpec): OtherList | null {
  const records = mainList(doc, url)?.records;
  if (!records) return null;
  const fields = fieldsOf(page).filter(([, { select }]) => select && !select.includes('>>>'));
  const hasFields = fields.length > 1 && fields.every(([, field]) => isFilled(readField(records[0]!, field)));
  return { length: records.length, hasFields };
}

/** Whether it is the recipe's list in new markup, and not the suggestions that a page past the end may show. */
export const isSameList = ({ length, hasFields }: OtherList, lengthBefore: number, goesOn: boolean): boolean =>
  length === lengthBefore || (hasFields && goesOn);
