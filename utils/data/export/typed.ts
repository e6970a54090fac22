// Detected prices, numbers and dates as such, by the same rules in every format.
import type { Chunk } from '../../core/streams';
import { freeName } from '../../core/words';
import type { Value } from '../../model/run/types';
import type { Row } from '../../model/table/columns';
import { quoted, type ShownTable } from '../../model/table/shown';
import type { ExportOptions } from '../../model/table/table';
import { writeXlsx } from './xlsx';
import type { InferredColumn } from './xlsx/cells';
import { inferColumns, judgeColumns, surveysOf } from './xlsx/infer';

/** A stored table for the command line and the library. Its columns are judged by their names, as the extension's are. */
export const withoutEditor = (table: ShownTable): ShownTable => ({
  ...table,
  columns: table.columns.map((column) => ({ ...column, key: column.name })),
  sources: table.sources?.map(withoutEditor),
  hasNoEditor: true,
});

function typedValue(value: Value, column?: InferredColumn): [value: Value, currency: string | null] {
  if (!column?.read || !value || typeof value !== 'string') return [value, null];
  const typed = column.read(value);
  if (typed) return 'date' in typed ? [typed.date, null] : [typed.number, typed.currency || null];
  column.onText?.(value);
  return [value, null];
}

/** Rows that name their `_table` are judged table by table. The notes come once all rows have been read. */
export async function typedTable(table: ShownTable, { onNote }: ExportOptions): Promise<ShownTable> {
  const partAt = table.columns.findIndex(({ name }) => name === '_table');
  const surveys = await surveysOf(table, table.columns[partAt]?.key);
  const judge = (): Map<Value, ReturnType<typeof judgeColumns>> =>
    new Map([...surveys].map(([part, ofPart]) => [part, judgeColumns(table, ofPart)]));
  const judged = [...judge().values()];
  const isTaken = (name: string): boolean => table.columns.some((column) => column.name === name);
  const notes: string[] = [];
  const currencyColumns = table.columns.map(({ name, key, level }, i) => {
    const mixed = judged.map(({ columns }) => columns[i]?.currencies ?? []).find(({ length }) => length > 1);
    if (!mixed) return undefined;
    const added = freeName(`${name} currency`, isTaken);
    notes.push(
      `${quoted(name)} mixes currencies (${mixed.join(', ')}), so the column ${quoted(added)} has each row's.`,
    );
    return { name: added, key: `${key}\ncurrency`, level, type: 'text' as const };
  });
  let isTold = false;
  return {
    ...table,
    columns: table.columns.flatMap((column, i) => [column, currencyColumns[i] ?? []].flat()),
    async *batches(marked) {
      const parts = judge();
      const typedRow = (row: Row): Row => {
        const inferred = parts.get(row[partAt] ?? null)?.columns;
        return row.flatMap((value, i) => typedValue(value, inferred?.[i]).slice(0, currencyColumns[i] ? 2 : 1));
      };
      for await (const rows of table.batches(marked)) yield rows.map(typedRow);
      if (isTold) return;
      isTold = true;
      for (const [part, { report }] of parts)
        report((note) => onNote?.(typeof part === 'string' ? `${part}: ${note}` : note));
      for (const note of notes) onNote?.(note);
    },
  };
}

/** A workbook keeps each price's currency in the cell's format. */
export async function* writeTypedXlsx(table: ShownTable, options: ExportOptions): AsyncGenerator<Chunk> {
  const reports: (() => void)[] = [];
  yield* writeXlsx(table, options, async (sheet) => {
    const { columns, report } = await inferColumns(sheet, options.onNote);
    reports.push(report);
    return columns;
  });
  for (const report of reports) report();
}
