import { InputError } from '../../../core/errors';

interface Span {
  start: number;
  end: number;
}

const OPENING = /\{\s*["“](?:_id|_rev|id|startUrl|selectors|websiteStateSetup)["”]\s*:/g;
const STRING_OR_BRACE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[{}]/g;
const MAX_LINES_NAMED = 5;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** Whether the text holds a sitemap or a part of one, and no recipe. */
export const mentionsSitemap = (text: string): boolean => text.includes('parentSelectors') && !/"pages"\s*:/.test(text);

/** Where the object that opens at `start` ends, if it does. */
function endOfObject(text: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(STRING_OR_BRACE)) {
    if (token === '{') depth++;
    if (token === '}' && --depth === 0) return start + index + 1;
  }
  return undefined;
}

function sitemapsIn(text: string): Span[] {
  const found = new Map<string, Span>();
  let end = 0;
  for (const { index: start } of text.matchAll(OPENING)) {
    if (start < end) continue;
    const closed = endOfObject(text, start);
    if (closed === undefined)
      throw new InputError(`line ${lineAt(text, start)}: the sitemap that starts here is cut off, or lacks a " or a }`);
    end = closed;
    const json = text.slice(start, end);
    const isSitemap = /["“](?:startUrl|selectors)["”]\s*:/.test(json);
    if (isSitemap && !found.has(json)) found.set(json, { start, end });
  }
  return [...found.values()];
}

/** The one sitemap among other text. What stands before it is blanked, so that messages give the file's own lines. */
export function pastedSitemap(source: string): { json: string; line: number } {
  // Markdown editors put a backslash before the underscore of "_id" and "_root".
  const text = source.replaceAll('"\\_', '"_');
  const found = sitemapsIn(text);
  const [only, another] = found;
  if (!only)
    throw new InputError(
      'the file holds only part of a Web Scraper sitemap, or one whose quotes were changed; export it again',
    );
  if (another) {
    const lines = found.slice(0, MAX_LINES_NAMED).map(({ start }) => lineAt(text, start));
    const more = found.length > lines.length ? ', …' : '';
    throw new InputError(
      `the file holds ${found.length} sitemaps (lines ${lines.join(', ')}${more}); save each in a file of its own`,
    );
  }
  const before = text.slice(0, only.start).replace(/[^\r\n]/g, ' ');
  return { json: before + text.slice(only.start, only.end), line: lineAt(text, only.start) };
}
