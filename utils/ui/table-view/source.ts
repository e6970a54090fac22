import { diff } from '../../data/changes/diff';
import { sideOf } from '../../data/changes/run-diff';
import { tableOf } from '../../data/rows/run-table';
import { loadRun } from '../../data/store/runs';
import type { Table } from '../../model/table/table';

/** A run's rows, or how they differ from an earlier run's. */
export interface Source {
  runId: number;
  against?: { runId: number; key: string };
  /** When this changes, the rows are read again. */
  version?: number;
}

export async function openSource({ runId, against }: Source): Promise<{ table: Table; summary?: string }> {
  const side = async (id: number): Promise<ReturnType<typeof sideOf>> => {
    const { run, recipe } = await loadRun(id);
    return sideOf(run, tableOf(run, recipe));
  };
  const after = await side(runId);
  return against ? diff(await side(against.runId), after, against.key) : after;
}
