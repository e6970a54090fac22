import { share } from '../../../core/measures';
import { textOf } from '../../dom/text';
import { isLive, lineage } from '../../dom/tree';
import { cellsOf, gridOf, headerRowsOf, rowsOf } from '../shared/table-rows';

const TABLES = 'table, [role=table], [role=grid], [role=treegrid]';
// Scroll bars and borders set the two tables slightly apart.
const SAME_EDGE_PX = 20;
// Headers this few levels up need not line up with their columns.
const NEAR_LEVELS = 3;

export const hasNames = (rows: Element[]): boolean => rows.flatMap(cellsOf).some((cell) => textOf(cell));

/** The rows of a table that has nothing but headers. */
function onlyHeaders(table: Element): Element[] {
  const rows = rowsOf(table);
  return headerRowsOf(rows).length === rows.length && hasNames(rows) ? rows : [];
}

function standsOver(headers: Element[], cells: Element[]): boolean {
  const leftOf = (cell: Element | undefined): number => cell?.getBoundingClientRect().left ?? NaN;
  return share([...cells.keys()], (x) => Math.abs(leftOf(headers[x]) - leftOf(cells[x])) <= SAME_EDGE_PX) > 0.7;
}

/** Fixed headers are kept in a table of their own: before the one that scrolls, or as a copy that is laid over it. */
export function detachedHeaders(table: Element, row: Element): Element[] {
  const cells = cellsOf(row);
  const checked = new Set(lineage(table));
  for (const [level, around] of [...lineage(table)].slice(1).entries()) {
    const others = [...around.querySelectorAll(TABLES)].filter(
      (other) => !checked.has(other) && !table.contains(other),
    );
    const isBefore = (other: Element): boolean =>
      Boolean(other.compareDocumentPosition(table) & other.DOCUMENT_POSITION_FOLLOWING);
    // Only a table that has blank headers of its own can have their copy after it.
    const copies = headerRowsOf(rowsOf(table)).length ? others.filter((other) => !isBefore(other)) : [];
    for (const other of [...copies, ...others.filter(isBefore).reverse()]) {
      const rows = onlyHeaders(other);
      const line = [...gridOf(rows).values()].at(-1) ?? [];
      // The last header may be a blank one over the scroll bar.
      const fits = line.length >= cells.length && line.length <= cells.length + 1;
      const isInPlace = level < NEAR_LEVELS || !isLive(table) || standsOver(line, cells);
      if (fits && isInPlace && !line.slice(cells.length).some((cell) => textOf(cell))) return rows;
      // Headers further up belong to this other table.
      const isAsWide = !rows.length && rowsOf(other).some((at) => cellsOf(at).length === cells.length);
      if (isAsWide && isBefore(other)) return [];
    }
    for (const other of others) checked.add(other);
  }
  return [];
}
