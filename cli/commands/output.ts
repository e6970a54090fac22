import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../utils/errors';
import { FORMATS, type Format, type FormatName } from '../../utils/export/formats';
import { cellText, type Table } from '../../utils/export/table';
import { counted, formatCount } from '../../utils/words';
import { checkWritable, writeOut, writeWhole } from '../files/write';
import type { ScrapeResult } from '../library/result';
import { formatTable } from '../terminal/table';
import { tell } from '../terminal/text';

export interface OutputFlags {
  output?: string;
  report?: string;
}

const ROWS_SHOWN = 20;
const ENDINGS = Object.keys(FORMATS)
  .map((name) => `.${name}`)
  .join(', ');

export const withOutput = (command: Command): Command =>
  command
    .optionsGroup('Output:')
    .option('-o, --output <file>', `write the rows to a file: ${ENDINGS}`)
    .option('--report <file>', 'write what became of each address, as JSON Lines');

function formatOf(path: string): Format {
  const name = extname(path).slice(1).toLowerCase();
  if (!Object.hasOwn(FORMATS, name))
    throw new InputError(`${path}: the file's ending picks the format, and must be one of ${ENDINGS}.`);
  return FORMATS[name as FormatName];
}

/** Refuses before any page loads what would fail at the end. */
export function checkOutput({ output, report }: OutputFlags): void {
  if (output !== undefined) formatOf(output);
  for (const path of [output, report]) if (path !== undefined) checkWritable(path);
}

async function showTable({ columns, batches }: Table, { rowCount, runId }: ScrapeResult): Promise<void> {
  const shown = columns.flatMap(({ name }, i) => (name === '_url' ? [] : [i]));
  for await (const rows of batches()) {
    const cells = rows.slice(0, ROWS_SHOWN).map((row) => shown.map((i) => cellText(row[i]!)));
    await writeOut([
      formatTable(
        shown.map((i) => columns[i]!.name),
        cells,
      ),
    ]);
    const more = rowCount - cells.length;
    if (more > 0) tell(`… and ${formatCount(more)} more. To save them all: gleaner export ${runId} -o rows.csv`, 'dim');
    return;
  }
}

async function* reportText(result: ScrapeResult): AsyncGenerator<string> {
  for await (const line of result.report()) yield `${JSON.stringify(line)}\n`;
}

/** Writes a run's rows to the file, the pipe or the terminal. */
export async function writeOutput(result: ScrapeResult, { output, report }: OutputFlags): Promise<void> {
  if (report !== undefined) await writeWhole(report, reportText(result));
  const table = await result.table();
  if (output === undefined)
    return process.stdout.isTTY ? showTable(table, result) : writeOut(FORMATS.jsonl.write(table));
  // A run that got nowhere must not wipe out the last good export.
  if (!result.rowCount && !result.complete) return tell(`There are no rows, so ${output} was not written.`);
  await writeWhole(output, formatOf(output).write(table));
  tell(`Wrote ${counted(result.rowCount, 'row')} to ${output}.`);
}
