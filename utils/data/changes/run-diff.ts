import type { Run } from '../../model/run/types';
import type { Table } from '../../model/table/table';
import { isWhole } from '../report/verdict';
import type { Side } from './diff';

export const sideOf = (run: Run, table: Table): Side => ({ table, isWhole: isWhole(run) && !run.levels[0]?.known });

/** The runs of the same recipe that came before this one and have rows, the latest first. */
export const runsBefore = (run: Run, runs: Run[]): Run[] =>
  runs
    .filter(
      ({ identity, createdAt, stop, rows }) => identity === run.identity && createdAt < run.createdAt && stop && rows,
    )
    .sort((a, b) => b.createdAt - a.createdAt);
