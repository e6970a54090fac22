import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../utils/core/errors';
import { quoteText } from '../../utils/core/shell';
import { counted, formatCount } from '../../utils/core/words';
import { DECIMAL_MARKS, SEPARATORS } from '../../utils/data/encode/csv';
import { writeJsonLines } from '../../utils/data/encode/json';
import { rowsWhere } from '../../utils/model/collections/condition';
import { hasFiles } from '../../utils/model/recipe/fields';
import { kindOf } from '../../utils/model/recipe/kinds';
import type { Recipe } from '../../utils/model/recipe/schema';
import { cellText, countRows, type ExportOptions, type Table } from '../../utils/model/table/table';
import { checkFolder } from '../files/folder';
import { checkMarkdownFolder, NO_MARKDOWN } from '../files/markdown';
import { checkDatabase } from '../files/sqlite';
import { endingOf, ENDINGS, formatOf, typedIfAsked, writeTable } from '../files/table';
import { checkWritable, writeOut, writeWhole } from '../files/write';
import type { ScrapeResult } from '../library/result';
import { formatTable } from '../terminal/table';
import { SHELL, tell } from '../terminal/text';
import { repeated } from './options';

export interface TableFlags extends Pick<
  ExportOptions,
  'separator' | 'decimal' | 'nested' | 'body' | 'split' | 'typed' | 'formulaGuard'
> {
  output?: string;
  heading?: string[];
}

export interface OutputFlags extends TableFlags {
  report?: string;
  files?: string;
  markdown?: string;
  profile?: string | null;
  where?: string[];
}

const ROWS_SHOWN = 20;
const MARKDOWN_FOLDER = 'gleaner-markdown';
const DEFAULT_FOLDER = 'gleaner-files';

function separator(text: string): string {
  const named = Object.entries(SEPARATORS).find((pair) => pair.includes(text));
  if (named) return named[1];
  throw new InvalidArgumentError(`It must be one of ${Object.keys(SEPARATORS).join(', ')}.`);
}

export const withTable = (command: Command, endings = ENDINGS): Command =>
  command
    .optionsGroup('Output:')
    .option('-o, --output <file>', `write to a file: ${endings}`)
    .option('--separator <name>', `for CSV: ${Object.keys(SEPARATORS).join(', ')}`, separator)
    .addOption(
      new Option('--decimal <mark>', 'for CSV and TSV: the decimal mark of numbers (default: point)').choices(
        DECIMAL_MARKS,
      ),
    )
    .option('--no-formula-guard', 'for CSV and TSV: cells exactly as read, for programs');

export const withReport = (command: Command): Command =>
  command.option('--report <file>', 'write what became of each address, as JSON Lines');

export const withOutput = (command: Command): Command =>
  withReport(withTable(command))
    .option('--typed', 'prices and numbers as numbers, and dates as ISO dates')
    .option('--nested', 'for JSON: each record holds those that it led to')
    .addOption(new Option('--split <by>', 'for a book: a folder, with a file for each').choices(['book', 'chapter']))
    .option('--heading <column>', 'for a book: a column of headings, outermost first; repeatable', repeated)
    .option('--body <column>', 'for a book: the column of text')
    .option('--markdown <dir or zip>', `where a map's Markdown goes (default: ${MARKDOWN_FOLDER})`)
    .option('--files <dir or zip>', `where downloads and captures go (default: ${DEFAULT_FOLDER})`);

/** Refuses before any page loads what would fail at the end. */
export function checkOutput(flags: OutputFlags): void {
  const { output, report, files } = flags;
  const ending = output === undefined ? 'jsonl' : endingOf(output);
  const isBook = output !== undefined && Boolean(formatOf(output).volume);
  const fits = {
    separator: ending === 'csv',
    decimal: ending === 'csv' || ending === 'tsv',
    nested: ending.startsWith('json'),
    split: isBook,
    heading: isBook,
    body: isBook,
  };
  const inapplicable = Object.entries(fits).find(([flag, does]) => flags[flag as keyof typeof fits] && !does);
  if (inapplicable) throw new InputError(`--${inapplicable[0]} does not apply to ${output ?? 'standard output'}.`);
  if (flags.formulaGuard === false && !fits.decimal)
    throw new InputError(`--no-formula-guard does not apply to ${output ?? 'standard output'}.`);
  for (const path of [output, report]) if (path !== undefined) checkWritable(path);
  if (output !== undefined && ending === 'sqlite') checkDatabase(output);
  if (files !== undefined) checkFolder(files);
  if (flags.markdown === '') throw new InputError('--markdown needs the name of a folder or a ZIP.');
  if (flags.markdown !== undefined) checkMarkdownFolder(flags.markdown);
}

export function checkFormat({ output, markdown }: OutputFlags, recipe?: Recipe): void {
  if (markdown !== undefined && !recipe?.pages[0]?.map?.markdown) throw new InputError(NO_MARKDOWN);
  if (output !== undefined && formatOf(output).needsMap && !(recipe && kindOf(recipe) === 'map'))
    throw new InputError(`${output}: only a site's map can be written in this format.`);
}

/** Gives how many rows it showed. */
async function showTable({ columns, batches }: Table): Promise<number> {
  const shown = columns.flatMap(({ name }, i) => (name === '_url' ? [] : [i]));
  const names = shown.map((i) => columns[i]!.name);
  for await (const rows of batches()) {
    if (!rows.length) continue;
    const cells = rows.slice(0, ROWS_SHOWN).map((row) => shown.map((i) => cellText(row[i])));
    await writeOut([formatTable(names, cells)]);
    return cells.length;
  }
  return 0;
}

/** Writes rows to the file, the pipe or the terminal. `howToSave` is the command that gives them all. */
export async function outputTable(table: Table, count: number, flags: TableFlags, howToSave: string): Promise<void> {
  const options: ExportOptions = { ...flags, headings: flags.heading, onNote: (note) => tell(note, 'yellow') };
  if (flags.output !== undefined)
    return tell(`Wrote ${counted(count, 'row')} to ${await writeTable(table, flags.output, options)}.`);
  const shown = await typedIfAsked(table, options);
  if (!process.stdout.isTTY || flags.nested) return writeOut(writeJsonLines(shown, options));
  const more = count - (await showTable(shown));
  // What stayed text is told once all rows have been read.
  if (flags.typed) await countRows(shown);
  if (more > 0)
    tell(
      `… and ${formatCount(more)} more. To save them all: ${howToSave}${flags.typed ? ' --typed' : ''} -o rows.csv`,
      'dim',
    );
}

export const whereFlags = ({ where = [] }: OutputFlags): string =>
  where.map((text) => ` --where ${quoteText(text, SHELL)}`).join('');

async function* reportText(result: ScrapeResult): AsyncGenerator<string> {
  for await (const line of result.report()) yield `${JSON.stringify(line)}\n`;
}

/** The command that writes a stored run to the same file in the same way. */
function exportCommand(runId: number, flags: OutputFlags): string {
  const { output, profile, separator, decimal, split, body, heading = [], nested } = flags;
  const given = [
    ...Object.entries({ '-o': output, '--profile': profile, '--separator': separator, '--decimal': decimal }),
    ...Object.entries({ '--split': split, '--body': body }),
    ...heading.map((name) => ['--heading', name]),
  ];
  const options = given.flatMap(([flag, value]) => (value ? `${flag} ${quoteText(value, SHELL)}` : []));
  const switches = { '--nested': nested, '--typed': flags.typed, '--no-formula-guard': flags.formulaGuard === false };
  return [
    'gleaner export',
    runId,
    ...options,
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? flag : [])),
  ].join(' ');
}

async function tellWayBack({ bridge, run }: ScrapeResult, flags: OutputFlags): Promise<void> {
  const runId = await bridge.call('completeRunBefore', run.id);
  if (runId === null) return;
  const replaced = `${flags.output} was replaced, though this run is incomplete.`;
  tell(`${replaced} To get back the rows of the last complete run: ${exportCommand(runId, flags)}`, 'yellow');
}

/** Writes a run's report, its files and its rows. */
export async function writeOutput(result: ScrapeResult, flags: OutputFlags): Promise<void> {
  const { output, report, files = DEFAULT_FOLDER } = flags;
  // A condition that does not fit the run is refused before anything is written.
  const kept = flags.where && result.rowCount && rowsWhere(await result.table(), flags.where);
  if (report !== undefined) await writeWhole(report, reportText(result));
  // A run that got nowhere must not wipe out the last good export.
  if (!result.rowCount && !result.complete)
    return output === undefined ? undefined : tell(`There are no rows, so ${output} was not written.`);
  if (hasFiles(result.recipe)) tell(`Wrote ${counted(await result.saveFiles(files), 'file')} to ${files}.`);
  if (result.recipe.pages[0]?.map?.markdown) {
    const { markdown = MARKDOWN_FOLDER } = flags;
    const saved = await result.saveMarkdown(markdown);
    tell(`Wrote ${counted(saved.files, 'Markdown file')} to ${markdown}.`);
    for (const note of saved.notes) tell(note, 'yellow');
  }
  const replaces = output !== undefined && existsSync(output);
  const table = rowsWhere(await result.table(), kept ? flags.where : []);
  const command = `gleaner export ${result.runId}${whereFlags(flags)}`;
  await outputTable(table, kept ? await countRows(kept) : result.rowCount, flags, command);
  if (replaces && !result.complete) await tellWayBack(result, flags);
}
