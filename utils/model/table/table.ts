import type { Content } from '../../core/streams';
import type { TableLevel } from '../recipe/levels';
import type { Value } from '../run/types';
import type { Column, Row } from './columns';

/** What a table is, without its rows. */
export interface TableHead {
  name: string;
  columns: Column[];
  /** Parents first. Absent where the rows are not joined from levels. */
  levels?: TableLevel[];
  isMap?: boolean;
}

/** Rows in site order, a batch at a time. Exports read nothing else, so they run wherever a table can be had. */
export interface Table extends TableHead {
  /** With `marked`, each row has one more value: a `Mark` for each level, as text. */
  batches(marked?: boolean): AsyncIterable<Row[]>;
}

/** Two parents may have equal values, so values alone cannot tell where one ends. */
export const Mark = { absent: '0', same: '1', new: '2' } as const;

export const markOf = ({ columns }: TableHead, row: Row, level: number): string =>
  (row[columns.length] as string | undefined)?.[level] ?? Mark.new;

/** A file in a folder or a ZIP. Its content has to be read before the next entry is asked for. */
export interface Entry {
  path: string;
  content: Content;
  /** Compressing it would gain nothing. */
  isPacked?: boolean;
  /** Held in memory, so that a ZIP can store it as it is, with its size in front. */
  isStored?: boolean;
}

export interface ExportOptions {
  /** For CSV. */
  separator?: string;
  /** For CSV and TSV: the decimal mark of numbers. The default is `point`. */
  decimal?: 'point' | 'comma';
  /** For CSV and TSV: false leaves out the `'` before a text that a spreadsheet would run as a formula. */
  formulaGuard?: boolean;
  /** Detected prices and numbers as numbers, and dates as ISO dates. */
  typed?: boolean;
  /** For JSON and JSON Lines: each record holds those that it led to. */
  nested?: boolean;
  /** For books: the columns that are headings, outermost first, and the one that is the text. */
  headings?: string[];
  body?: string;
  /** For books: a file for each outermost heading, or for each innermost. */
  split?: 'book' | 'chapter';
  /** Called with a note when the format cannot hold something unchanged. */
  onNote?: (note: string) => void;
}

export const rowObject = (columns: Column[], row: Row): Record<string, Value> =>
  Object.fromEntries(columns.map(({ name }, i) => [name, row[i] ?? null]));

/** A value as one cell. */
export function cellText(value: Value | undefined): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object' || item === null))
    return value.join(' | ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export async function countRows(table: Pick<Table, 'batches'>): Promise<number> {
  let count = 0;
  for await (const rows of table.batches()) count += rows.length;
  return count;
}

/** The table with only these columns. */
export function withColumns(table: Table, names: string[]): Table {
  const kept = names.map((name) => table.columns.findIndex((column) => column.name === name));
  return {
    ...table,
    columns: kept.map((i) => table.columns[i]!),
    async *batches(marked) {
      const indexes = marked ? [...kept, table.columns.length] : kept;
      for await (const rows of table.batches(marked)) yield rows.map((row) => indexes.map((i) => row[i] ?? null));
    },
  };
}
