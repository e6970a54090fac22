import { InputError } from '../../core/errors';
import { parseUrl } from '../../core/urls';
import { formatCount } from '../../core/words';
import { MAX_ADDRESS_LENGTH } from './limits';
import { isTotalRow, isUnitsRow, withoutSummaryRows, type OnNote } from './summary-rows';
import { quoted, readSheet, rowsOf, sampleOf, SEPARATORS, trialRows, wholeLines, type Row, type Sheet } from './table';

// "#,Name,Link" is a header and "#1,…" a row.
const COMMENT = /^\s*(?:#(?!\d*[\t,;|])|\/\/\s)/;
const HEADER =
  /^(?:(?:start|page|web)[ _-]?)?(?:urls?|uri|links?|href|address(?:es)?|(?:web)?site|adresse|lien|enlace|ссылка|网址|链接)$/i;
const WITHOUT_SCHEME = /^(?:[\p{L}\d-]+\.)+(?!(?:csv|tsv|txt|xlsx?|json|html?|pdf)$)[a-z]{2,}(?::\d+)?(?:[/?#]\S*)?$/u;
const MISSPELT = /^(?:\w+:\/|\w+\/\/|https?:|\/\w|www\.)/i;
const MAX_TITLE_ROWS = 5;

const hasScheme = (cell: string): boolean => /^https?:\/\//i.test(cell);

function addressIn(cell = ''): string | undefined {
  const bare = cell.replace(/^<(.*)>$|^'(.*)'$/, '$1$2');
  const address = hasScheme(bare) ? bare : WITHOUT_SCHEME.test(bare) ? `https://${bare}` : '';
  if (!address || /[\t\n]|\shttps?:\/\//i.test(address)) return;
  return /^[\w.-]+$|^\[/.test(parseUrl(address)?.hostname ?? '') ? address : undefined;
}

const hasAddress = ({ cells }: Row): boolean => cells.some(addressIn);

const beforeAddresses = (rows: Row[]): Row[] => rows.slice(0, rows.some(hasAddress) ? rows.findIndex(hasAddress) : 1);

/** How many rows show that this separator divides columns, and is not just a character in an address. */
function evidenceFor(separator: string, sample: Sheet): number {
  const rows = trialRows(sample, separator);
  const data = rows.filter(hasAddress);
  const above = beforeAddresses(rows);
  const width = above.at(-1)?.cells.length ?? 0;
  const isNamed = above.some(({ cells }) => cells.length > 1 && cells.some((cell) => HEADER.test(cell)));
  const isRectangular = width > 1 && data.length > 0 && data.every(({ cells }) => cells.length === width);
  if (isNamed || isRectangular) return rows.length;
  const divided = data.filter(({ cells }) => cells.length > 1);
  if (data.every(({ cells }) => cells.length > 1 && !cells.at(-1))) return data.length;
  return divided.filter(({ line, cells }) => {
    const text = sample.lines[line - 1]!.trim().replace(/\s+#.*/, '');
    if (wholeLines({ lines: [text] })[0]?.cells[0] !== text && text.split('"').length === 3) return false;
    const isOneAddress = addressIn(text) && !/[\s"]/.test(text);
    return !isOneAddress || (cells.slice(1).some(hasScheme) && !cells[0]?.includes('?'));
  }).length;
}

function separatorOf(sheet: Sheet): string | undefined {
  const sample = sampleOf(sheet);
  const evidence = SEPARATORS.map((separator) => evidenceFor(separator, sample));
  const most = Math.max(...evidence);
  // One odd line does not turn a plain list into a table, which would cut the other addresses at their commas.
  const needed = Math.max(1, sample.lines.filter((line) => /https?:\/\//i.test(line)).length / 2);
  return most >= needed ? SEPARATORS[evidence.indexOf(most)] : undefined;
}

/** The column that a header names as the address, else the one with the most addresses. */
function addressColumn(rows: Row[]): number {
  const scores: number[] = [];
  for (const { cells } of rows) {
    cells.forEach((cell, i) => (scores[i] = (scores[i] ?? 0) + (!addressIn(cell) ? 0 : hasScheme(cell) ? 2 : 1)));
  }
  const above = beforeAddresses(rows);
  const named = above.map(({ cells }) => cells.findIndex((cell, i) => HEADER.test(cell) && scores[i]));
  return named.findLast((i) => i >= 0) ?? scores.indexOf(scores.reduce((a, b) => Math.max(a, b), 0));
}

/** How many rows are titles and headers. */
function rowsAbove(rows: Row[], column: number): number {
  const cells = rows.map((row) => row.cells[column] ?? '');
  const first = cells.findIndex((cell) => addressIn(cell) || MISSPELT.test(cell));
  const above = cells.slice(0, Math.max(0, first));
  const named = above.findLastIndex((cell) => HEADER.test(cell));
  return named >= 0 ? named + 1 : Math.min(above.findLastIndex(Boolean) + 1 || above.length, MAX_TITLE_ROWS);
}

function checked(cell: string, line: number): string {
  const address = addressIn(cell);
  if (!cell) throw new InputError(`line ${line}: the row has no address`);
  if (!address) throw new InputError(`line ${line}: ${quoted(cell)} is not one http or https address`);
  if (address.length > MAX_ADDRESS_LENGTH)
    throw new InputError(`line ${line}: the address is longer than ${formatCount(MAX_ADDRESS_LENGTH)} characters`);
  return address;
}

function fromLine({ line, cells }: Row): string {
  const address = checked(cells[0] ?? '', line);
  // A space belongs to a query or a file name. Elsewhere it may as well start a remark.
  if (/^[^\s?]*\s/.test(address) && !/\.\w{2,4}$|\/\S*$/.test(address.split(/\s/).at(-1) ?? ''))
    throw new InputError(`line ${line}: text follows the address; put # before a remark, or write a space as %20`);
  return address;
}

function fromRow({ line, cells }: Row, column: number, width: number, separator: string): string {
  if (!cells.slice(width).some(Boolean)) return checked(cells[column] ?? '', line);
  if (column === width - 1 && separator !== '\t') return checked(cells.slice(column).join(separator), line);
  throw new InputError(`line ${line}: more columns than the header has; put quotes around a cell with "${separator}"`);
}

/** The addresses in a plain list, or in the address column of a CSV or TSV file. */
export function readAddressList(text: string, onNote: OnNote = () => {}): string[] {
  const sheet = readSheet(text, COMMENT);
  const separator = sheet.declared ?? separatorOf(sheet);
  const rows = separator
    ? rowsOf(sheet, separator)
    : wholeLines({ lines: sheet.lines.map((line) => line.replace(/\s#\s.*/, '')) });
  if (!rows.some(hasAddress)) {
    const seen = rows[0] ? `; line ${rows[0].line} is ${quoted(rows[0].cells.join(separator))}` : '';
    throw new InputError(`the list holds no http or https address${seen}`);
  }
  const column = addressColumn(rows.slice(0, 1000));
  const start = rowsAbove(rows, column);
  const data = withoutSummaryRows(
    rows.slice(start),
    (row, index) => {
      if (hasScheme(row.cells[column] ?? '') || hasAddress(row)) return undefined;
      // Where the file has one column of addresses, its separator may show only in this row.
      const split = separator ? row : { ...row, cells: row.cells.flatMap((cell) => cell.split(/[\t;,|]/)) };
      if (isTotalRow(split)) return 'a total';
      return index === 0 && isUnitsRow(split) ? 'units' : undefined;
    },
    onNote,
  );
  if (!separator) return data.map(fromLine);
  const header = rows[start - 1]?.cells;
  const width = header && header.length > Math.max(1, column) ? header.length : Infinity;
  return data.map((row) => fromRow(row, column, width, separator));
}
