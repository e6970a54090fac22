import { writeCsv } from './csv';
import { writeJson, writeJsonLines } from './json';
import type { Chunk, Table } from './table';

export interface Format {
  label: string;
  mime: string;
  write(table: Table): AsyncIterable<Chunk>;
}

/** By file extension. */
export const FORMATS = {
  csv: { label: 'CSV', mime: 'text/csv', write: (table) => writeCsv(table) },
  json: { label: 'JSON', mime: 'application/json', write: writeJson },
  jsonl: { label: 'JSON Lines', mime: 'application/jsonl', write: writeJsonLines },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
