// The rows of a run that read every table, as one table for each.
import { freeName } from '../../core/words';
import { layoutsNamed } from '../reading/tables';
import type { Value } from '../run/types';
import type { Column, Row } from './columns';
import { cellText, type Table } from './table';

export interface OwnTable {
  name: string;
  /** The places of its columns among those of the whole, in its own order. */
  places: number[];
  /** Each row's values by those places. Most are empty, so only the others are held. */
  rows: Map<number, Value>[];
}

const placeOfNames = (columns: Column[]): number => columns.findIndex(({ tableLayouts }) => tableLayouts);

export const holdsTables = (columns: Column[]): boolean => placeOfNames(columns) >= 0;

/** Gathers rows by their table. Tables of several pages are one if they have one name and the same columns. */
export class TableSplitter {
  private readonly tables = new Map<string, OwnTable>();
  private readonly names = new Set<string>();
  private readonly nameAt: number;
  private readonly urlAt: number;
  private readonly cellPlaces: Map<string, number>;
  private open?: { name: string; url: Value | undefined; rows: OwnTable['rows'] };

  constructor(private readonly columns: Column[]) {
    this.nameAt = placeOfNames(columns);
    this.urlAt = columns.findIndex(({ key }) => key === '_url');
    const level = columns[this.nameAt]?.level;
    this.cellPlaces = new Map(
      columns.flatMap((one, i) => (one.tableKey && one.level === level ? [[one.tableKey, i]] : [])),
    );
  }

  add(rows: Row[]): this {
    for (const row of rows) {
      const [name, url] = [cellText(row[this.nameAt]), row[this.urlAt]];
      if (this.open?.name !== name || this.open.url !== url) this.close();
      const values = new Map<number, Value>();
      row.forEach((value, i) => value !== null && values.set(i, value));
      (this.open ??= { name, url, rows: [] }).rows.push(values);
    }
    return this;
  }

  finish(): OwnTable[] {
    this.close();
    return [...this.tables.values()];
  }

  private close(): void {
    if (!this.open) return;
    const { name, rows } = this.open;
    const { columns, cellPlaces, nameAt, names } = this;
    this.open = undefined;
    const cells = new Set(cellPlaces.values());
    const used = new Set(rows.flatMap((row) => [...row.keys()]));
    const filled = [...cells].filter((i) => used.has(i));
    const [own = filled] = layoutsNamed(name, columns[nameAt]?.tableLayouts ?? [])
      .map((keys) => keys.flatMap((key) => cellPlaces.get(key) ?? []))
      .filter((places) => filled.every((i) => places.includes(i)))
      .sort((a, b) => a.length - b.length);
    const others = [...columns.keys()].filter((i) => !cells.has(i) && i !== nameAt);
    const places = [...others.filter((i) => i < nameAt), ...own, ...others.filter((i) => i > nameAt)];
    const id = JSON.stringify([name, own]);
    const table = this.tables.get(id) ?? { name: freeName(name || 'Rows', (one) => names.has(one)), places, rows: [] };
    for (const row of rows) table.rows.push(row);
    this.tables.set(id, table);
    names.add(table.name);
  }
}

export const rowsAt = ({ rows }: Pick<OwnTable, 'rows'>, places: number[]): Row[] =>
  rows.map((row) => places.map((i) => row.get(i) ?? null));

/**
 * A table for each that the rows came from, or else the whole. `rename` gives the name that a format allows. A table
 * that does not get its own keeps the column that holds it.
 */
export async function splitTables(whole: Table, rename = (name: string): string => name): Promise<Table[]> {
  if (!holdsTables(whole.columns)) return [whole];
  const splitter = new TableSplitter(whole.columns);
  for await (const rows of whole.batches()) splitter.add(rows);
  const nameAt = placeOfNames(whole.columns);
  const tables = splitter.finish().map((own): Table => {
    const name = rename(own.name);
    const places = name === own.name ? own.places : [...own.places, nameAt];
    return {
      ...whole,
      name,
      columns: places.map((i) => whole.columns[i]!),
      async *batches() {
        yield await Promise.resolve(rowsAt(own, places));
      },
    };
  });
  return tables.length ? tables : [{ ...whole, name: rename(whole.name) }];
}
