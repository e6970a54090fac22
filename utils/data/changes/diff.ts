import { hash } from '../../core/hash';
import { groupBy } from '../../core/measures';
import { counted, formatCount } from '../../core/words';
import { numberIn } from '../../model/collections/condition';
import { toDate } from '../../model/convert/date';
import { isFilled } from '../../model/recipe/fields';
import type { Value } from '../../model/run/types';
import { plainColumns, type Row } from '../../model/table/columns';
import type { Table } from '../../model/table/table';
import { placeOf } from '../export/book/plan';
import { firstRows } from './first-rows';
import { identityOf, learnCellRule, learnKeyRule } from './row-identity';
import { withLaterNames } from './renamed';

/** A run's rows, and whether they are all that the site had. */
export interface Side {
  table: Table;
  isWhole: boolean;
  /** It asked for other days than the earlier run, so a row that it lacks has not been removed. */
  hasOtherDays?: boolean;
  /** It read its list to the end, but that may have been filtered, or have shifted meanwhile. */
  mayLackRows?: boolean;
  /** Of the earlier run: its recipe has been edited since, so a column that only one run has is no change. */
  isBeforeEdit?: boolean;
}

export interface Changes {
  /** `_change`, the columns of both runs, and in `_was` the earlier values of what changed. */
  table: Table;
  count: number;
  summary: string;
}

const BATCH_SIZE = 1000;

const isCompared = ({ isMap }: Table, name: string): boolean => !name.startsWith('_') && !(isMap && name === 'loadMs');

/** The column that most likely tells one row from another. */
export function likelyKey({ columns }: Pick<Table, 'columns'>): string {
  const innermostFirst = columns.filter(({ level }) => level >= 0).sort((a, b) => b.level - a.level);
  const named = innermostFirst.find(({ name }) => /^(?:id|sku|isbn|key)$/i.test(name));
  return (named ?? innermostFirst.find(({ type }) => type === 'url') ?? columns[0])?.name ?? '';
}

/** A table's rows with their values in the order of `names`. */
export async function* aligned({ columns, batches }: Table, names: string[]): AsyncGenerator<Row[]> {
  const indexes = names.map((name) => columns.findIndex((column) => column.name === name));
  for await (const rows of batches()) yield rows.map((row) => indexes.map((i) => row[i] ?? null));
}

/** Where an edit made a column a number or a date, or undid that, its texts are read as such: "$1.50" is 1.5. */
function readerOf(tables: Table[], name: string): (cell: Value | undefined) => Value | undefined {
  const types = new Set(tables.flatMap(({ columns }) => columns.find((column) => column.name === name)?.type ?? []));
  if (types.size > 1 && types.has('number')) return (cell) => numberIn(cell) ?? cell;
  if (types.size > 1 && types.has('date')) return (cell) => (typeof cell === 'string' && toDate(cell, '')) || cell;
  return (cell) => cell;
}

/** What a cell is compared by. A search id in a link, or a signature in a picture's address, is no change. */
async function identities(
  before: Table,
  after: Table,
  names: string[],
  key: string,
): Promise<(row: Row, at: number) => string> {
  const sample = (table: Table): Promise<Row[]> => firstRows({ ...table, batches: () => aligned(table, names) });
  const [earlier, later] = [await sample(before), await sample(after)];
  const rules = names.map((name, at) =>
    name === key ? learnKeyRule(later, at, learnKeyRule(earlier, at)) : learnCellRule(earlier, later, at),
  );
  const readers = names.map((name) => readerOf([before, after], name));
  return (row, at) => identityOf(readers[at]!(row[at]), rules[at]);
}

/** Equal rows cancel out first, so that rows which share a key are not taken for changes. Only the rest is held. */
async function unmatched(
  before: () => AsyncIterable<Row[]>,
  after: AsyncIterable<Row[]>,
  digestOf: (row: Row) => string,
): Promise<{ gone: Row[]; fresh: Row[] }> {
  const counts = new Map<string, number>();
  const add = (digest: string, step: number): unknown => counts.set(digest, (counts.get(digest) ?? 0) + step);
  const take = (row: Row, digest = digestOf(row)): boolean => Boolean(counts.get(digest) && add(digest, -1));
  const gone: Row[] = [];
  const fresh: Row[] = [];
  for await (const rows of before()) for (const row of rows) add(digestOf(row), 1);
  for await (const rows of after) fresh.push(...rows.filter((row) => !take(row)));
  for await (const rows of before()) gone.push(...rows.filter((row) => take(row)));
  return { gone, fresh };
}

function summaryOf(rows: Row[], before: Side, after: Side): string {
  const count = (change: string): string => `${formatCount(rows.filter(([one]) => one === change).length)} ${change}`;
  const counts = ['added', 'changed', ...(after.isWhole ? ['removed'] : [])].map(count).join(', ');
  return [
    rows.length ? `${counted(rows.length, 'row differs', 'rows differ')}: ${counts}.` : 'No row differs.',
    after.isWhole
      ? ''
      : ` The later run ${after.hasOtherDays ? 'asked for other days' : 'did not read the whole site'}, so no row is called removed.`,
    before.isWhole ? '' : ' The earlier run did not read the whole site, so an added row may be one that it missed.',
  ].join('');
}

/** A run without rows may lack the key, as it does all detected columns. */
async function checkKey(tables: Table[], key: string): Promise<void> {
  const hasKey = ({ columns }: Table): boolean => columns.some(({ name }) => name === key);
  for (const table of tables.filter((one) => !hasKey(one))) {
    const isUnknown = !tables.some(hasKey) && table.columns.some(({ level }) => level >= 0);
    if (isUnknown || (await firstRows(table)).length) placeOf(table, key);
  }
}

/** Rows that were added or changed in the later run's order, then those that were removed. */
export async function diff(earlier: Side, after: Side, key: string): Promise<Changes> {
  const before = { ...earlier, table: await withLaterNames(earlier.table, after.table) };
  await checkKey([after.table, before.table], key);
  const isNew = ({ name }: { name: string }): boolean => !after.table.columns.some((column) => column.name === name);
  const columns = [...after.table.columns, ...before.table.columns.filter(isNew)];
  const names = columns.map(({ name }) => name);
  const keyAt = names.indexOf(key);
  const isInBoth = (name: string): boolean =>
    [before, after].every(({ table }) => table.columns.some((column) => column.name === name));
  const counts = (name: string): boolean => isCompared(after.table, name) && (!before.isBeforeEdit || isInBoth(name));
  const compared = [...names.keys()].filter((i) => i === keyAt || counts(names[i]!));
  const identity = await identities(before.table, after.table, names, key);
  const { gone, fresh } = await unmatched(
    () => aligned(before.table, names),
    aligned(after.table, names),
    (row) => hash(compared.map((i) => identity(row, i)).join()),
  );

  const keyed = gone.filter((row) => isFilled(row[keyAt])).reverse();
  const goneByKey = groupBy(keyed, (row) => identity(row, keyAt));
  const paired = new Set<Row>();
  const rows = fresh.flatMap((row): Row[] => {
    const old = goneByKey.get(identity(row, keyAt))?.pop();
    if (!old) return [['added', ...row, null]];
    paired.add(old);
    // In a run that is not whole, a missing value may be a page that failed.
    const changed = compared
      .filter((i) => identity(row, i) !== identity(old, i))
      .filter((i) => (after.isWhole || row[i] !== null) && (before.isWhole || old[i] !== null));
    return changed.length
      ? [['changed', ...row, Object.fromEntries(changed.map((i) => [names[i]!, old[i] ?? null]))]]
      : [];
  });
  for (const row of after.isWhole ? gone : []) if (!paired.has(row)) rows.push(['removed', ...row, null]);

  const table: Table = {
    name: `${after.table.name} changes`,
    columns: [...plainColumns({ _change: 'text' }), ...columns, ...plainColumns({ _was: 'text' })],
    async *batches() {
      for (let from = 0; from < rows.length; from += BATCH_SIZE) yield rows.slice(from, from + BATCH_SIZE);
    },
  };
  const othersOf = (change: string): string[] =>
    rows
      .filter(([one]) => one === change)
      .map(([, ...row]) => compared.flatMap((i) => (i === keyAt ? [] : identity(row, i))).join());
  const removed = new Set(before.isBeforeEdit && compared.length > 1 ? othersOf('removed') : []);
  const twins = removed.size && othersOf('added').filter((others) => removed.has(others)).length;
  const hint = ` ${counted(twins, 'added row differs', 'added rows differ')} from a removed one only in "${key}", which the recipe's edit may have changed. Try another key.`;
  return { table, count: rows.length, summary: summaryOf(rows, before, after) + (twins ? hint : '') };
}
