import { counted, formatCount, freeName } from '../../core/words';
import { toDate } from '../../model/convert/date';
import { isFilled } from '../../model/recipe/fields';
import type { Layout } from '../../model/run/layout';
import type { Value } from '../../model/run/types';
import type { Conversion } from '../../model/table/column-reading';
import type { Row } from '../../model/table/columns';
import { isVisible, type ShownColumn } from '../../model/table/layout';
import { laidOut, type ShownTable } from '../../model/table/shown';
import type { Table } from '../../model/table/table';
import { aligned, diff, type Side } from './diff';

/** The key of the first column, which says "new", "changed" or "gone". */
export const CHANGE_KEY = '_change';

const WORDS: Record<string, string> = { added: 'new', changed: 'changed', removed: 'gone' };
const BATCH_SIZE = 1000;

interface Change {
  word: string;
  now: Row;
  /** Only of a changed row. */
  earlier?: Row;
}

export const isSameValue = (a: Value | undefined, b: Value | undefined): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

const isUnconverted = (value: Value | undefined, { type }: ShownColumn): value is string =>
  typeof value === 'string' && value !== '' && (type === 'number' || toDate(value, '') !== value);

const differsAt = ({ now, earlier }: Change, i: number): boolean =>
  earlier !== undefined && !isSameValue(now[i], earlier[i]);

/** Both runs settle how values are read, but only the values on show are counted as unconverted. */
async function conversionsAmong(changes: Change[], whole: ShownTable): Promise<Map<string, Conversion>> {
  const conversions = new Map(await whole.conversions?.());
  for (const [i, column] of whole.columns.entries()) {
    const conversion = conversions.get(column.key);
    if (!conversion) continue;
    const values = changes.flatMap((change) => [change.now[i], differsAt(change, i) ? change.earlier?.[i] : null]);
    const texts = values.flat().filter((value) => isUnconverted(value, column));
    conversions.set(column.key, { ...conversion, unconverted: texts.length, example: texts[0] });
  }
  return conversions;
}

function summaryOf(changes: Change[], unseen: number, before: Side, after: Side): string {
  const isInDoubt: Record<string, boolean | undefined> = { new: before.mayLackRows, gone: after.mayLackRows };
  const counts = Object.values(WORDS).flatMap((word) => {
    const count = changes.filter((change) => change.word === word).length;
    return count ? [`${formatCount(count)} ${isInDoubt[word] ? 'possibly ' : ''}${word}`] : [];
  });
  return [
    counts.length ? `${counts.join(', ')}.` : 'Nothing has changed.',
    unseen && `${counted(unseen, 'row')} changed only in what is hidden or converted under Columns.`,
    !after.isWhole &&
      `This run ${after.hasOtherDays ? 'asked for other days' : 'did not read the whole list'}, so it cannot tell which rows are gone.`,
    after.isWhole &&
      after.mayLackRows &&
      'This run may have missed rows, so a row marked as gone may still be on the site.',
    before.isWhole && before.mayLackRows && 'The earlier run may have missed rows, so a row marked as new may not be.',
    !before.isWhole && 'The earlier run did not read the whole list, so a new row may be one that it missed.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Each changed column is followed by one with its earlier values. */
function columnsOf(columns: ShownColumn[], hasChanged: boolean[]): ShownColumn[] {
  const free = (name: string): string => freeName(name, (one) => columns.some((column) => column.name === one));
  const earlier = (column: ShownColumn): ShownColumn => ({
    ...column,
    name: free(`${column.name} (before)`),
    key: `_was.${column.key}`,
    earlierOf: column.key,
  });
  return [
    { name: free('change'), key: CHANGE_KEY, level: -1, type: 'text' },
    ...columns.flatMap((column, i) => (hasChanged[i] ? [column, earlier(column)] : [column])),
  ];
}

/** How two runs differ, for people. Stored values are compared, so the counts do not depend on the layout. */
export async function shownChanges(
  [before, after]: [Side, Side],
  key: string,
  inputs: string[],
  layout: Layout,
): Promise<{ table: ShownTable; summary: string }> {
  const differences = (await diff(before, after, key)).table;
  const all = differences.columns.slice(1, -1);
  const changes: Change[] = [];
  for await (const rows of differences.batches()) {
    for (const row of rows) {
      const now = row.slice(1, -1);
      const was = row.at(-1) as Record<string, Value> | null;
      const earlier = was ? all.map(({ name }, i) => (Object.hasOwn(was, name) ? was[name]! : now[i]!)) : undefined;
      changes.push({ word: WORDS[row[0] as string]!, now, earlier });
    }
  }

  // A column that only the earlier run has is left out, unless a row on show has a value in it.
  const isKept = all.map(
    ({ name }, i) =>
      after.table.columns.some((column) => column.name === name) ||
      changes.some(({ now, earlier }) => isFilled(now[i]) || isFilled(earlier?.[i])),
  );
  const kept = <T>(cells: T[]): T[] => cells.filter((_, i) => isKept[i]);
  const stored = kept(all);
  const names = stored.map(({ name }) => name);
  const bothRuns: Table = {
    name: after.table.name,
    columns: stored,
    async *batches() {
      for (const { table } of [after, before]) yield* aligned(table, names);
    },
  };
  const whole = laidOut(bothRuns, inputs, layout);
  const shown = await whole.rowMapper();
  for (const change of changes) {
    change.now = shown(kept(change.now));
    change.earlier &&= shown(kept(change.earlier));
  }
  const hasChanged = whole.columns.map((_, i) => changes.some((change) => differsAt(change, i)));
  const isUnseen = (change: Change): boolean =>
    change.earlier !== undefined && !whole.columns.some((column, i) => isVisible(column) && differsAt(change, i));
  const rowOf = ({ word, now, earlier }: Change): Row => [
    word,
    ...now.flatMap((value, i): Row => (hasChanged[i] ? [value, earlier?.[i] ?? null] : [value])),
  ];

  const conversions = await conversionsAmong(changes, whole);
  const table: ShownTable = {
    name: whole.name,
    part: 'changes',
    columns: columnsOf(whole.columns, hasChanged),
    unedited: whole.unedited,
    sources: [whole],
    conversions: async () => conversions,
    async *batches() {
      for (let from = 0; from < changes.length; from += BATCH_SIZE)
        yield changes.slice(from, from + BATCH_SIZE).map(rowOf);
    },
  };
  return { table, summary: summaryOf(changes, changes.filter(isUnseen).length, before, after) };
}
