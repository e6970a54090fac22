import type { Content } from '../../core/streams';
import type { Entry } from '../../model/table/table';
import { csvLine } from '../encode/csv';
import { MANIFEST } from './names';

/** One line of a manifest. */
export interface ListedFile {
  path: string;
  url: string;
  /** The page that held it. */
  page: string;
  type: string;
  bytes: number;
  /** The same for one address in every run. */
  id: string;
}

export const MANIFEST_COLUMNS = ['path', 'url', 'page', 'type', 'bytes', 'id'] as const;

const PACKED_TYPE = /^(?:image\/(?!svg|bmp|tiff)|audio|video)|zip|pdf/;

/** The files, then their manifest. `earlier` are those that a folder holds already. */
export async function* fileEntries(
  listing: AsyncIterable<ListedFile[]>,
  read: (file: ListedFile) => Content,
  earlier: ListedFile[] = [],
): AsyncGenerator<Entry> {
  const lineOf = (file: ListedFile): string => csvLine(MANIFEST_COLUMNS.map((name) => file[name]));
  const lines = new Map(earlier.map((file) => [file.path, lineOf(file)]));
  for await (const files of listing) {
    for (const file of files) {
      lines.set(file.path, lineOf(file));
      yield { path: file.path, content: read(file), isPacked: PACKED_TYPE.test(file.type) };
    }
  }
  yield { path: MANIFEST, content: [`\ufeff${csvLine([...MANIFEST_COLUMNS])}`, ...lines.values()] };
}
