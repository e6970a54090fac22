import { counted } from '../../core/words';
import type { Layout } from '../run/layout';
import type { Value } from '../run/types';
import { ColumnReading, type Conversion } from './column-reading';
import type { Column, Row } from './columns';
import { arranged, isVisible, type ShownColumn } from './layout';
import { mayBeWrong, readableText, splitInputs, warningText } from './readable';
import { withColumns, type Table } from './table';

/** A table as the extension shows and exports it. */
export interface ShownTable extends Table {
  columns: ShownColumn[];
  /** The columns without any edit. */
  unedited?: Column[];
  /** Of a map: the table as stored, whose columns make its tree. */
  stored?: Table;
  /** Set if it holds only some rows: the whole tables, by which a column's type is judged. */
  sources?: ShownTable[];
  /** Set outside the extension, where only a recipe can give a column its type. */
  hasNoEditor?: boolean;
  /** What sets its file's name apart from the run's, such as "changes". */
  part?: string;
  /** By the key of each column that the user made a number or a date. */
  conversions?: () => Promise<Map<string, Conversion>>;
}

const EXAMPLE_LENGTH = 40;

export const quoted = (text: string): string =>
  `“${text.length > EXAMPLE_LENGTH ? `${text.slice(0, EXAMPLE_LENGTH).toWellFormed()}…` : text}”`;

export function unconvertedNote(
  { name, type }: Pick<Column, 'name' | 'type'>,
  conversion: Pick<Conversion, 'unconverted' | 'example'>,
): string {
  const { unconverted, example = '' } = conversion;
  const outcome = unconverted === 1 ? 'stays text:' : 'stay text, such as';
  return `In ${quoted(name)}, ${counted(unconverted, 'value')} could not be read as a ${type} and ${outcome} ${quoted(example)}.`;
}

/** What the user has to know of one retyped column. */
export function notesOn(column: ShownColumn, conversion?: Conversion): string[] {
  if (!conversion) return [];
  const notes = conversion.unconverted ? [unconvertedNote(column, conversion)] : [];
  const currencies = [...conversion.currencies.keys()].filter(Boolean);
  if (currencies.length < 2) return notes;
  const mixed = `${quoted(column.name)} mixes currencies (${currencies.join(', ')}), and the type Number leaves them out.`;
  return [...notes, `${mixed} The type Automatic keeps them.`];
}

export const conversionNotes = (columns: ShownColumn[], conversions?: Map<string, Conversion>): string[] =>
  columns.filter(isVisible).flatMap((column) => notesOn(column, conversions?.get(column.key)));

/** Undefined for a value that needs no converting. */
function textToConvert(value: Value, { type }: Column): string | undefined {
  const isDone = value === null || value === '' || (type === 'number' && typeof value === 'number');
  return isDone ? undefined : readableText(value);
}

function retyped(value: Value, column: ShownColumn, reading?: ColumnReading): Value {
  if (Array.isArray(value)) return value.map((item) => retyped(item, column, reading));
  const text = textToConvert(value, column);
  if (text === undefined) return value;
  return reading?.read(text) ?? text;
}

/** Reads the table once, if any column is to be converted: a late row can settle how an early one is read. */
async function readingsOf(
  columns: ShownColumn[],
  batches: Table['batches'],
  split: (row: Row) => Row,
): Promise<Map<ShownColumn, ColumnReading>> {
  const readings = new Map<ShownColumn, ColumnReading>();
  for (const column of columns) {
    const { type, form } = column.edit ?? {};
    if (type === 'number' || type === 'date') readings.set(column, new ColumnReading(type, form));
  }
  const see = (row: Row): void => {
    for (const [column, reading] of readings) {
      const texts = [row[column.place!] ?? null].flat().map((item) => textToConvert(item, column));
      for (const text of texts) if (text !== undefined) reading.see(text);
    }
  };
  if (readings.size) for await (const rows of batches()) rows.map(split).forEach(see);
  return readings;
}

interface LaidOutTable extends ShownTable {
  /** Gives the function that turns a stored row into one of this table. */
  rowMapper(): Promise<(row: Row) => Row>;
}

/** A stored table with a column for each input, and with the user's edits. Hidden columns are still in it. */
export function laidOut(table: Table, inputs: string[], layout: Layout): LaidOutTable {
  const { columns: unedited, split } = splitInputs(table.columns, inputs);
  const columns = arranged(unedited, layout);
  let surveyed: ReturnType<typeof readingsOf> | undefined;
  const survey = (): ReturnType<typeof readingsOf> => (surveyed ??= readingsOf(columns, table.batches, split));
  // The run's warnings no longer apply to a column that the user has retyped.
  const warned = columns.filter((column) => isVisible(column) && !column.edit?.type);

  function warningsOf(row: Row, warnings: Value[]): string | null {
    const unread = warned.filter(({ key }) => warnings.includes(key));
    const unsure = columns.filter((column) => isVisible(column) && warnings.includes(mayBeWrong(column.key)));
    const text = warningText(unread.map(({ name, place }) => [name, row[place!]]));
    return [...(text ? [text] : []), ...unsure.map(({ name }) => mayBeWrong(name))].join('. ') || null;
  }

  function valueOf(row: Row, column: ShownColumn, reading?: ColumnReading): Value {
    const value = row[column.place!] ?? null;
    if (column.key === '_warnings' && Array.isArray(value)) return warningsOf(row, value);
    return column.edit?.type ? retyped(value, column, reading) : value;
  }

  async function rowMapper(): Promise<(row: Row) => Row> {
    const readings = await survey();
    return (stored) => {
      const row = split(stored);
      const marks = row.slice(columns.length);
      return [...columns.map((column) => valueOf(row, column, readings.get(column))), ...marks];
    };
  }

  return {
    ...table,
    columns,
    unedited,
    rowMapper,
    stored: table.isMap ? table : undefined,
    conversions: async () => new Map([...(await survey())].map(([{ key }, { conversion }]) => [key, conversion])),
    async *batches(marked) {
      const shown = await rowMapper();
      for await (const rows of table.batches(marked)) yield rows.map(shown);
    },
  };
}

export function withoutHidden(table: ShownTable): ShownTable {
  const names = table.columns.filter(isVisible).map(({ name }) => name);
  return names.length === table.columns.length ? table : withColumns(table, names);
}
