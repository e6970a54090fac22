import { blobOf, partsOf } from '../../core/streams';
import type { ExportOptions, Table } from '../../model/table/table';
import { safeName } from '../encode/file-name';
import { writeZip } from '../encode/zip';
import { listFiles, storedFile } from '../files/listing';
import { fileEntries, type ListedFile } from '../files/manifest';
import { splitBook } from './book';
import { FORMATS } from './formats';

export interface Download {
  name: string;
  content: Blob;
}

const ZIP = 'application/zip';

/** A table as one file. A book that is split becomes a ZIP. */
export async function tableDownload(table: Table, ending: string, options: ExportOptions): Promise<Download> {
  const { mime, write, volume } = FORMATS[ending]!;
  const stem = ending === 'xml' ? 'sitemap' : safeName(table.name);
  if (!volume || !options.split)
    return { name: `${stem}.${ending}`, content: await blobOf(write(table, options), mime) };
  return { name: `${stem}.zip`, content: await blobOf(writeZip(splitBook(table, options, volume, ending)), ZIP) };
}

/** A run's downloads and captures, with their manifest. */
export async function filesDownload(runId: number, name: string): Promise<Download> {
  async function* read({ id }: ListedFile): AsyncGenerator<Uint8Array> {
    yield* partsOf(await storedFile(runId, id));
  }
  const content = await blobOf(writeZip(fileEntries(listFiles(runId), read)), ZIP);
  return { name: `${safeName(name)} files.zip`, content };
}
