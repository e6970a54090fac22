import { InputError } from '../../../core/errors';
import type { Column, Row } from '../../../model/table/columns';
import type { ShownColumn } from '../../../model/table/layout';
import { cellText, Mark, markOf, type ExportOptions, type TableHead } from '../../../model/table/table';

const LONG_TEXT: Column['type'][] = ['multiline', 'article', 'markdown', 'html'];

/** The columns that make a book, as indexes into a row. */
export interface BookPlan {
  headings: number[];
  /** -1 where there is no text. */
  body: number;
}

export interface Heading {
  /** From 0. */
  depth: number;
  title: string;
}

/** The headings that begin at one row, and its text. */
export interface Section {
  headings: Heading[];
  body: string;
  bodyType?: Column['type'];
}

export const hasLongText = ({ columns }: TableHead): boolean => columns.some(({ type }) => LONG_TEXT.includes(type));

export function placeOf({ columns }: TableHead, name: string): number {
  const index = columns.findIndex((column) => column.name === name);
  if (index >= 0) return index;
  throw new InputError(`There is no column "${name}". There are: ${columns.map((one) => one.name).join(', ')}.`);
}

/** The columns' indexes in the order in which they were read, outer levels first, wherever the user has moved them. */
const asRead = (columns: ShownColumn[]): number[] =>
  [...columns.keys()].sort((a, b) => (columns[a]?.place ?? a) - (columns[b]?.place ?? b));

/** The innermost long-text column. Where the recipe names none, the innermost level's longest text stands in. */
function bodyOf({ columns }: TableHead, sample: Row[]): number {
  const length = (i: number): number => sample.reduce((sum, row) => sum + cellText(row[i]).length, 0);
  const ofType = (types: string[]): number[] =>
    asRead(columns).filter((i) => columns[i]!.level >= 0 && types.includes(columns[i]!.type));
  const long = ofType(LONG_TEXT);
  const texts = ofType(['text']);
  const candidates = long.length ? long : texts.slice(1);
  const innermostLevel = columns[candidates.at(-1) ?? -1]?.level;
  const innermost = candidates.filter((i) => columns[i]?.level === innermostLevel);
  return innermost.sort((a, b) => length(b) - length(a))[0] ?? -1;
}

/** Each level's first text column is a heading, unless the user chooses otherwise. */
export function planBook(table: TableHead, sample: Row[], options: ExportOptions = {}): BookPlan {
  const body = options.body === undefined ? bodyOf(table, sample) : placeOf(table, options.body);
  if (options.headings) return { headings: options.headings.map((name) => placeOf(table, name)), body };
  const levels = new Set(
    asRead(table.columns)
      .map((i) => table.columns[i]!.level)
      .filter((level) => level >= 0),
  );
  const firstText = (level: number): number =>
    table.columns.findIndex((column, i) => column.level === level && column.type === 'text' && i !== body);
  return { headings: [...levels].map(firstText).filter((i) => i >= 0), body };
}

/** Turns marked rows into sections, one after the other. */
export function sectionReader(table: TableHead, { headings, body }: BookPlan): (row: Row) => Section {
  const isFresh = (row: Row, index: number): boolean => markOf(table, row, table.columns[index]!.level) === Mark.new;
  let titlesBefore: string[] = [];
  return (row) => {
    const titles = headings.map((index) => cellText(row[index]).replace(/\s+/g, ' ').trim());
    // A column that the user chose may group the rows of one list, as a volume does its chapters.
    const groups = (depth: number): boolean =>
      table.columns[headings[depth]!]!.level === table.columns[headings[depth + 1] ?? -1]?.level;
    const begins = (depth: number): boolean =>
      titles[depth] !== titlesBefore[depth] || (isFresh(row, headings[depth]!) && !groups(depth));
    const from = titles.findIndex((_, depth) => begins(depth));
    titlesBefore = titles;
    // A chapter's page often repeats the title under which it was listed.
    const begun = titles.flatMap((title, depth) =>
      from >= 0 && depth >= from && title && (title !== titles[depth - 1] || depth === from) ? { depth, title } : [],
    );
    const text = body >= 0 && (from >= 0 || isFresh(row, body)) ? [row[body]].flat().map(cellText).join('\n') : '';
    return { headings: begun, body: text, bodyType: table.columns[body]?.type };
  };
}
