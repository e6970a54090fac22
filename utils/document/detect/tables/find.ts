// Which of a page's tables hold data, and which only lay the page out or lead elsewhere.
import { sampleOf, share } from '../../../core/measures';
import { drawnElements, isHidden, lineage } from '../../dom/tree';
import { isMessageRow } from '../shared/message-row';
import { cellsOf, headerRowsOf, isHeaderRow, rowsOf, TABLE } from '../shared/table-rows';

export interface DataTable {
  element: Element;
  /** The rows that name its columns. */
  head: Element[];
  /** A header across the whole table, above all else. */
  title?: Element;
  /** All other rows, with the footer last. */
  body: Element[];
}

const NOT_DATA = 'nav, [role=navigation], [role=menu], [role=menubar], [role=toolbar], [class*=datepicker i]';
const PAGE_PARTS = `${TABLE}, h1, h2, h3, main, nav, article, form, pre, ul, ol, dl, textarea, select,
  input:not([type=checkbox], [type=radio], [type=hidden])`;
const ROW_HEADER = 'th, [role=rowheader]';
const CONTROLS = 'a[href], button, label';
const PAGER_LINK = 'a[rel~=next], a[rel~=prev], a[accesskey]';
const PAGER_WORD = /^\W*(?:prev(?:ious)?|next)(?: page)?\W*$/i;
const MAX_PAGER_ROWS = 3;
// A cell with more is a part of the page. A lone row has to be plainer, since nothing repeats its form.
const MAX_VALUE_LENGTH = { inRows: 1000, alone: 100 };
const SAMPLED_ROWS = 30;

const lettersIn = (element: Element): number => element.textContent.replace(/[^\p{L}\p{N}]/gu, '').length;
const isFilled = (cell: Element): boolean => cell.textContent.trim() !== '' || cell.querySelector('img, svg') !== null;
const isFooter = (row: Element): boolean => row.parentElement?.localName === 'tfoot';
const hasSeveralCells = (row: Element): boolean => cellsOf(row).length > 1;

const isOnlyControls = (cell: Element): boolean =>
  [...cell.querySelectorAll(CONTROLS)].reduce((rest, control) => rest - lettersIn(control), lettersIn(cell)) <= 0;

const holdsPagerLink = (row: Element): boolean =>
  [...row.querySelectorAll('a[href]')].some((link) => link.matches(PAGER_LINK) || PAGER_WORD.test(link.textContent));

const hasOwnLabel = (row: Element): boolean => {
  const [first, ...others] = cellsOf(row);
  return first!.matches(ROW_HEADER) && others.every((cell) => cell.matches('td') && !cell.querySelector('b, strong'));
};

/** Where each row begins with its label, the first is a row like the others, though it alone may have no digits. */
function namingRowsOf(rows: Element[]): Element[] {
  const lines = sampleOf(rows, SAMPLED_ROWS).filter(hasSeveralCells);
  return headerRowsOf(rows).filter((row) => isHeaderRow(row) || !hasOwnLabel(row) || !lines.every(hasOwnLabel));
}

function partsOf(element: Element): DataTable {
  const rows = rowsOf(element).filter((row) => cellsOf(row).length);
  const headers = namingRowsOf(rows);
  const isOneColumn = !sampleOf(rows, SAMPLED_ROWS).some(hasSeveralCells) && !headers.some(hasSeveralCells);
  const inHead = headers.filter((row) => row.parentElement?.localName === 'thead');
  // A body may be all headers too, and may begin with the heading of a group.
  const declared = inHead.some(hasSeveralCells) || (isOneColumn && inHead.length) ? inHead : headers;
  const naming = isOneColumn
    ? declared.filter((row) => row === rows[0] || inHead.includes(row)).slice(-1)
    : declared.filter(hasSeveralCells);
  const head = naming.length === rows.length && !inHead.length ? naming.slice(0, 1) : naming;
  const title = headers[0] === rows[0] && headers[0] !== head[0] ? headers[0] : undefined;
  const rest = rows.filter((row) => row !== title && !head.includes(row) && !inHead.includes(row));
  return { element, head, title, body: [...rest.filter((row) => !isFooter(row)), ...rest.filter(isFooter)] };
}

/** Where no markup declares headers or a caption, most rows must have plain values, and not only links. */
function hasRowsOfValues({ head, body }: DataTable, isNested: boolean): boolean {
  const lines = sampleOf(body, SAMPLED_ROWS)
    .map((row) => cellsOf(row).filter(isFilled))
    .filter((cells) => cells.length > (head.length ? 0 : 1));
  const isAlone = lines.length === 1;
  const longest = isAlone ? MAX_VALUE_LENGTH.alone : MAX_VALUE_LENGTH.inRows;
  const isPlain = (cell: Element): boolean => !cell.querySelector(PAGE_PARTS) && lettersIn(cell) <= longest;
  const isRecord = (cells: Element[]): boolean =>
    cells[0]!.matches(ROW_HEADER)
      ? !cells.every(isOnlyControls)
      : cells.every(isPlain) && cells.filter((cell) => !isOnlyControls(cell)).length > Number(isAlone);
  return lines.length > Number(isNested) && share(lines, isRecord) > 0.5;
}

function holdsData(table: DataTable, isNested: boolean): boolean {
  const { element, head, body } = table;
  if (element.matches('[role=presentation], [role=none]')) return false;
  if ([...lineage(element)].some((at) => at.matches(NOT_DATA))) return false;
  if (!body.some((row) => isFilled(row) && !(body.length === 1 && isMessageRow(row)))) return false;
  const isNamed = head.some((row) => row.querySelector(':scope > :not(td)') ?? row.closest('thead'));
  if (isNamed && !head.some(holdsPagerLink)) return !body.some((row) => row.querySelector('h1, main'));
  if (element.localName !== 'table' || element.querySelector(':scope > caption')) return true;
  if (body.length <= MAX_PAGER_ROWS && [...head, ...body].some(holdsPagerLink)) return false;
  return hasRowsOfValues(table, isNested);
}

/** A page may keep a second form of a table out of sight, for another width of window. */
function isHiddenCopy({ element }: DataTable, all: DataTable[]): boolean {
  const isTwin = (other: Element): boolean => other.textContent === element.textContent && !isHidden(other);
  const isPanel = element.closest('details, [role=tabpanel], .tab-pane');
  return !isPanel && isHidden(element) && all.some((other) => isTwin(other.element));
}

/** The tables that hold data, in the page's order. Those in closed sections count. */
export function dataTables(doc: Document): DataTable[] {
  const found = new Map<Element, DataTable>();
  for (const element of doc.body ? drawnElements(doc.body) : []) {
    if ((element.localName !== 'table' && !element.hasAttribute('role')) || !element.matches(TABLE)) continue;
    const table = partsOf(element);
    const around = [...lineage(element)].flatMap((at) => found.get(at) ?? []);
    // A grid may wrap the table that has its rows.
    const isWrapped = around.some(({ body }) => body.includes(table.body[0]!));
    if (!isWrapped && holdsData(table, around.length > 0)) found.set(element, table);
  }
  const all = [...found.values()];
  return all.filter((table) => !isHiddenCopy(table, all));
}
