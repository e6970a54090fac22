import { keyNames } from '../../utils/model/collections/columns';
import { rowsWhere } from '../../utils/model/collections/condition';
import type { Collection as Stored } from '../../utils/model/collections/types';
import { rowObject, type ExportOptions, type Table } from '../../utils/model/table/table';
import type { Bridge } from '../browser/bridge';
import { typedIfAsked, writeTable } from '../files/table';
import type { RowQuery, ScrapedRow } from './result';

export interface CollectionQuery extends RowQuery {
  /** A row for each version of a row. */
  history?: boolean;
}

/** A named table that outlives runs. Its counts are as of when it was asked for, and its rows as of when they are read. */
export class Collection implements AsyncIterable<ScrapedRow> {
  readonly name: string;
  /** The names of the columns that tell its rows apart. */
  readonly key: string[];
  /** The gone ones count too. */
  readonly rowCount: number;
  readonly goneCount: number;
  /** When the latest run that was merged began. */
  readonly updated: Date;

  /** @internal */
  constructor(
    private readonly bridge: Bridge,
    stored: Stored,
  ) {
    this.name = stored.name;
    this.key = keyNames(stored);
    this.rowCount = stored.rows;
    this.goneCount = stored.gone;
    this.updated = new Date(stored.updatedAt);
  }

  /** The rows, in the order of first sight. */
  async *rows(query: CollectionQuery = {}): AsyncGenerator<ScrapedRow> {
    const { columns, batches } = await typedIfAsked(await this.table(query), query);
    for await (const rows of batches()) for (const row of rows) yield rowObject(columns, row);
  }

  [Symbol.asyncIterator](): AsyncGenerator<ScrapedRow> {
    return this.rows();
  }

  /** Writes the rows to a file, in the format that its ending names. */
  async save(path: string, options: CollectionQuery & ExportOptions = {}): Promise<void> {
    await writeTable(await this.table(options), path, options);
  }

  /** @internal */
  async table({ history, where }: CollectionQuery): Promise<Table> {
    const { collection, head } = await this.bridge.call('collectionHead', this.name);
    return rowsWhere({ ...head, batches: () => this.bridge.stream('collectionRows', { collection, history }) }, where);
  }
}
