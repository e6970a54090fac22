import type { Value } from '../store/types';
import { cellText, type Chunk, type Table } from './table';

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const SIGNED_NUMBER = /^[+-]\d[\d.,]*%?$/;

/** A leading apostrophe keeps a spreadsheet from running the text. */
export function inertText(value: Value): string {
  const text = cellText(value);
  return typeof value !== 'number' && FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

export async function* writeCsv({ columns, batches }: Table, separator = ','): AsyncGenerator<Chunk> {
  const quoted = (text: string): string =>
    /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const line = (values: Value[]): string => `${values.map((value) => quoted(inertText(value))).join(separator)}\r\n`;
  // Without the mark, Excel reads UTF-8 as the local code page.
  yield `\ufeff${line(columns.map(({ name }) => name))}`;
  for await (const rows of batches()) yield rows.map(line).join('');
}
