import type { Chunk } from '../../core/streams';
import type { Row } from '../../model/table/columns';
import type { ExportOptions, Table } from '../../model/table/table';
import { nestedRecords } from './nested';

/** Written by hand, since an object would move columns named like numbers to the front. */
async function* flatRecords({ columns, batches }: Table, between: string): AsyncGenerator<string> {
  const names = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const write = (row: Row): string => `{${names.map((name, i) => name + JSON.stringify(row[i] ?? null)).join(',')}}`;
  let before = '';
  for await (const rows of batches()) {
    if (!rows.length) continue;
    yield before + rows.map(write).join(between);
    before = between;
  }
}

const recordsOf = (table: Table, between: string, { nested }: ExportOptions): AsyncGenerator<string> =>
  nested && table.levels ? nestedRecords(table, between) : flatRecords(table, between);

export async function* writeJsonLines(table: Table, options: ExportOptions = {}): AsyncGenerator<Chunk> {
  let isEmpty = true;
  for await (const text of recordsOf(table, '\n', options)) {
    isEmpty = false;
    yield text;
  }
  if (!isEmpty) yield '\n';
}

export async function* writeJson(table: Table, options: ExportOptions = {}): AsyncGenerator<Chunk> {
  let opening = '[\n';
  for await (const text of recordsOf(table, ',\n', options)) {
    yield opening + text;
    opening = '';
  }
  yield opening ? '[]\n' : '\n]\n';
}
