import type { Row } from '../store/rows';
import type { Chunk, Table } from './table';

/** Written by hand, since an object would move columns named like numbers to the front. */
function rowWriter({ columns }: Table): (row: Row) => string {
  const names = columns.map(({ name }) => JSON.stringify(name));
  return (row) => `{${names.map((name, i) => `${name}:${JSON.stringify(row[i] ?? null)}`).join(',')}}`;
}

export async function* writeJsonLines(table: Table): AsyncGenerator<Chunk> {
  const write = rowWriter(table);
  for await (const rows of table.batches()) yield rows.map((row) => `${write(row)}\n`).join('');
}

export async function* writeJson(table: Table): AsyncGenerator<Chunk> {
  const write = rowWriter(table);
  let before = '[\n';
  for await (const rows of table.batches()) {
    yield before + rows.map(write).join(',\n');
    before = ',\n';
  }
  yield before === '[\n' ? '[]\n' : '\n]\n';
}
