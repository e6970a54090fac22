import type { Chunk } from '../../../core/streams';
import { counted, formatCount } from '../../../core/words';
import type { Row } from '../../../model/table/columns';
import { holdsTables, splitTables } from '../../../model/table/split-tables';
import { cellText, type Entry, type ExportOptions, type Table } from '../../../model/table/table';
import { XML_HEAD } from '../../encode/xml';
import { writeZip } from '../../encode/zip';
import { cell, columnLetters, inferredCell, MAX_CELL_LENGTH, textCell, type InferredColumn } from './cells';
import { NumberFormats, SHEET_SCHEMA, sheetNamer, sheetPath, STYLE, workbookParts } from './parts';

const SHEET = { rows: 1_048_576, columns: 16_384 };
const WIDTH = { min: 10, max: 60, ofDate: 22, sampledRows: 100 };

type Inferred = (InferredColumn | undefined)[];
/** Asked for each sheet's table. */
type Infer = (table: Table) => Promise<Inferred>;

function sheetHead({ columns }: Table, sample: Row[], inferred: Inferred): string {
  const widths = columns.map(({ name, type }, i) => {
    const lengths = sample.slice(0, WIDTH.sampledRows).map((row) => cellText(row[i]).length);
    const width =
      Math.max(type === 'date' ? WIDTH.ofDate : WIDTH.min, inferred[i]?.width ?? 0, name.length, ...lengths) + 2;
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(WIDTH.max, width)}" customWidth="1"/>`;
  });
  const header = columns.map(({ name }, i) => textCell(`${columnLetters(i)}1`, name, STYLE.header));
  return `${XML_HEAD}<worksheet xmlns="${SHEET_SCHEMA}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join('')}</cols><sheetData><row r="1">${header.join('')}</row>`;
}

interface Workbook {
  sheetNames: string[];
  freeName: (name: string) => string;
  formats: NumberFormats;
}

async function* sheetsOf(
  table: Table,
  { onNote }: ExportOptions,
  inferred: Inferred,
  book: Workbook,
): AsyncGenerator<Entry> {
  const { columns } = table;
  if (columns.length > SHEET.columns) throw new Error(`a sheet holds at most ${formatCount(SHEET.columns)} columns`);
  const letters = columns.map((_, i) => columnLetters(i));
  const cut = { count: 0, first: '' };
  const onCut = (cellRef: string): void => {
    if (!cut.count) cut.first = cellRef;
    cut.count++;
  };
  const { formats, sheetNames } = book;
  const cellXml = (row: Row, i: number, cellRef: string): string => {
    const value = row[i] ?? null;
    const typed = inferred[i] && inferredCell(cellRef, value, inferred[i], formats);
    return typed ?? cell(cellRef, value, columns[i]!, onCut);
  };
  const rowXml = (row: Row, number: number): string =>
    `<row r="${number}">${letters.map((letter, i) => cellXml(row, i, letter + number)).join('')}</row>`;
  const batches = table.batches()[Symbol.asyncIterator]();
  const nextBatch = async (): Promise<Row[] | undefined> => (await batches.next()).value as Row[] | undefined;
  let rows = await nextBatch();

  async function* sheet(): AsyncGenerator<Chunk> {
    yield sheetHead(table, rows ?? [], inferred);
    for (let used = 1; rows && used < SHEET.rows;) {
      const taken = rows.slice(0, SHEET.rows - used);
      yield taken.map((row) => rowXml(row, ++used)).join('');
      rows = taken.length < rows.length ? rows.slice(taken.length) : await nextBatch();
    }
    yield '</sheetData></worksheet>';
  }

  let sheets = 0;
  do {
    const number = sheetNames.push(sheets++ ? book.freeName(table.name) : table.name);
    yield { path: `xl/${sheetPath(number)}`, content: sheet() };
  } while (rows);
  if (sheets > 1) onNote?.(`A sheet holds ${formatCount(SHEET.rows)} rows, so these fill ${sheets} sheets.`);
  if (cut.count) {
    const which = `${counted(cut.count, 'cell was', 'cells were')} cut, the first at ${cut.first}`;
    onNote?.(`A cell holds ${formatCount(MAX_CELL_LENGTH)} characters, so ${which}. CSV and JSON keep them whole.`);
  }
}

async function* entriesOf(whole: Table, options: ExportOptions, infer?: Infer): AsyncGenerator<Entry> {
  const book: Workbook = { sheetNames: [], freeName: sheetNamer(), formats: new NumberFormats() };
  const tables = holdsTables(whole.columns)
    ? await splitTables(whole, book.freeName)
    : [{ ...whole, name: book.freeName('Rows') }];
  for (const table of tables) yield* sheetsOf(table, options, (await infer?.(table)) ?? [], book);
  yield* workbookParts(book.sheetNames, book.formats);
}

export const writeXlsx = (table: Table, options: ExportOptions = {}, infer?: Infer): AsyncGenerator<Chunk> =>
  writeZip(entriesOf(table, options, infer));
