import { blobOf, partsOf } from '../../core/streams';
import { withoutJson } from '../../model/table/readable';
import { conversionNotes, type ShownTable } from '../../model/table/shown';
import type { Entry, ExportOptions } from '../../model/table/table';
import { writeSeparated } from '../encode/csv';
import { fileStem } from '../encode/file-name';
import { writeZip } from '../encode/zip';
import { listFiles, storedFile } from '../files/listing';
import { fileEntries, type ListedFile } from '../files/manifest';
import { gapNotes, markdownFiles, type Gap } from '../map/markdown';
import { splitBook } from './book';
import { FORMATS } from './formats';
import { typedTable, writeTypedXlsx } from './typed';

export interface Download {
  name: string;
  content: Blob;
}

const ZIP = 'application/zip';
const MAX_COPIED = 50_000_000;

const withReadableCells = (table: ShownTable): ShownTable => ({
  ...table,
  async *batches(marked) {
    for await (const rows of table.batches(marked)) yield rows.map((row) => row.map(withoutJson));
  },
});

async function noteUnconverted({ columns, conversions }: ShownTable, { onNote }: ExportOptions): Promise<void> {
  for (const note of conversionNotes(columns, await conversions?.())) onNote?.(note);
}

/** A table as one of the extension's files. A book that is split becomes a ZIP. */
export async function tableDownload(shown: ShownTable, ending: string, options: ExportOptions): Promise<Download> {
  const { mime, write, volume, needsMap } = FORMATS[ending]!;
  if (!write) throw new Error(`A .${ending} file cannot be made here.`);
  const stem = ending === 'xml' ? 'sitemap' : fileStem(shown.name, shown.part);
  const name = `${stem}.${ending}`;
  const isTree = needsMap || (shown.isMap && ending === 'json' && options.nested);
  if (isTree) return { name, content: await blobOf(write(shown.stored ?? shown, options), mime) };
  const typed = options.typed && ending !== 'xlsx' ? await typedTable(shown, options) : shown;
  const table = ending.startsWith('json') ? typed : withReadableCells(typed);
  await noteUnconverted(table, options);
  if (volume && options.split)
    return { name: `${stem}.zip`, content: await blobOf(writeZip(splitBook(table, options, volume, ending)), ZIP) };
  return { name, content: await blobOf((ending === 'xlsx' ? writeTypedXlsx : write)(table, options), mime) };
}

/** A table as the text that a spreadsheet takes from the clipboard. */
export async function clipboardText(shown: ShownTable, options: ExportOptions): Promise<string> {
  const table = options.typed ? await typedTable(shown, options) : shown;
  let text = '';
  for await (const part of writeSeparated(withReadableCells(table), { separator: '\t', decimal: options.decimal })) {
    text += part;
    if (text.length > MAX_COPIED) throw new Error('This is too much to copy. Save it as a file.');
  }
  await noteUnconverted(table, options);
  return text;
}

/** A run's downloads and captures, with their manifest. */
export async function filesDownload(runId: number, name: string): Promise<Download> {
  async function* read({ id }: ListedFile): AsyncGenerator<Uint8Array> {
    yield* partsOf(await storedFile(runId, id));
  }
  const content = await blobOf(writeZip(fileEntries(listFiles(runId), read)), ZIP);
  return { name: `${fileStem(name, 'files')}.zip`, content };
}

/** A map's pages as Markdown files. */
export async function markdownDownload(runId: number, name: string): Promise<Download & { notes: string[] }> {
  const gaps: Gap[] = [];
  async function* entries(): AsyncGenerator<Entry> {
    for await (const { url, path, text, gap } of markdownFiles(runId)) {
      if (gap) gaps.push({ url, gap });
      yield { path, content: [text] };
    }
  }
  const content = await blobOf(writeZip(entries()), ZIP);
  return { name: `${fileStem(name, 'Markdown')}.zip`, content, notes: gapNotes(gaps) };
}
