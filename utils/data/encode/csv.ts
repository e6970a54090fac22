import { InputError } from '../../core/errors';
import type { Chunk } from '../../core/streams';
import type { Value } from '../../model/run/types';
import { cellText, type ExportOptions, type Table } from '../../model/table/table';
import { withoutFormulas } from './formulas';

export type CsvOptions = Pick<ExportOptions, 'separator' | 'decimal' | 'formulaGuard'>;

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' };
export const DECIMAL_MARKS = ['point', 'comma'];

/** What a spreadsheet expects in a locale: where the comma marks decimals, semicolons divide the cells. */
export function csvOptionsFor(locale: string): Required<Omit<CsvOptions, 'formulaGuard'>> {
  const hasDecimalComma = new Intl.NumberFormat(locale).format(1.5).includes(',');
  return hasDecimalComma ? { separator: ';', decimal: 'comma' } : { separator: ',', decimal: 'point' };
}

function withDecimalComma(value: Value): Value {
  const marked = (item: Value): Value => (typeof item === 'number' ? String(item).replace('.', ',') : item);
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== 'object' || item === null);
  return isPlainList ? value.map(marked) : marked(value);
}

function csvCell(value: Value, { separator = ',', decimal, formulaGuard = true }: CsvOptions): string {
  const plain = cellText(decimal === 'comma' ? withDecimalComma(value) : value);
  const text = typeof value === 'number' || !formulaGuard ? plain : withoutFormulas(plain, separator);
  // Other separators are quoted too, for spreadsheets that split on several at once.
  const needsQuotes = text.includes(separator) || (typeof value !== 'number' && /[",;\t\r\n]|^\s|\s$/.test(text));
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(values: Value[], options: CsvOptions = {}): string {
  // A line with nothing on it would be skipped as no row.
  return `${values.map((value) => csvCell(value, options)).join(options.separator ?? ',') || '""'}\r\n`;
}

export async function* writeSeparated({ columns, batches }: Table, options: CsvOptions): AsyncGenerator<string> {
  const names = columns.map(({ name }) => name);
  yield csvLine(names, options);
  for await (const rows of batches()) yield rows.map((row) => csvLine(row, options)).join('');
}

export async function* writeCsv(table: Table, options: CsvOptions): AsyncGenerator<Chunk> {
  if (options.decimal !== undefined && !DECIMAL_MARKS.includes(options.decimal))
    throw new InputError('decimal must be "point" or "comma".');
  // Without the mark, Excel reads UTF-8 as the local code page.
  yield '\ufeff';
  yield* writeSeparated(table, options);
}
