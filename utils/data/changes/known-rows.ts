import { keyInRecord } from '../../model/reading/groups';
import type { Recipe } from '../../model/recipe/schema';
import { Halt } from '../../model/run/errors';
import type { KeyRule } from '../../model/run/key-rule';
import type { KnownKeys } from '../../model/run/saved';
import type { Level, StoredRecord, Value } from '../../model/run/types';
import { levelColumns, type Column } from '../../model/table/columns';
import type { Table } from '../../model/table/table';
import { firstRows } from './first-rows';
import { isSameRow, textDigests } from './namesakes';
import { keyDigests, learnKeyRule } from './row-identity';

export const digestOf = (key: Value, rule?: KeyRule): string => keyDigests(key, rule)[0];

export function columnNamed(columns: Column[], wanted: string): Column | undefined {
  const own = columns.filter(({ level }) => level === 0);
  return own.find(({ name }) => name === wanted) ?? own.find(({ formerName }) => formerName === wanted);
}

/** What a run's rows add to the rule of a key column. Only the first page's values count, as in `withoutKnown`. */
export async function ruleAfter(table: Table, key: Column, former?: KeyRule): Promise<KeyRule | undefined> {
  const own = table.columns.filter(({ level }) => level === 0);
  const rows = (await firstRows(table)).map((row) => row.filter((_, x) => table.columns[x]?.level === 0));
  const rule = learnKeyRule(rows, own.indexOf(key), former);
  return rule.seen.length ? rule : undefined;
}

/** The first page's records, with nothing but the id left of those that are known. */
export function withoutKnown(
  records: StoredRecord[],
  known: KnownKeys,
  column: string,
  { recipe, learned }: { recipe: Recipe; learned: Level['learned'] },
): StoredRecord[] {
  const columns = levelColumns(recipe, 0, { learned, firstSeen: {} });
  const key = columnNamed(columns, column);
  if (key === undefined && records.length) {
    const names = columns.map(({ name }) => name);
    throw new Halt('error', { code: 'no-key-column', column, names });
  }
  if (key === undefined) return records;
  // A page with one of a label's groups may have been read before the label was split.
  const valueIn = ({ values, groups }: StoredRecord, one: Column): Value | undefined => {
    const held = keyInRecord(one, groups, learned.splitGroups);
    return held === undefined ? undefined : values?.[held];
  };
  const rows = records.map((record) => columns.map((one) => valueIn(record, one)));
  known.rule = learnKeyRule(rows, columns.indexOf(key), known.rule);
  return records.map((record) => {
    const [digest, released] = keyDigests(valueIn(record, key), known.rule);
    const standing = known.get(digest) ?? known.get(released);
    if (Array.isArray(standing)) {
      const texts = textDigests(columns.map((one) => [one.name, valueIn(record, one)]));
      if (!standing.some((namesake) => isSameRow(namesake, texts))) return record;
    }
    return standing ? { id: record.id, known: true, ...(standing !== 'known' && { beforeGap: true }) } : record;
  });
}
