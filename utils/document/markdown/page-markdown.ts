import type { PageText } from '../../model/reading/page-links';
import { asksToLogIn, detectWall } from '../detect/page/wall';
import { gridOf } from '../detect/shared/table-rows';
import { isBlock } from '../dom/text';
import { isElement } from '../dom/tree';
import { fenced } from './code';
import { linesOf, paragraphOf } from './inline';
import { mainTextOf } from './main-text';

const HEADINGS = 'h1, h2, h3, h4, h5, h6';
const BLOCKS = `${HEADINGS}, p, div, pre, ul, ol, dl, table, blockquote, details, summary, section`;
const TITLES = 'dt:not(:has(pre, ul, table)), summary, caption, button, .admonition-title, .rubric';
const NOTES = `blockquote, .admonition, .theme-admonition, .markdown-alert, .callout, [role=note],
  div:is(.note, .tip, .warning, .caution, .important)`;
// A page that says more has a text of its own beside its sign-in form.
const MAX_BESIDE_SIGN_IN = 400;

const oneLine = (element: Element, within?: string[]): string => linesOf([...element.childNodes], within).join(' ');

function blocksIn(parent: Element): string[] {
  const blocks: string[][] = [];
  let run: Node[] = [];
  for (const node of parent.childNodes) {
    const isOwnBlock = isElement(node) && (isBlock(node) || node.matches('td, th') || node.querySelector(BLOCKS));
    if (isOwnBlock) {
      blocks.push([paragraphOf(run)], blocksOf(node));
      run = [];
    } else run.push(node);
  }
  return [...blocks.flat(), paragraphOf(run)].filter(Boolean);
}

const indented = (text: string, first: string, rest: string): string =>
  text
    .split('\n')
    .map((line, i) => (i ? (line ? rest : rest.trimEnd()) : first) + line)
    .join('\n');

function listOf(list: Element): string {
  let number = Math.max(0, parseInt(list.getAttribute('start') ?? '1') || 0);
  const items = [...list.childNodes].flatMap((item) => {
    const text = isElement(item) ? blocksOf(item).join('\n\n') : paragraphOf([item]);
    if (!text) return [];
    // A list that stands directly in a list belongs to the item before it.
    if (isElement(item) && item.matches('ul, ol')) return indented(text, '   ', '   ');
    const marker = list.localName === 'ol' ? `${number++}. ` : '- ';
    return indented(text, marker, ' '.repeat(marker.length));
  });
  return items.join('\n');
}

/** Highlighters set code beside its line numbers, and under its file's name. */
function holdsOnlyCode(table: Element): boolean {
  const [cell, another] = table.querySelectorAll('td');
  return !another && cell !== undefined && cell.querySelector('pre')?.textContent.trim() === cell.textContent.trim();
}

/** A merged cell is repeated in each place that it covers. Blocks of code, which no cell can hold, follow the table. */
function tableOf(table: HTMLTableElement): string[] {
  const rows = [...table.rows];
  const hasHeader = Boolean(
    rows[0] && (table.tHead?.rows.length || [...rows[0].cells].every((cell) => cell.matches('th'))),
  );
  const isLayout =
    table.matches('[role=presentation]') ||
    holdsOnlyCode(table) ||
    (!hasHeader && table.querySelector(`table, pre, ${rows.length < 2 ? 'ul, ol, p + p, ' : ''}${HEADINGS}`));
  if (isLayout || !table.textContent.trim()) return blocksIn(table);
  const textOf = (cell?: Element): string => (cell ? oneLine(cell).replaceAll('|', '\\|') : '');
  const cells = [...gridOf(rows).values()].map((line) => Array.from(line, textOf));
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  // Markdown has one header row, so each column's headers are joined.
  const headers = cells.splice(0, hasHeader ? table.tHead?.rows.length || 1 : 0);
  cells.unshift(Array.from({ length: width }, (_, i) => [...new Set(headers.map((row) => row[i]))].join(' ').trim()));
  cells.splice(1, 0, Array<string>(width).fill('---'));
  const lines = cells.map((row) => `| ${Array.from({ length: width }, (_, i) => row[i] ?? '').join(' | ')} |`);
  const code = [...table.querySelectorAll('pre')].filter((pre) => pre.textContent.trim().includes('\n'));
  return [...(table.caption ? blocksOf(table.caption) : []), width ? lines.join('\n') : '', ...code.map(fenced)];
}

function blocksOf(element: Element): string[] {
  const name = element.localName;
  if (name === 'pre') return [fenced(element)];
  if (name === 'ul' || name === 'ol') return [listOf(element)];
  if (name === 'table') return tableOf(element as HTMLTableElement);
  if (name === 'hr') return ['***'];
  if (name === 'a' && !element.querySelector('pre, table')) return [paragraphOf([element])];
  if (element.matches(`${HEADINGS}, ${TITLES}`)) {
    const title = oneLine(element, name === 'dt' ? ['**', '*'] : ['**']);
    return [title && (element.matches(HEADINGS) ? `${'#'.repeat(Number(name[1]))} ${title}` : `**${title}**`)];
  }
  const blocks = blocksIn(element);
  if (!blocks.length) return [];
  if (element.matches(NOTES)) return [indented(blocks.join('\n\n'), '> ', '> ')];
  return blocks;
}

/** The main text of one parsed page. The document is used up by this. */
export function pageMarkdown(doc: Document): PageText {
  const [isNotice, hasSignIn] = [asksToLogIn(doc), detectWall(doc) === 'sign-in'];
  const { root, isMarked } = mainTextOf(doc);
  const unopened = [...root.querySelectorAll('summary[data-unopened]')].some((title) => title.textContent);
  const markdown = blocksIn(root).join('\n\n');
  const needsLogin = isNotice || (hasSignIn && markdown.length <= MAX_BESIDE_SIGN_IN);
  return {
    markdown,
    isMarked,
    ...(unopened && { hasUnopened: true }),
    ...(needsLogin && { needsLogin }),
  };
}
