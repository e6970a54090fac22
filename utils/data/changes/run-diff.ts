import type { Run } from '../../model/run/types';
import type { Table } from '../../model/table/table';
import type { Doubt } from '../../model/verdict/evidence';
import { hasEnded, isWhole, verdictOf } from '../report/verdict';
import type { Side } from './diff';

const ROWS_MAY_BE_MISSING: Doubt[] = ['late-start', 'repeats', 'changed', 'same-page'];

export const leftOutKnown = ({ levels }: Run): boolean => Boolean(levels[0]?.known);

const readWholeList = (run: Run): boolean => isWhole(run) && !leftOutKnown(run);

export const hasEveryRow = (run: Run): boolean =>
  readWholeList(run) && !run.mayBeFiltered && !ROWS_MAY_BE_MISSING.some((doubt) => run.endings?.[doubt]);

/** A run that leaves out known rows holds only new ones, whatever the run before it left out. */
export function sidesOf(earlier: Run, before: Table, later: Run, after: Table): [Side, Side] {
  const isBeforeEdit = earlier.scrapeId === later.scrapeId && earlier.identity !== later.identity;
  const hasOtherDays = earlier.movingFrom !== later.movingFrom;
  return [
    {
      table: before,
      isWhole: leftOutKnown(later) ? isWhole(earlier) : readWholeList(earlier),
      isBeforeEdit,
      mayLackRows: !leftOutKnown(later) && !hasEveryRow(earlier),
    },
    { table: after, isWhole: readWholeList(later) && !hasOtherDays, hasOtherDays, mayLackRows: !hasEveryRow(later) },
  ];
}

/** The runs of the same scrape that this one can be compared with, the latest first. A rightly empty list counts. */
export const runsBefore = (run: Run, runs: Run[]): Run[] =>
  runs
    .filter(({ scrapeId, createdAt }) => scrapeId === run.scrapeId && createdAt < run.createdAt)
    .filter((one) => one.stop && (one.rows > 0 || isWhole(one)))
    .sort((a, b) => b.createdAt - a.createdAt);

/**
 * The run to compare with, unless the user picks another: the latest that read all that this one was to read. For a
 * run of only new rows that is the last such run. Failing that it is the latest that ended, and then any other.
 */
export function runToCompareWith(run: Run, runs: Run[]): Run | undefined {
  const earlier = runsBefore(run, runs);
  const hasSameLimits = ({ options }: Run): boolean =>
    options.maxRows === run.options.maxRows && options.maxPages === run.options.maxPages;
  const readAsFar = (one: Run): boolean => one.stop?.reason === 'limit' && !verdictOf(one).code && hasSameLimits(one);
  const alike = earlier.filter((one) => (leftOutKnown(run) ? one.options.onlyNew : !leftOutKnown(one)));
  const candidates = leftOutKnown(run) && !alike.some(isWhole) ? earlier : alike;
  const whole = candidates.filter((one) => isWhole(one) || readAsFar(one));
  return (
    whole.find((one) => run.mayBeFiltered || !one.mayBeFiltered) ?? whole[0] ?? candidates.find(hasEnded) ?? earlier[0]
  );
}
