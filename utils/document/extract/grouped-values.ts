// Gives a page's labelled values their columns, where a label may stand in several groups.
import { groupBy } from '../../core/measures';
import { columnFor } from '../../model/reading/column-for';
import type { DetectedColumn, DetectedTable } from '../../model/reading/detected';
import {
  groupId,
  groupKey,
  isGroupColumn,
  labelOf,
  nameAmong,
  namesOfGroup,
  withAllGroups,
} from '../../model/reading/groups';
import type { Learned, Seen } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import { detectedKey, detectsColumns, fieldsOf, storedKeyOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import type { Fact } from '../detect/page/facts';
import type { RecordElements } from '../dom/tree';
import { addDetected } from './detected';

// More groups than this are records, such as reviews under their authors' names, and their values are numbered.
const MAX_GROUPS_ON_PAGE = 6;
const MAX_GROUPS_OF_LABEL = 12;

interface Placed extends DetectedTable {
  /** By plain column, the groups that its value stood in. */
  noted: Map<string, string[]>;
}

function placeFacts(
  facts: Fact[],
  page: PageSpec,
  learned: Learned,
  kindOf: (key: string) => DetectedColumn['kind'],
): Placed {
  const columns = new Map(learned.columns.map((column) => [column.key, column]));
  const row = new Map<string, string>();
  const noted = new Map<string, string[]>();
  const asked = fieldsOf(page).flatMap(([, { column }]) => column ?? []);
  const isOwnLabel = (name: string): boolean => facts.some(({ label }) => label === name);

  function placePlainly(key: string, value: string, groups: string[]): void {
    const known = columns.get(key);
    const fresh = { key, name: key, kind: kindOf(key), ...(groups.every(Boolean) && { groups }) };
    columns.set(key, known ? withAllGroups(known, [[known], [fresh]]) : fresh);
    row.set(key, value);
    if (groups.every(Boolean)) noted.set(key, groups);
  }

  for (const [label, all] of groupBy(facts, (fact) => fact.label)) {
    const groups = all.map(({ group }) => group);
    // Which group a field means by the plain or the numbered label shows only on a page that has both.
    const former = asked.some((name) => name.startsWith(label)) ? [] : (learned.formerNames ?? []);
    const isKnown = ({ group }: Fact): boolean =>
      columns.has(groupKey(group, label)) || former.some(({ key }) => key === groupId(group, label));
    const knownCount = learned.columns.filter(({ key }) => key.endsWith(groupKey('', label))).length;
    const differ = new Set(all.map(({ value }) => value)).size > 1;
    if (differ && (all.length > MAX_GROUPS_ON_PAGE || (knownCount >= MAX_GROUPS_OF_LABEL && !all.some(isKnown)))) {
      for (const [name, same] of groupBy(all, (fact) => fact.formerName))
        placePlainly(name, [...new Set(same.map(({ value }) => value))].join(', '), ['']);
      continue;
    }
    const askedName = ({ group }: Fact): string | undefined =>
      namesOfGroup(group)
        .map((name) => `${name} ${label}`)
        .find((name) => asked.includes(name) && !isOwnLabel(name));
    // The same value in two groups may be one fact that is told twice.
    const apart = all.filter((fact) => fact.group && (differ || isKnown(fact) || askedName(fact)));
    const plain = all.filter((fact) => !apart.includes(fact));
    if (plain[0])
      placePlainly(
        label,
        plain[0].value,
        plain.map(({ group }) => group),
      );
    for (const fact of apart) {
      const key = groupKey(fact.group, label);
      row.set(key, fact.value);
      if (columns.has(key)) continue;
      const name = askedName(fact) ?? `${nameAmong(fact.group, groups)} ${label}`;
      const { formerName } = fact;
      const isFree =
        differ && !row.has(formerName) && ![...columns.values()].some((one) => one.formerName === formerName);
      columns.set(key, { key, name, kind: 'text', ...(isFree && { formerName }) });
    }
  }
  return { columns: [...columns.values()], rows: [Object.fromEntries(row)], noted };
}

/** Adds a record's facts to its values, and notes the groups of those that stand in plain columns. */
export function addFacts(
  record: RecordElements,
  read: Values,
  facts: Fact[],
  { page, learned, kindOf }: { page: PageSpec; learned: Learned; kindOf: (key: string) => DetectedColumn['kind'] },
): Seen {
  const table = placeFacts(facts, page, learned, kindOf);
  const seen = addDetected([record], [read], table, page, learned);
  const { columns = [], covered = [] } = seen;
  const note = (as: string, key: string): void => {
    const groups = table.noted.get(key);
    if (groups) read.groups = { ...read.groups, [as]: groups.map((group) => groupId(group, key)) };
  };
  const isShown = (key: string): boolean => detectsColumns(page) && !covered.includes(key);
  for (const column of columns) if (isShown(column.key)) note(storedKeyOf(column), column.key);
  const [row = {}] = table.rows;
  for (const column of columns.filter((one) => isGroupColumn(one) && Object.hasOwn(row, one.key)))
    read.plainKeys = { ...read.plainKeys, [storedKeyOf(column)]: detectedKey(labelOf(column)) };
  for (const [name, field] of fieldsOf(page)) {
    const { column: label = '' } = field;
    const source = columnFor(field, columns);
    if (!Object.hasOwn(row, label) || isShown(label) || (source?.key !== label && read.values[name] !== null)) continue;
    // A title that no page has shown beside the field's own may be another word for it.
    read.values[name] = row[label];
    note(name, label);
  }
  const split = columns.filter(isGroupColumn).map(({ key }) => detectedKey(key));
  return { ...seen, ...(split.length > 0 && { splitGroups: split }) };
}
