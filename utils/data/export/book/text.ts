import { markdownText, paragraphsOf } from './prose';
import { levelled, type Volume } from './volume';

const DEEPEST_HEADING = 6;

const blocks = (texts: string[]): string => texts.map((text) => `${text}\n\n`).join('');

export async function* writeText({ contents, sections }: Volume): AsyncGenerator<string> {
  // A bullet keeps readers that look for chapter titles from taking these lines for chapters.
  const lines = levelled(contents).map(({ depth, title }) => `${'  '.repeat(depth)}• ${title}\n`);
  if (lines.length > 1) yield `Contents\n\n${lines.join('')}\n`;
  for await (const section of sections) {
    const text = blocks([...section.headings.map(({ title }) => title), ...paragraphsOf(section)]);
    yield lines.length > 1 && section.headings.length ? `\n${text}` : text;
  }
}

/** The anchors that Markdown viewers give headings. */
function anchorsFor(titles: string[]): string[] {
  const uses = new Map<string, number>();
  return titles.map((title) => {
    const anchor = title
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const used = uses.get(anchor) ?? 0;
    uses.set(anchor, used + 1);
    return used ? `${anchor}-${used}` : anchor;
  });
}

export async function* writeMarkdown({ contents, sections }: Volume): AsyncGenerator<string> {
  const headings = levelled(contents);
  const anchors = anchorsFor(headings.map(({ title }) => title));
  const lines = headings.map(
    ({ depth, title }, i) => `${'  '.repeat(depth)}- [${markdownText(title)}](#${anchors[i]})\n`,
  );
  if (lines.length > 1) yield `**Contents**\n\n${lines.join('')}\n`;
  let next = 0;
  for await (const section of sections) {
    const hashes = (): string => '#'.repeat(Math.min(DEEPEST_HEADING, (headings[next++]?.depth ?? 0) + 1));
    const titles = section.headings.map(({ title }) => `${hashes()} ${markdownText(title)}`);
    const isMarkdown = section.bodyType === 'markdown' && section.body;
    yield blocks([...titles, ...(isMarkdown ? [section.body] : paragraphsOf(section).map(markdownText))]);
  }
}
