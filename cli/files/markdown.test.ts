import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { MarkdownFile } from '../../utils/data/map/markdown';
import { fileText, pathOf } from '../../utils/data/map/markdown-file';
import { writeMarkdown } from './markdown';

async function* pages(names: string[], markdown: string): AsyncGenerator<MarkdownFile> {
  for (const url of names.map((name) => `https://a.test/${name}`))
    yield { url, path: pathOf(url), text: fileText(url, 'A "title"', markdown), gap: markdown ? undefined : 'empty' };
}

test('names follow the paths, and stay inside the folder', () => {
  const paths = ['', 'a/b.html', 'a/', '#/help', '..%2F..%2Fx', 'a.md/con'].map((path) =>
    pathOf(`https://a.test/${path}`),
  );
  expect(paths).toEqual(['index.md', 'a/b.md', 'a/index.md', 'help.md', 'x.md', 'a-md/con_.md']);
  expect(pathOf('https://a.test/a?p=1')).not.toBe(pathOf('https://a.test/a?p=2'));
});

test('a later export replaces only its own unchanged files, and tells of the rest', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'gleaner-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const read = (name: string): string => readFileSync(join(dir, name), 'utf8');
  writeFileSync(join(dir, 'mine.md'), 'Mine');
  const first = await writeMarkdown(dir, pages(['a', 'edited', 'gone', 'mine'], ''));
  expect(first.notes[0]).toContain('4 pages had no main text');
  appendFileSync(join(dir, 'edited.md'), 'Edit');
  await writeMarkdown(dir, pages(['a', 'edited', 'mine'], 'Old'));
  const { notes } = await writeMarkdown(dir, pages(['a', 'edited', 'mine'], 'New'));
  expect([read('a.md').slice(-4), read('edited.md').slice(-4), read('mine.md')]).toEqual(['New\n', 'Edit', 'Mine']);
  expect(readdirSync(dir)).toHaveLength(6);
  expect(notes).toEqual([expect.stringContaining('2 files stayed'), expect.stringContaining('gone.md')]);
});
