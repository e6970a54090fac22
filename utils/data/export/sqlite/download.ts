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
  const table = options.typed ? await typedTable(shown, options) : shown;
  const { databaseBytes } = await import('./in-memory');
  for (const note of conversionNotes(table.columns, await table.conversions?.())) options.onNote?.(note);
  const content = await blobOf([await databaseBytes(await splitTables(table), options)], FORMATS.sqlite!.mime);
  return { name: `${fileStem(table.name, table.part)}.sqlite`, content };
}
