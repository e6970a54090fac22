import type { Learned } from '../../model/reading/reading';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { GROUP_KEY, groupHeadings } from '../detect/fields/group-headings';
import { selectElements } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { needsDetection } from './detected';

/** The elements that a page's values come from: its records and their headings, or the fields of a one-record page. */
export function partsRead(
  doc: Document,
  records: RecordElements[],
  page: PageSpec,
  learned: Pick<Learned, 'columns'>,
): Element[] {
  if (page.rows) {
    const isGrouped = learned.columns.some(({ key }) => key === GROUP_KEY);
    const headings = new Set(isGrouped ? groupHeadings(records, true) : []);
    return [...records.flat(), ...[...headings].flatMap((heading) => heading ?? [])];
  }
  if (needsDetection(page)) return [doc.documentElement];
  // A page whose selectors enter frames or shadow roots is never fetched.
  const fields = fieldsOf(page).filter(([, { select }]) => !select?.includes('>>>'));
  return fields.flatMap(([, { select }]) => (select ? selectElements(doc, select) : doc.documentElement));
}
