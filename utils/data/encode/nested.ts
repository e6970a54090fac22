import { freeName } from '../../core/words';
import type { Row } from '../../model/table/columns';
import { Mark, markOf, type Table } from '../../model/table/table';

/** A list's records, with the one-record pages that merge into them. */
interface Group {
  level: number;
  /** The name of the list in its parent, as JSON. */
  key: string;
  columns: number[];
  lists: Group[];
}

interface Open {
  group: Group;
  /** Those of its lists that have been begun. The last is still open. */
  begun: Group[];
  /** What goes before its next member. */
  comma: string;
}

function groupsOf({ levels = [], columns }: Table): Group {
  const owners = new Map<number, Group>();
  for (const { level, name, parent, isList } of levels) {
    const above = owners.get(parent);
    const key = JSON.stringify(freeName(name, (free) => columns.some((column) => column.name === free)));
    const group = above && !isList ? above : { level, key, columns: [], lists: [] };
    if (group !== above) above?.lists.push(group);
    group.columns.push(...columns.flatMap((column, i) => (column.level === level ? [i] : [])));
    owners.set(level, group);
  }
  return owners.get(0)!;
}

function closing({ group, begun, comma }: Open): string {
  const empty = group.lists.filter((list) => !begun.includes(list)).map(({ key }) => `${key}:[]`);
  return `${begun.length ? ']' : ''}${empty.length ? comma + empty.join() : ''}}`;
}

/** The outermost records as JSON, each holding the records that it led to. None is ever whole in memory. */
export async function* nestedRecords(table: Table, between: string): AsyncGenerator<string> {
  const root = groupsOf(table);
  const added = table.columns.flatMap(({ level }, i) => (level < 0 ? [i] : []));
  const names = table.columns.map(({ name }) => JSON.stringify(name));
  const open: Open[] = [];
  const closeTo = (depth: number): string => open.splice(depth).reverse().map(closing).join('');
  let before = '';

  function write(row: Row): string {
    const chain: Group[] = [];
    for (let group: Group | undefined = root; group;) {
      chain.push(group);
      group = group.lists.find(({ level }) => markOf(table, row, level) !== Mark.absent);
    }
    const isNew = ({ level }: Group, i: number): boolean =>
      i === chain.length - 1 || markOf(table, row, level) === Mark.new || open[i]?.group !== chain[i];
    let text = closeTo(chain.findIndex(isNew));
    for (const group of chain.slice(open.length)) {
      const parent = open.at(-1);
      if (!parent) text += before;
      else if (parent.begun.at(-1) === group) text += ',';
      else text += `${parent.begun.push(group) > 1 ? ']' : ''}${parent.comma}${group.key}:[`;
      if (parent) parent.comma = ',';
      const own = group === chain.at(-1) ? [...group.columns, ...added] : group.columns;
      text += `{${own.map((i) => `${names[i]}:${JSON.stringify(row[i] ?? null)}`).join(',')}`;
      open.push({ group, begun: [], comma: own.length ? ',' : '' });
      before = between;
    }
    return text;
  }

  for await (const rows of table.batches(true)) yield rows.map(write).join('');
  if (open.length) yield closeTo(0);
}
