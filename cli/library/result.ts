import { InputError } from '../../utils/core/errors';
import type { Content } from '../../utils/core/streams';
import { fileEntries, type ListedFile } from '../../utils/data/files/manifest';
import type { TakenPaths } from '../../utils/data/files/names';
import { closeCallAt, closeCallNotes, isSure } from '../../utils/data/report/close-call';
import type { ReportLine } from '../../utils/data/report/lines';
import { cautionsOf } from '../../utils/data/report/notes';
import { EXIT, verdictOf, type Verdict } from '../../utils/data/report/verdict';
import { rowsWhere } from '../../utils/model/collections/condition';
import type { Alternative } from '../../utils/model/reading/close-call';
import type { Recipe } from '../../utils/model/recipe/schema';
import { mergeWarnings, type MergeResult } from '../../utils/model/run/merge';
import type { Run, Value } from '../../utils/model/run/types';
import { rowObject, type ExportOptions, type Table } from '../../utils/model/table/table';
import { decoded, type Bridge } from '../browser/bridge';
import { scanFolder, writeEntries } from '../files/folder';
import { NO_MARKDOWN, writeMarkdown, type SavedMarkdown } from '../files/markdown';
import { typedIfAsked, writeTable } from '../files/table';

export type ScrapedRow = Record<string, Value>;

export interface RowQuery extends Pick<ExportOptions, 'typed' | 'onNote'> {
  /** Conditions such as `price < 2`, which must all hold. */
  where?: string[];
}

/** A run that has stopped. Its rows can be read for as long as its `Gleaner` is open. */
export class ScrapeResult implements AsyncIterable<ScrapedRow> {
  /** Whether no row is known to be missing: nothing failed, was skipped or fell short, up to the caller's own limit. */
  readonly complete: boolean;
  /** Whether evidence shows that every row is there: the site's total, its last page, or its mark for the end. */
  readonly confirmed: boolean;
  /** False where the list, or the choice between a list and one record, was a close call. */
  readonly sure: boolean;
  /** What else the first start address that was a close call could be read as. */
  readonly otherChoices: Alternative[];
  /** As the command line would exit. */
  readonly exitCode: Verdict['code'];
  /** How the run ended, in a sentence. */
  readonly summary: string;
  /** What else to know about the rows, such as that some were left out as suggestions, or that values were live. */
  readonly notes: string[];
  /** With `into`: what the merge did, or its `failure`. Undefined if the run was paused, or had nothing to merge. */
  readonly merge?: MergeResult;
  readonly runId: number;
  readonly rowCount: number;
  /** The paths that other files have, in the folder that this run's were saved to. */
  private taken?: TakenPaths;

  /** @internal */
  constructor(
    /** @internal */ readonly bridge: Bridge,
    /** @internal */ readonly run: Run,
    readonly recipe: Recipe,
    /** @internal */ readonly workers?: string,
  ) {
    const { code, confirmed, sentence } = verdictOf(run);
    this.complete = code === 0;
    this.confirmed = confirmed;
    this.sure = isSure(run);
    this.otherChoices = closeCallAt(run, 0)?.others ?? [];
    this.exitCode = code || (run.merge && 'failure' in run.merge ? EXIT.incomplete : code);
    this.summary = sentence;
    this.notes = [
      ...cautionsOf(run, recipe),
      ...closeCallNotes(run, recipe, 'recipe'),
      ...(run.merge ? mergeWarnings(run.merge) : []),
    ];
    this.merge = run.merge;
    this.runId = run.id;
    this.rowCount = run.rows;
  }

  /** The rows, in the site's order. */
  async *rows(query: RowQuery = {}): AsyncGenerator<ScrapedRow> {
    const { columns, batches } = await typedIfAsked(rowsWhere(await this.table(), query.where), query);
    for await (const rows of batches()) for (const row of rows) yield rowObject(columns, row);
  }

  [Symbol.asyncIterator](): AsyncGenerator<ScrapedRow> {
    return this.rows();
  }

  /** What became of each address that was started or followed. */
  async *report(): AsyncGenerator<ReportLine> {
    for await (const lines of this.bridge.stream('report', this.runId)) yield* lines;
  }

  /** @internal */
  async table(): Promise<Table> {
    const { bridge, runId, taken } = this;
    const head = await bridge.call('tableHead', runId);
    return { ...head, batches: (marked) => bridge.stream('rows', { runId, marked, taken }) };
  }

  /** Writes the downloads and captures to a folder or a `.zip`, under the paths that the rows give from then on. */
  async saveFiles(path: string): Promise<number> {
    const { bridge, runId } = this;
    const { taken, earlier } = scanFolder(path);
    this.taken = taken;
    const read = ({ id }: ListedFile): Content => decoded(bridge.stream('file', { runId, id }));
    const written = await writeEntries(path, fileEntries(bridge.stream('files', { runId, taken }), read, earlier));
    return written - 1;
  }

  /** Writes the pages of a map with `"markdown": true` to a folder or a `.zip`. */
  async saveMarkdown(path: string): Promise<SavedMarkdown> {
    if (!this.recipe.pages[0]?.map?.markdown) throw new InputError(NO_MARKDOWN);
    return writeMarkdown(path, this.bridge.stream('markdown', this.runId));
  }

  /** Writes the rows to a file, in the format that its ending names. */
  async save(path: string, options: ExportOptions & RowQuery = {}): Promise<void> {
    await writeTable(rowsWhere(await this.table(), options.where), path, options);
  }
}
