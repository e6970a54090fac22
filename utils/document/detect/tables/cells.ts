// A data table as a grid of texts under the site's own headers.
import { freeName } from '../../../core/words';
import { iconLabelIn } from '../../dom/icons';
import { textOf } from '../../dom/text';
import { choicesIn } from '../../dom/ticks';
import { drawnNodes, isElement } from '../../dom/tree';
import { takesNoRoom } from '../../dom/visibility';
import { headerNameOf } from '../fields/header-text';
import { layoutOf } from '../fields/table-layout';
import { withoutSecondParts } from '../shared/aria-grid';
import { isHeaderRow, tableOf } from '../shared/table-rows';
import type { DataTable } from './find';
import { asName, withoutFootnotes } from './marks';

export interface Grid {
  headers: string[];
  /** An empty text is an empty cell. */
  rows: string[][];
}

/** The nodes of a cell that are in none of these tables. */
function nodesOutside(element: Element, tables: Element[]): Node[] {
  return drawnNodes(element).flatMap((node) => {
    if (!isElement(node)) return [node];
    if (takesNoRoom(node) || tables.includes(node)) return [element.ownerDocument.createTextNode(' ')];
    return tables.some((table) => node.contains(table)) ? nodesOutside(node, tables) : [node];
  });
}

/** A table in a cell is read as a table of its own. */
function valueOf(cell: Element, nested: Element[]): string {
  const inside = nested.filter((table) => cell.contains(table));
  if (inside.length) return textOf(nodesOutside(cell, inside));
  return (choicesIn(cell) ?? withoutFootnotes(textOf(cell), cell)) || (iconLabelIn(cell)?.value ?? '');
}

/** A column's headers from the top down, as one name. */
const stackedNames = (lines: Element[][]): string[] =>
  Array.from({ length: Math.max(0, ...lines.map((line) => line.length)) }, (_, x) =>
    [...new Set(lines.map((line) => line[x]))]
      .flatMap((cell) => (cell && asName(headerNameOf(cell), cell)) || [])
      .join(' '),
  );

export function gridOfTable({ element, head, body }: DataTable, all: DataTable[]): Grid {
  const rows = withoutSecondParts(body.map((row) => [row])).map(([row]) => row);
  const { headerLines, lineOf, folded } = layoutOf(element, rows, stackedNames, false);
  // Headers that stay in view may stand in a table of their own.
  const detached = headerLines.filter((line) => line.some((cell) => !element.contains(cell)));
  const ownLines = head.some((row) => tableOf(row) !== element) ? headerLines : head.map(lineOf);
  const heads = detached.length ? detached : ownLines;
  const names = stackedNames(heads);
  const nested = all.flatMap((other) =>
    other.element !== element && element.contains(other.element) ? other.element : [],
  );
  const headerTexts = new Set(heads.map((line) => line.map((cell) => textOf(cell)).join('\n')));
  const textsOf = (row: Element): string[] => {
    const line = lineOf(row);
    const isRepeatedHeader = headerTexts.has(line.map((cell) => textOf(cell)).join('\n'));
    if (isRepeatedHeader && (isHeaderRow(row) || line.length > 1)) return [];
    // A cell across the whole row is a heading or a note, and no value of each column.
    const cells = new Set(line).size === 1 ? line.slice(0, 1) : line;
    return Array.from(cells, (cell: Element | undefined, x) =>
      cell && (folded.has(x) || !takesNoRoom(cell)) ? valueOf(cell, nested) : '',
    );
  };
  const texts = rows.map(textsOf).filter((line) => line.some(Boolean));
  const width = texts.reduce((most, line) => Math.max(most, line.length), names.length);
  const isNamed = (x: number): boolean => Boolean(names[x]) && heads.some((line) => line[x] && !takesNoRoom(line[x]));
  const places = [...Array(width).keys()].filter((x) => isNamed(x) || texts.some((line) => line[x]));
  const headers: string[] = [];
  for (const [i, x] of places.entries()) {
    const isTaken = (name: string): boolean => headers.includes(name) || (name !== names[x] && names.includes(name));
    headers.push(freeName(names[x] || `Column ${i + 1}`, isTaken));
  }
  return { headers, rows: texts.map((line) => places.map((x) => line[x] ?? '')) };
}
