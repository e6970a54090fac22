// Knows a list's rows again in the document that a press has led to, as after a form that deletes one.
import { ownContent } from '../../document/dom/text';
import { drawnElements, type RecordElements } from '../../document/dom/tree';
import type { RowMarks } from '../../model/messages/press-calls';
import { isShown, shownContent } from './changes';

const NEIGHBOURS = 5;

const contentsOf = (record: RecordElements): string[] =>
  record.flatMap((part) => [...drawnElements(part)].filter(isShown).map(ownContent)).filter(Boolean);

/** What the pressed row, and each of its neighbours, shows that the others do not. */
export function rowMarks(records: RecordElements[], pressed: RecordElements): RowMarks {
  const at = records.findIndex(([head]) => head === pressed[0]);
  const near = records.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS).filter(([head]) => head !== pressed[0]);
  const all = [pressed, ...near].map(contentsOf);
  const isUnique = (content: string): boolean => all.filter((row) => row.includes(content)).length === 1;
  const [own = [], ...others] = all.map((row) => row.filter(isUnique));
  return { own, others: others.filter((row) => row.length) };
}

/** Whether the page shows the neighbours and not the row. A row's number or a total may have passed to another. */
export function showsListWithout({ own, others }: RowMarks): boolean {
  const shown = new Set(shownContent().values());
  const shareOf = (row: string[]): number => row.filter((content) => shown.has(content)).length / row.length;
  const hasOwnWords = own.some((content) => shown.has(content) && /\p{L}/u.test(content));
  const staying = others.filter((row) => shareOf(row) === 1).length;
  return !hasOwnWords && shareOf(own) <= 0.5 && staying > 0 && staying * 2 >= others.length;
}
