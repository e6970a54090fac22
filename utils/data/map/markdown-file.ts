// The name and the text of a page's Markdown file.
import { hash } from '../../core/hash';
import { safeName } from '../encode/file-name';

const MAX_FOLDERS = 8;
const HEAD = /^---\nurl: "(.*)"\ntitle: .*\n(checksum: "(.*)"\n)---\n/;

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** A path that no other address gets. */
export const distinctPath = (path: string, url: string): string => path.replace(/\.md$/, `-${safeName(hash(url))}.md`);

export function pathOf(url: string): string {
  const { pathname, search, hash: route } = new URL(url);
  const parts = `${pathname}${route.replace(/^#!?/, '/')}`.split(/\/+/).slice(1).map(decoded);
  const name = safeName(parts.pop()!.replace(/\.(?:x?html?|php|aspx?|jsp|md)$/i, ''), 'index');
  // A folder must not take a file's name.
  const folders = parts.slice(0, MAX_FOLDERS).map((part) => safeName(part, '_').replace(/\.md$/i, '-md'));
  const path = [...folders, `${name}.md`].join('/');
  return search ? distinctPath(path, url) : path;
}

const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[<[]/g, (sign) => (sign === '<' ? '\\u003c' : '\\u005b'));

export function fileText(url: string, title: string, markdown: string): string {
  const [head, body] = [`---\nurl: ${quoted(url)}\ntitle: ${quoted(title)}\n`, `---\n\n${markdown}\n`.toWellFormed()];
  return `${head}checksum: "${hash(head + body)}"\n${body}`;
}

/** The address of a file's page, if Gleaner wrote the file and nobody has changed it since. */
export function addressOfUnchanged(text: string): string | undefined {
  const [, url, line = '', checksum] = HEAD.exec(text) ?? [];
  return url && hash(text.replace(line, '')) === checksum ? (JSON.parse(`"${url}"`) as string) : undefined;
}
