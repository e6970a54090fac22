import { saysNothingFound } from '../../../model/reading/notice-phrases';
import { isLoadingText } from '../../../model/reading/placeholders';
import { textOf } from '../../dom/text';
import { hidesItself } from '../../dom/tree';
import { cellsOf, headerLinesOf, isHeaderRow, isRow, rowsOf, tableOf } from './table-rows';

const MAX_MESSAGE_LENGTH = 240;

const spansColumns = (cell: Element): boolean =>
  parseInt(cell.getAttribute('colspan') ?? cell.getAttribute('aria-colspan') ?? '') > 1;

/** Whether a row is what a table shows in place of records: its only row, with one cell across the columns. */
export function isMessageRow(row: Element): boolean {
  const [cell, another] = row.childElementCount === 1 && isRow(row) ? cellsOf(row) : [];
  const table = cell && !another && spansColumns(cell) && tableOf(row);
  if (!table) return false;
  const text = textOf(row);
  // A placeholder stays in the list, so that its rows are waited for.
  if (!text || isLoadingText(text) || text.length > MAX_MESSAGE_LENGTH) return false;
  const headers = headerLinesOf(row);
  const isBeside = (other: Element): boolean =>
    headers.includes(other) ||
    isHeaderRow(other) ||
    other.parentElement?.localName === 'tfoot' ||
    hidesItself(other) ||
    !other.textContent.trim();
  if (!rowsOf(table).every((other) => other === row || isBeside(other))) return false;
  // Without headers, the table may only lay out one record.
  return headers.length > 0 || saysNothingFound(text);
}
