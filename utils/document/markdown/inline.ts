// Text within a block, as Markdown. Nothing that a page says may become markup.
import { withoutForgeryTokens } from '../../model/harm/tokens';
import { linkTarget, pictureSource } from '../dom/address';
import { isBlock } from '../dom/text';
import { isElement, isText } from '../dom/tree';
import { codeSpan } from './code';

const CODE = 'code, kbd, samp, tt, pre';
const MARKS: Record<string, string> = { b: '**', strong: '**', i: '*', em: '*', del: '~~', s: '~~' };
// Stands between two code spans that touch, whose backticks would otherwise read as one run.
const CODE_END = '\0';

const spaced = (text: string): string => text.replace(/[ \t\r\n\f]+/g, ' ');
const escaped = (text: string): string =>
  spaced(text).replace(/[\\`*[\]<~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

const destination = (url: string | null): string | undefined =>
  url && /^(?:https?|ftp|mailto|tel):/i.test(url)
    ? withoutForgeryTokens(url).replace(
        /[ \t\r\n()<>\\`|"]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, '0')}`,
      )
    : undefined;

/** Marks must touch their text, so spaces go outside them. */
function around(text: string, mark: (core: string) => string): string {
  const core = text.trim();
  return core ? text.replace(core, () => mark(core)) : text;
}

/** Between a letter and a sign, Markdown takes an emphasis mark for text. */
function canEmphasise({ previousSibling, nextSibling }: Element, text: string): boolean {
  const clashes = (outer = '', inner = ''): boolean => /[\p{L}\p{N}]/u.test(outer) && /[^\p{L}\p{N}\s]/u.test(inner);
  return (
    !clashes(previousSibling?.textContent?.at(-1), text[0]) && !clashes(nextSibling?.textContent?.[0], text.at(-1))
  );
}

function inlineOf(node: Node, within: string[]): string {
  if (isText(node)) return escaped(node.data);
  if (!isElement(node)) return '';
  const name = node.localName;
  if (name === 'br') return '\n';
  if (name === 'img') {
    const [source, alt] = [destination(pictureSource(node)), escaped(node.getAttribute('alt') ?? '')];
    return source ? `![${alt}](${source})` : alt;
  }
  const edge = isBlock(node) || name === 'td' || name === 'th' ? ' ' : '';
  if (node.matches(CODE) && !node.querySelector('a[href], br'))
    return edge + around(spaced(node.textContent), (code) => codeSpan(code) + CODE_END) + edge;
  const mark = name === 'a' ? name : (MARKS[name] ?? '');
  const text = joined([...node.childNodes], [...within, mark]);
  if (name === 'sup' && !node.querySelector('a')) return around(text, (core) => `^${core}`);
  if (!mark || within.includes(mark)) return edge + text + edge;
  if (name !== 'a' && !canEmphasise(node, text)) return text;
  if (name !== 'a') return around(text, (core) => mark + core + mark);
  const target = destination(linkTarget(node));
  return target ? around(text, (core) => `[${core}](${target})`) : text;
}

function joined(nodes: Node[], within: string[]): string {
  const parts = nodes.map((node) => inlineOf(node, within)).filter(Boolean);
  // An exclamation mark before a link would make it a picture.
  return parts.map((part, i) => (parts[i + 1]?.startsWith('[') ? part.replace(/!$/, '\\!') : part)).join('');
}

/** The lines of a run of text. `within` holds the marks that are already around it. */
export const linesOf = (nodes: Node[], within: string[] = []): string[] =>
  joined(nodes, within)
    .replace(/\0(`?)/g, (_, tick: string) => tick && ' `')
    .split('\n')
    .map((line) => spaced(line).trim())
    .filter(Boolean);

export const paragraphOf = (nodes: Node[]): string =>
  linesOf(nodes)
    .map((line) => line.replace(/^(?:[#>+=|:-])/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2'))
    .join('\\\n');
