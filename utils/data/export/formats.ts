import type { Chunk } from '../../core/streams';
import type { ExportOptions, Table } from '../../model/table/table';
import { writeCsv } from '../encode/csv';
import { writeJson, writeJsonLines } from '../encode/json';
import { writeSitemap, writeTreeHtml, writeTreeJson, writeTreeSvg } from '../map/exports';
import { writeBook } from './book';
import { writeEpub } from './book/epub';
import { writeMarkdown, writeText } from './book/text';
import type { VolumeWriter } from './book/volume';
import { writeXlsx } from './xlsx';

export interface Format {
  label: string;
  mime: string;
  /** Absent for a database, which is not written from start to end. */
  write?(table: Table, options: ExportOptions): AsyncIterable<Chunk>;
  /** Set for a book, which can be split into several files. */
  volume?: VolumeWriter;
  /** Only a site's map can be written so. */
  needsMap?: boolean;
}

const book = (label: string, mime: string, volume: VolumeWriter): Format => ({
  label,
  mime,
  volume,
  write: (table, options) => writeBook(table, options, volume),
});

/** By file extension. */
export const FORMATS: Record<string, Format> = {
  csv: { label: 'CSV', mime: 'text/csv', write: writeCsv },
  xlsx: { label: 'Excel', mime: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', write: writeXlsx },
  tsv: {
    label: 'TSV',
    mime: 'text/tab-separated-values',
    write: (table, options) => writeCsv(table, { ...options, separator: '\t' }),
  },
  json: {
    label: 'JSON',
    mime: 'application/json',
    write: (table, options) =>
      table.isMap && options.nested ? writeTreeJson(table, options) : writeJson(table, options),
  },
  jsonl: { label: 'JSON Lines', mime: 'application/jsonl', write: writeJsonLines },
  sqlite: { label: 'SQLite', mime: 'application/vnd.sqlite3' },
  txt: book('Book: text', 'text/plain', writeText),
  md: book('Book: Markdown', 'text/markdown', writeMarkdown),
  epub: book('Book: EPUB', 'application/epub+zip', writeEpub),
  html: { label: 'Tree: web page', mime: 'text/html', write: writeTreeHtml, needsMap: true },
  svg: { label: 'Tree: SVG', mime: 'image/svg+xml', write: writeTreeSvg, needsMap: true },
  xml: { label: 'sitemap.xml', mime: 'application/xml', write: writeSitemap, needsMap: true },
};
