import { extname } from 'node:path';
import { InputError } from '../../utils/core/errors';
import { splitBook } from '../../utils/data/export/book';
import { FORMATS, type Format } from '../../utils/data/export/formats';
import { typedTable, withoutEditor, writeTypedXlsx } from '../../utils/data/export/typed';
import { splitTables } from '../../utils/model/table/split-tables';
import type { ExportOptions, Table } from '../../utils/model/table/table';
import { writeEntries } from './folder';
import { writeDatabase } from './sqlite';
import { writeWhole } from './write';

const endingsWhere = (fits: (format: Format) => unknown): string =>
  Object.entries(FORMATS)
    .flatMap(([name, format]) => (fits(format) ? `.${name}` : []))
    .join(', ');

export const ENDINGS = endingsWhere(({ needsMap }) => !needsMap);
export const MAP_ENDINGS = endingsWhere(({ volume }) => !volume);

export const endingOf = (path: string): string => extname(path).slice(1).toLowerCase();

export function formatOf(path: string): Format {
  const ending = endingOf(path);
  const format = Object.hasOwn(FORMATS, ending) ? FORMATS[ending] : undefined;
  if (format) return format;
  throw new InputError(`${path}: the file's ending picks the format, and must be one of ${endingsWhere(() => true)}.`);
}

export const typedIfAsked = async (table: Table, options: ExportOptions): Promise<Table> =>
  options.typed ? typedTable(withoutEditor(table), options) : table;

/** Gives the path that was written: a book that is split goes into a folder of the file's name. */
export async function writeTable(stored: Table, path: string, options: ExportOptions): Promise<string> {
  const { write, volume } = formatOf(path);
  if (options.typed && endingOf(path) === 'xlsx')
    return writeWhole(path, writeTypedXlsx(withoutEditor(stored), options)).then(() => path);
  if (!write) {
    const tables = await Promise.all((await splitTables(stored)).map((one) => typedIfAsked(one, options)));
    return writeDatabase(tables, path, options).then(() => path);
  }
  const table = await typedIfAsked(stored, options);
  if (!volume || !options.split) return writeWhole(path, write(table, options)).then(() => path);
  const folder = path.slice(0, -extname(path).length);
  await writeEntries(folder, splitBook(table, options, volume, endingOf(path)));
  return folder;
}
