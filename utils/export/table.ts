import type { Column } from '../store/columns';
import type { Row } from '../store/rows';
import type { Value } from '../store/types';

/** Rows in site order, a batch at a time. Exports read nothing else, so they run wherever a table can be had. */
export interface Table {
  name: string;
  columns: Column[];
  batches(): AsyncIterable<Row[]>;
}

export type Chunk = string | Uint8Array;

export const rowObject = (columns: Column[], row: Row): Record<string, Value> =>
  Object.fromEntries(columns.map(({ name }, i) => [name, row[i] ?? null]));

/** A value as one cell. */
export function cellText(value: Value): string {
  if (value === null) return '';
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return value.join(' | ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
