import type { Chunk } from '../../core/streams';
import type { Value } from '../../model/run/types';
import { cellText, type Table } from '../../model/table/table';

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const SIGNED_NUMBER = /^[+-]\d[\d.,]*%?$/;

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' };

export const looksLikeFormula = (text: string): boolean => FORMULA.test(text) && !SIGNED_NUMBER.test(text);

/** A leading apostrophe keeps a spreadsheet from running the text. */
function inertText(value: Value): string {
  const text = cellText(value);
  return typeof value !== 'number' && looksLikeFormula(text) ? `'${text}` : text;
}

export function csvLine(values: Value[], separator = ','): string {
  // Any separator is quoted, since a spreadsheet may split on another than ours and find a formula behind it.
  const quoted = (text: string): string =>
    /[",;\t\r\n]|^\s|\s$/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  // A line with nothing on it would be skipped as no row.
  return `${values.map((value) => quoted(inertText(value))).join(separator) || '""'}\r\n`;
}

export async function* writeSeparated({ columns, batches }: Table, separator: string): AsyncGenerator<string> {
  const names = columns.map(({ name }) => name);
  yield csvLine(names, separator);
  for await (const rows of batches()) yield rows.map((row) => csvLine(row, separator)).join('');
}

export async function* writeCsv(table: Table, separator = ','): AsyncGenerator<Chunk> {
  // Without the mark, Excel reads UTF-8 as the local code page.
  yield '\ufeff';
  yield* writeSeparated(table, separator);
}
