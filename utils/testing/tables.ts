import { plainColumns } from '../model/table/columns';

/** A table of these rows, two to a batch. */
export const tableWith = (types, rows) => ({
  name: 'test',
  columns: plainColumns(types),
  async *batches() {
    for (let from = 0; from < rows.length; from += 2) yield rows.slice(from, from + 2);
  },
});

export async function collected(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export const bytesOf = async (content) => Buffer.concat((await collected(content)).map((chunk) => Buffer.from(chunk)));
