import { blobOf } from '../../../core/streams';
import { conversionNotes, type ShownTable } from '../../../model/table/shown';
import { splitTables } from '../../../model/table/split-tables';
import type { ExportOptions } from '../../../model/table/table';
import { fileStem } from '../../encode/file-name';
import type { Download } from '../download';
import { FORMATS } from '../formats';
import { typedTable } from '../typed';

/** Apart from `tableDownload`, because the worker imports that, and its bundle would take in all of SQLite. */
export async function sqliteDownload(shown: ShownTable, options: ExportOptions): Promise<Download> {
  const parts = await splitTables(shown);
  const tables = options.typed ? await Promise.all(parts.map((part) => typedTable(part, options))) : parts;
  const { databaseBytes } = await import('./in-memory');
  for (const note of conversionNotes(shown.columns, await shown.conversions?.())) options.onNote?.(note);
  const content = await blobOf([await databaseBytes(tables, options)], FORMATS.sqlite!.mime);
  return { name: `${fileStem(shown.name, shown.part)}.sqlite`, content };
}
