import { drawnChildren } from '../../dom/tree';
import { headerRowsOf, isRow, rowsOf } from '../shared/table-rows';
import { detachedHeaders, headerStrips } from './detached-headers';
import { foldedColumns } from './folded-columns';
import { joinedLine, linesOf, underHeaders, type Line } from './table-lines';

export interface TableLayout {
  /** Each column's name. Empty for a table without headers. */
  headers: string[];
  headerLines: Line[];
  /** The columns that are read although they are hidden. */
  folded: Set<number>;
  lineOf: (row: Element) => Line;
}

/** The names that a live grid's columns had, since those that are scrolled out of view are not in the page. */
const earlierNames = new WeakMap<Element, string[]>();

/** Two columns with one name are told apart by their order, which needs the names to the left of the view. */
function withEarlierNames(table: Element, names: string[]): string[] {
  const earlier = earlierNames.get(table) ?? [];
  const all = names.map((name, x) => name || (earlier[x] ?? ''));
  earlierNames.set(table, all);
  return all;
}

/** Which cell of these rows stands in which column, and what `nameColumns` calls the columns from their headers. */
export function layoutOf(
  table: Element | null,
  heads: Element[],
  nameColumns: (lines: Line[]) => string[],
  asReleased: boolean,
): TableLayout {
  const [first] = heads;
  const rows = table ? rowsOf(table) : heads;
  const own = headerRowsOf(rows, asReleased);
  const strips = table && !own.length && !asReleased ? headerStrips(table) : [];
  const detached = table && first && !strips.length ? detachedHeaders(table, first, own, asReleased) : strips;
  const headerRows = detached.length ? detached : own;
  const lines = linesOf([...new Set([...detached, ...rows, ...heads])], [...own, ...detached]);
  const ownLines = headerRows.map((row) => lines.get(row) ?? []);
  const headerLines = strips.length ? [joinedLine(ownLines)] : ownLines;
  const names = nameColumns(headerLines);
  const headers = table?.hasAttribute('aria-colcount') ? withEarlierNames(table, names) : names;
  const lineOf = (row: Element): Line =>
    isRow(row) ? underHeaders(lines.get(row) ?? [], headerLines.at(-1) ?? []) : drawnChildren(row);
  return { headers, headerLines, lineOf, folded: foldedColumns(first ? lineOf(first) : [], headers) };
}
