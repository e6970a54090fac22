import { InputError } from '../../core/errors';
import { LeftOut, type OnNote } from './left-out';
import { filled, MAX_TITLE_ROWS, quoted, readSheet, rowsOf, sampleOf, SEPARATORS, trialRows, type Row } from './table';
import { COMMENT, dataRows, simplified } from './value-list';

// A sheet of one column has no separator.
const NO_SEPARATOR = '\0';

const placeIn = ({ cells }: Row, column: string): number =>
  cells.includes(column) ? cells.indexOf(column) : cells.findIndex((cell) => simplified(cell) === simplified(column));

// A spreadsheet pads a title with empty cells.
const widthOf = (row: Row): number => (filled(row).length > 1 ? row.cells.length : 1);

const namedIn = (row: Row, columns: string[]): number => columns.filter((one) => placeIn(row, one) >= 0).length;

/** The rows of a CSV or TSV file, by its header. Each has to have a value in the `needed` columns. */
export function readInputTable(text: string, needed: string[], onNote: OnNote = () => {}): Record<string, string>[] {
  const sheet = readSheet(text, (line) => COMMENT.test(line));
  const sample = sampleOf(sheet);
  const [best] = (sheet.declared ? [sheet.declared] : [NO_SEPARATOR, ...SEPARATORS])
    .flatMap((separator) =>
      trialRows(sample, separator)
        .slice(0, MAX_TITLE_ROWS + 1)
        // Without names to go by, the header is the first row that is no title, though a later one may be wider.
        .filter((_, index, top) => needed.length > 0 || top.slice(0, index).every((above) => widthOf(above) === 1))
        .map((row, index) => ({ separator, index, named: namedIn(row, needed), width: widthOf(row) })),
    )
    .sort((a, b) => b.named - a.named || b.width - a.width);
  if (!best) throw new InputError('the table holds no rows');
  const { separator, index } = best;
  const rows = rowsOf(sheet, separator);
  const header = rows[index]!;
  const names = [...header.cells];
  for (const column of needed) {
    const place = placeIn(header, column);
    if (place < 0)
      throw new InputError(`line ${header.line}: no column is headed ${quoted(column)} (${quoted(names.join(' | '))})`);
    names[place] = column;
  }
  const twice = names.find((name, i) => name && names.indexOf(name) < i);
  if (twice) throw new InputError(`line ${header.line}: two columns are headed ${quoted(twice)}`);
  if (index === rows.length - 1) throw new InputError('the table holds a header and no rows');
  const leftOut = new LeftOut();
  leftOut.add('comment', sheet.comments);
  leftOut.add('heading', rows.slice(0, index));
  const body = dataRows(rows.slice(index + 1), names.indexOf(needed[0] ?? ''), true, leftOut);
  const table = body.map(({ line, cells }) => {
    if (cells.slice(names.length).some(Boolean))
      throw new InputError(
        `line ${line}: more columns than the header has; put quotes around a cell with "${separator}"`,
      );
    const lacking = needed.find((column) => !cells[names.indexOf(column)]);
    if (lacking) throw new InputError(`line ${line}: the row has no value for ${quoted(lacking)}`);
    return Object.fromEntries(names.flatMap((name, i) => (name ? [[name, cells[i] ?? '']] : [])));
  });
  leftOut.tell(onNote);
  return table;
}
