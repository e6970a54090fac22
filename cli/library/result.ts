import { rowObject, type Table } from '../../utils/export/table';
import type { Recipe } from '../../utils/recipe/schema';
import type { ReportLine } from '../../utils/report/lines';
import { verdictOf, type Verdict } from '../../utils/report/verdict';
import type { Run, Value } from '../../utils/store/types';
import type { Bridge } from '../browser/bridge';

export type ScrapedRow = Record<string, Value>;

/** A run that has stopped. Its rows can be read for as long as its `Gleaner` is open. */
export class ScrapeResult implements AsyncIterable<ScrapedRow> {
  /** Whether every row is there: nothing failed, was skipped or fell short, up to the caller's own limit. */
  readonly complete: boolean;
  /** As the command line would exit. */
  readonly exitCode: Verdict['code'];
  /** How the run ended, in a sentence. */
  readonly summary: string;
  readonly runId: number;
  readonly rowCount: number;

  /** @internal */
  constructor(
    /** @internal */ readonly bridge: Bridge,
    /** @internal */ readonly run: Run,
    readonly recipe: Recipe,
  ) {
    const { code, sentence } = verdictOf(run);
    this.complete = code === 0;
    this.exitCode = code;
    this.summary = sentence;
    this.runId = run.id;
    this.rowCount = run.rows;
  }

  /** The rows, in the site's order. */
  async *[Symbol.asyncIterator](): AsyncGenerator<ScrapedRow> {
    const { columns, batches } = await this.table();
    for await (const rows of batches()) for (const row of rows) yield rowObject(columns, row);
  }

  /** What became of each address that was started or followed. */
  async *report(): AsyncGenerator<ReportLine> {
    for await (const lines of this.bridge.stream('report', this.runId)) yield* lines;
  }

  /** @internal */
  async table(): Promise<Table> {
    const { bridge, runId } = this;
    return {
      name: this.run.name,
      columns: await bridge.call('columnsOf', runId),
      batches: () => bridge.stream('rows', runId),
    };
  }
}
