import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../../utils/core/errors';
import { writeZip } from '../../utils/data/encode/zip';
import { MANIFEST_COLUMNS, type ListedFile } from '../../utils/data/files/manifest';
import { MANIFEST, type TakenPaths } from '../../utils/data/files/names';
import { MAX_LIST_BYTES } from '../../utils/model/input/limits';
import type { Entry } from '../../utils/model/table/table';
import { readUserFile } from './read';
import { checkWritable, writeWhole } from './write';
import Papa from 'papaparse';

export const isZip = (path: string): boolean => /\.zip$/i.test(path);

function readManifest(dir: string): ListedFile[] {
  if (!existsSync(join(dir, MANIFEST))) return [];
  return readUserFile(join(dir, MANIFEST), MAX_LIST_BYTES, (text) => {
    const { data, meta } = Papa.parse<ListedFile>(text, { header: true, skipEmptyLines: true });
    if (MANIFEST_COLUMNS.every((name) => meta.fields?.includes(name))) return data;
    throw new InputError('Gleaner did not write this, and will not replace it. Name another folder with --files.');
  });
}

/** What a folder holds already, so that no file of the user's or of another run is written over. */
export function scanFolder(dir: string): { taken: TakenPaths; earlier: ListedFile[] } {
  if (isZip(dir) || !existsSync(dir)) return { taken: {}, earlier: [] };
  const listed = new Map(readManifest(dir).map((file) => [file.path.replace(/^'(?=[=+@])/, ''), file]));
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll(sep, '/'));
  return {
    taken: Object.fromEntries(paths.map((path) => [path.toLowerCase(), listed.get(path)?.id ?? ''])),
    earlier: paths.flatMap((path) => {
      const file = listed.get(path);
      return file ? { ...file, path } : [];
    }),
  };
}

export function checkFolder(path: string): void {
  checkWritable(isZip(path) ? path : join(path, MANIFEST));
  if (!isZip(path)) readManifest(path);
}

/** To a ZIP if the path ends so, and otherwise into a folder. Gives the number of entries. */
export async function writeEntries(path: string, entries: AsyncIterable<Entry>): Promise<number> {
  let count = 0;
  async function* counting(): AsyncGenerator<Entry> {
    for await (const entry of entries) {
      count++;
      yield entry;
    }
  }
  if (isZip(path)) {
    await writeWhole(path, writeZip(counting()));
    return count;
  }
  for await (const entry of counting()) {
    const target = join(path, entry.path);
    mkdirSync(dirname(target), { recursive: true });
    await writeWhole(target, entry.content);
  }
  return count;
}
