import { InputError } from '../../core/errors';
import { isTotalRow, isUnitsRow, withoutSummaryRows, type OnNote } from './summary-rows';
import { quoted, readSheet, rowsOf, sampleOf, SEPARATORS, trialRows, wholeLines, type Row, type Sheet } from './table';

// "#sale" is a value.
const COMMENT = /^\s*# /;
const MAX_TITLE_ROWS = 5;

const simplified = (text: string): string => text.toLowerCase().replace(/[\s_:-]+/g, '');

function headerIn(rows: Row[], name = ''): { index: number; column: number } | undefined {
  const singular = simplified(name);
  const forms = name ? [singular, `${singular}s`, singular.replace(/y$/, 'ies'), singular.replace(/s$/, '')] : [];
  for (const [index, { cells }] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
    const column = cells.findIndex((cell) => cell && forms.includes(simplified(cell)));
    // In a plain list, a last line that equals the name is a value.
    if (column >= 0 && (index === 0 || index < rows.length - 1 || cells.length > 1)) return { index, column };
  }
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
  const isProse = sample.lines.every((line) => line.includes(`${separator} `));
  return rows.length > 1 && !isProse && /\p{L}/u.test(firstCells.join(''));
}

function onlyColumn(rows: Row[], name?: string): number {
  const filled = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (cell ? [i] : []))));
  if (filled.size < 2) return [...filled][0] ?? 0;
  const { line, cells } = rows[0]!;
  const fix = name ? `head the one to use ${quoted(name)}` : 'keep only one';
  throw new InputError(
    `line ${line}: several columns (${quoted(cells.join(' | '))}); ${fix}, or put each whole line in quotes`,
  );
}

/** Any word can be a value, so only the first row under a header can be units, and only the last a total. */
function dataRows(rows: Row[], column: number, hasHeader: boolean, onNote: OnNote): Row[] {
  const [first, second] = rows;
  if (!first || !second) return rows;
  // "M" and "L" are units, and sizes too.
  const mayBeValue = first.cells.filter(Boolean).length === 1 && /^\p{L}+$/u.test(first.cells[column] ?? '');
  const hasUnits = hasHeader && !mayBeValue && isUnitsRow(first) && !isUnitsRow(second);
  return withoutSummaryRows(
    rows,
    (row) => {
      if (row === first && hasUnits) return 'units';
      return row === rows.at(-1) && isTotalRow(row) ? 'a total' : undefined;
    },
    onNote,
  );
}

/** An input's values: one a line, or the column of a CSV or TSV file that is headed by the input's name. */
export function readValueList(text: string, name?: string, onNote: OnNote = () => {}): string[] {
  const sheet = readSheet(text, COMMENT);
  const sample = sampleOf(sheet);
  const separator = sheet.declared ?? SEPARATORS.find((one) => dividesColumns(one, sample, name));
  const rows = separator ? rowsOf(sheet, separator) : wholeLines(sheet);
  if (!rows.length) throw new InputError('the list holds no values');
  const { index, column } = headerIn(rows, name) ?? { index: -1, column: onlyColumn(rows, name) };
  if (index === rows.length - 1) throw new InputError('the list holds a header and no values');
  const width = rows[index]?.cells.length ?? Infinity;
  return dataRows(rows.slice(index + 1), column, index >= 0, onNote).map(({ line, cells }) => {
    if (cells.slice(width).some(Boolean))
      throw new InputError(
        `line ${line}: more columns than the header has; put quotes around a cell with "${separator}"`,
      );
    if (!cells[column]) throw new InputError(`line ${line}: the row has no value${name ? ` for ${quoted(name)}` : ''}`);
    return cells[column];
  });
}
