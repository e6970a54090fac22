import type { Table } from '../export/table';
import { RowWalk } from './rows';
import { loadRun } from './runs';

/** A run's rows as they stand now. */
export async function runTable(runId: number): Promise<Table> {
  const { run, recipe } = await loadRun(runId);
  const { columns } = new RowWalk(run, recipe);
  return { name: run.name, columns, batches: () => new RowWalk(run, recipe).batches() };
}
