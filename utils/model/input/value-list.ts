import { InputError } from '../../core/errors';
import { LeftOut, type OnNote } from './left-out';
import { isTotalRow, isUnitsRow } from './summary-rows';
import {
  filled,
  MAX_TITLE_ROWS,
  quoted,
  readSheet,
  rowsOf,
  sampleOf,
  SEPARATORS,
  trialRows,
  wholeLines,
  type Row,
  type Sheet,
} from './table';

// "#sale" is a value.
export const COMMENT = /^\s*# /;

interface Place {
  index: number;
  column: number;
}

export const simplified = (text: string): string => text.toLowerCase().replace(/[\s_:-]+/g, '');

/** Whether the rows above this one look like titles. If they look like data, so is this one, whatever it says. */
function standsUnderTitles(rows: Row[], index: number): boolean {
  const [above, row, below] = [rows[index - 1], rows[index]!, rows[index + 1]];
  if (!above) return true;
  const width = filled(row).length;
  if (width > 1 && rows.slice(0, index).every((title) => filled(title).length < width)) return true;
  if (!below) return false;
  const isSetApart = row.line - above.line > below.line - row.line;
  const isUnderPhrase = index === 1 && width === 1 && /\s|:$/.test(filled(above).join(''));
  return isSetApart || isUnderPhrase;
}

/** The first of the top rows that has a cell with the input's name. */
function namingRow(rows: Row[], name = ''): Place | undefined {
  const singular = simplified(name);
  const forms = name ? [singular, `${singular}s`, singular.replace(/y$/, 'ies'), singular.replace(/s$/, '')] : [];
  for (const [index, { cells }] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
    const column = cells.findIndex((cell) => cell && forms.includes(simplified(cell)));
    if (column >= 0) return { index, column };
  }
}

function headerIn(rows: Row[], name?: string): Place | undefined {
  const place = namingRow(rows, name);
  return place && standsUnderTitles(rows, place.index) ? place : undefined;
}

/** "Paris, France" and "48.85,2.35" are single values; "city,country" over "Paris,France" is a table. */
function dividesColumns(separator: string, sample: Sheet, name?: string): boolean {
  const rows = trialRows(sample, separator);
  const header = headerIn(rows, name);
  if (header) return rows[header.index]!.cells.length > 1;
  const firstCells = rows[0]?.cells ?? [];
  const width = firstCells.length;
  if (width < 2 || rows.some(({ cells }) => cells.length !== width)) return false;
  if (separator === '\t' || rows.every(({ cells }) => !cells.at(-1))) return true;
  const isProse = sample.lines.every((line) => !line || line.includes(`${separator} `));
  return rows.length > 1 && !isProse && /\p{L}/u.test(firstCells.join(''));
}

function onlyColumn(rows: Row[], name?: string): number {
  const used = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (cell ? [i] : []))));
  if (used.size < 2) return [...used][0] ?? 0;
  const { line, cells } = rows[0]!;
  const fix = name ? `head the one to use ${quoted(name)}` : 'keep only one';
  throw new InputError(
    `line ${line}: several columns (${quoted(cells.join(' | '))}); ${fix}, or put each whole line in quotes`,
  );
}

/** Any word can be a value, so only the first row under a header can be units, and only the last a total. */
export function dataRows(rows: Row[], column: number, hasHeader: boolean, leftOut: LeftOut): Row[] {
  const [first, second] = rows;
  if (!first || !second) return rows;
  // "M" and "L" are units, and sizes too.
  const mayBeValue = filled(first).length === 1 && /^\p{L}+$/u.test(first.cells[column] ?? '');
  const hasUnits = hasHeader && !mayBeValue && isUnitsRow(first) && !isUnitsRow(second);
  return leftOut.sift(rows, (row) => {
    if (row === first && hasUnits) return 'units';
    return row === rows.at(-1) && isTotalRow(row) ? 'total' : undefined;
  });
}

/** In a sheet of one column, only a quoted cell with a line break shows that a line is not a row. */
function singleColumn(sheet: Sheet): Row[] {
  const opening = sheet.lines.findIndex((line) => /^"[^"]*$/.test(line.replaceAll('""', '')));
  const isClosed = opening >= 0 && sheet.lines.slice(opening + 1).some((line) => line.endsWith('"'));
  return isClosed ? rowsOf(sheet, '\0') : wholeLines(sheet);
}

/** An input's values: one a line, or the column of a CSV or TSV file that is headed by the input's name. */
export function readValueList(text: string, name?: string, onNote: OnNote = () => {}): string[] {
  const sheet = readSheet(text, (line) => COMMENT.test(line));
  const sample = sampleOf(sheet);
  const separator = sheet.declared ?? SEPARATORS.find((one) => dividesColumns(one, sample, name));
  const rows = separator ? rowsOf(sheet, separator) : singleColumn(sheet);
  if (!rows.length) throw new InputError('the list holds no values');
  const { index, column } = headerIn(rows, name) ?? { index: -1, column: onlyColumn(rows, name) };
  if (index === rows.length - 1) throw new InputError('the list holds a header and no values');
  const width = rows[index]?.cells.length ?? Infinity;
  const leftOut = new LeftOut();
  leftOut.add('comment', sheet.comments);
  // A header of one cell may have been meant as a value.
  if (index >= 0) leftOut.add('heading', rows.slice(0, filled(rows[index]!).length > 1 ? index : index + 1));
  const values = dataRows(rows.slice(index + 1), column, index >= 0, leftOut).map(({ line, cells }) => {
    if (cells.slice(width).some(Boolean))
      throw new InputError(
        `line ${line}: more columns than the header has; put quotes around a cell with "${separator}"`,
      );
    if (!cells[column]) throw new InputError(`line ${line}: the row has no value${name ? ` for ${quoted(name)}` : ''}`);
    return cells[column];
  });
  leftOut.tell(onNote);
  const doubtful = index < 0 ? namingRow(rows, name) : undefined;
  if (doubtful)
    onNote(`line ${rows[doubtful.index]!.line} was taken for a value; if it is the header, remove the lines above it`);
  return values;
}
