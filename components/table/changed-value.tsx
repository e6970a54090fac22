import type { JSX } from 'preact';
import { CHANGE_KEY, isSameValue } from '../../utils/data/changes/shown-changes';
import type { Value } from '../../utils/model/run/types';
import type { Row } from '../../utils/model/table/columns';
import type { ShownColumn } from '../../utils/model/table/layout';

/** "new", "changed" or "gone", in a table of changes. */
export const changeOf = (columns: ShownColumn[], row: Row): string | undefined =>
  columns[0]?.key === CHANGE_KEY ? (row[0] as string) : undefined;

/** What a cell held in the earlier run. Undefined unless it has changed. */
export function earlierValue(columns: ShownColumn[], row: Row, i: number): Value | undefined {
  const hasEarlier = changeOf(columns, row) === 'changed' && columns[i + 1]?.earlierOf !== undefined;
  return hasEarlier && !isSameValue(row[i], row[i + 1]) ? row[i + 1] : undefined;
}

export const EMPTY = '(empty)';

export const ChangedValue = ({ earlier, now }: { earlier: string; now: string }): JSX.Element => (
  <span class="changed-value">
    <del>{earlier || EMPTY}</del>
    <span role="img" aria-label="changed to">
      {' → '}
    </span>
    <ins>{now || EMPTY}</ins>
  </span>
);
