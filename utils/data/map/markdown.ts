import { hash } from '../../core/hash';
import { counted } from '../../core/words';
import type { PageText } from '../../model/reading/page-links';
import { db } from '../store/db';
import { allTasks } from '../store/runs';
import { factsOf } from './facts';
import { distinctPath, fileText, pathOf } from './markdown-file';

export interface MarkdownFile {
  url: string;
  path: string;
  text: string;
  /** What its text lacks. */
  gap?: 'login' | 'empty' | 'unopened';
}

const MIN_PAGES_TO_COMPARE = 5;
const FRAME_SHARE = 0.9;
const MAX_NAMED = 5;

async function pageOf(runId: number, key: string): Promise<(PageText & { url: string; title: string }) | undefined> {
  const facts = factsOf(await db.pages.get([runId, key, 0]));
  return facts?.text && { ...facts.text, url: facts.url, title: facts.title ?? '' };
}

/** Without the first and last blocks that are the site's frame. A page that is all frame is left as it is. */
function withoutFrame(markdown: string, isFrame: (block: string) => boolean): string {
  const blocks = markdown.split('\n\n');
  const isOwn = (block: string): boolean => block.includes('```') || !isFrame(block);
  return blocks.some(isOwn)
    ? blocks.slice(blocks.findIndex(isOwn), blocks.findLastIndex(isOwn) + 1).join('\n\n')
    : markdown;
}

/** A file for each page of a map. Where pages do not mark their content, what nearly all of them repeat is left out. */
export async function* markdownFiles(runId: number): AsyncGenerator<MarkdownFile> {
  const pages: { key: string; url: string }[] = [];
  const repeats = new Map<string, number>();
  let unmarked = 0;
  for await (const tasks of allTasks(runId)) {
    for (const { key } of tasks) {
      const page = await pageOf(runId, key);
      if (page) pages.push({ key, url: page.url });
      if (!page || page.isMarked) continue;
      unmarked++;
      for (const id of new Set(page.markdown.split('\n\n').map(hash))) repeats.set(id, (repeats.get(id) ?? 0) + 1);
    }
  }
  const least = Math.max(MIN_PAGES_TO_COMPARE, unmarked * FRAME_SHARE);
  const isFrame = (block: string): boolean => (repeats.get(hash(block)) ?? 0) >= least;
  const taken = new Set<string>();
  // Sorted, so that names do not depend on the order in which the pages came.
  for (const { key, url } of pages.sort((a, b) => (a.url < b.url ? -1 : 1))) {
    const { title, markdown, isMarked, hasUnopened, needsLogin } = (await pageOf(runId, key))!;
    const path = taken.has(pathOf(url).toLowerCase()) ? distinctPath(pathOf(url), key) : pathOf(url);
    taken.add(path.toLowerCase());
    const text = fileText(url, title, isMarked ? markdown : withoutFrame(markdown, isFrame));
    const gap = !markdown ? 'empty' : hasUnopened ? 'unopened' : undefined;
    yield { url, path, text, gap: needsLogin ? 'login' : gap };
  }
}

/** A sentence that counts some things and names the first of them, if there are any. */
export const noteOn = (names: string[], noun: string, what: string): string[] =>
  names.length
    ? [
        `${counted(names.length, noun)} ${what}: ${names.slice(0, MAX_NAMED).join(', ')}${names.length > MAX_NAMED ? ', …' : ''}`,
      ]
    : [];

export type Gap = Pick<MarkdownFile, 'url' | 'gap'>;

export function gapNotes(gaps: Gap[]): string[] {
  const urlsWith = (kind: Gap['gap']): string[] => gaps.flatMap(({ url, gap }) => (gap === kind ? url : []));
  return [
    ...noteOn(
      urlsWith('login'),
      'page',
      'only asked for a login. If there should be more, log in and map the site again',
    ),
    ...noteOn(urlsWith('empty'), 'page', 'had no main text, and got only a title'),
    ...noteOn(urlsWith('unopened'), 'page', 'had tabs or sections that load only when opened, whose text is missing'),
  ];
}
