import { lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gapNotes, noteOn, type Gap, type MarkdownFile } from '../../utils/data/map/markdown';
import { addressOfUnchanged, distinctPath } from '../../utils/data/map/markdown-file';
import type { Entry } from '../../utils/model/table/table';
import { isZip, writeEntries } from './folder';
import { checkWritable, writeWhole } from './write';

export interface SavedMarkdown {
  files: number;
  /** Pages that lack text, and files in the folder that were left as they are. */
  notes: string[];
}

export const NO_MARKDOWN =
  'Markdown needs a map that keeps it: "map": { "markdown": true }, or gleaner map --markdown DIR.';

export const checkMarkdownFolder = (path: string): void => checkWritable(isZip(path) ? path : join(path, '.gleaner'));

const statOf = (path: string): ReturnType<typeof lstatSync> => lstatSync(path, { throwIfNoEntry: false });
const pageIn = (path: string): string | undefined =>
  statOf(path)?.isFile() ? addressOfUnchanged(readFileSync(path, 'utf8')) : undefined;

/** Replaces only the unchanged file of the same page, and deletes nothing. */
async function writeFolder(dir: string, files: AsyncIterable<MarkdownFile>): Promise<string[]> {
  const written = new Set<string>();
  const origins = new Set<string>();
  const spared: string[] = [];
  for await (const { url, path, text } of files) {
    let target = join(dir, path);
    mkdirSync(dirname(target), { recursive: true });
    for (let tries = 0; statOf(target) && pageIn(target) !== url; tries++) {
      spared.push(target);
      target = join(dir, distinctPath(path, `${url} ${tries}`));
    }
    if (!statOf(target) || readFileSync(target, 'utf8') !== text) await writeWhole(target, [text]);
    written.add(target);
    origins.add(new URL(url).origin);
  }
  const all = written.size ? readdirSync(dir, { recursive: true, encoding: 'utf8' }) : [];
  const stale = all
    .map((path) => join(dir, path))
    .filter((path) => {
      const url = path.endsWith('.md') && !written.has(path) && pageIn(path);
      return url && origins.has(new URL(url).origin);
    });
  return [
    ...noteOn(spared, 'file', "stayed, being edited or not the page's own, and the page was saved beside each"),
    ...noteOn(stale, 'file', 'of an earlier export stayed, though this run did not write them'),
  ];
}

/** To a ZIP if the path ends so, and otherwise into a folder. */
export async function writeMarkdown(path: string, files: AsyncIterable<MarkdownFile>): Promise<SavedMarkdown> {
  const gaps: Gap[] = [];
  let count = 0;
  async function* noted(): AsyncGenerator<MarkdownFile & Entry> {
    for await (const file of files) {
      count++;
      if (file.gap) gaps.push({ url: file.url, gap: file.gap });
      yield { ...file, content: [file.text] };
    }
  }
  const notes = isZip(path) ? await writeEntries(path, noted()).then(() => []) : await writeFolder(path, noted());
  return { files: count, notes: [...gapNotes(gaps), ...notes] };
}
