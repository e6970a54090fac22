import type { Column } from './columns';
import type { List } from './page-plan';
import { entersFrame, innermost, isHere, within, written, type Path } from './paths';
import type { Note } from './sitemap';

export interface Records {
  rows?: string;
  /** Each with its path from a record. */
  columns: Column[];
}

const hasColumns = (list: List): boolean => list.columns.length > 0 || list.lists.some(hasColumns);
const listsIn = (list: List): List[] => list.lists.filter(hasColumns);
const everyList = (list: List): List[] => [list, ...listsIn(list).flatMap(everyList)];

/** A value that is read both in a record and around it belongs to the record. Around it, every row would get the first. */
function withoutOuterCopies(list: List, note: Note): List {
  const inner = listsIn(list).flatMap(everyList);
  const innerNames = new Set(inner.flatMap(({ columns }) => columns.map(({ name }) => name)));
  for (const { name } of list.columns)
    if (innerNames.has(name))
      note({ id: name }, 'its parents are a record and what holds it; it is read in the record');
  return {
    ...list,
    columns: list.columns.filter(({ name }) => !innerNames.has(name)),
    lists: list.lists.map((one) => withoutOuterCopies(one, note)),
  };
}

/** The innermost lists give the rows. An outer record with values of its own is a row too, when nothing is inside it. */
function rowPaths(list: List, keepsEmpty: boolean): Path[] {
  const inner = listsIn(list);
  if (!inner.length) return [list.path];
  const inside = inner.flatMap(({ relative }) => relative);
  const start = isHere(list.path) ? [':root'] : list.path;
  const isKept = keepsEmpty && list.columns.length > 0 && !entersFrame(inside);
  const empty = isKept ? [within(start, [`:not(:has(${inside.map((one) => one.trim()).join(', ')}))`])] : [];
  return [...inner.flatMap((one) => rowPaths(one, true)), ...empty];
}

/**
 * A sitemap nests lists and sets them side by side; a recipe's page has one. So the records of all of them become the
 * rows, and each column finds its way from a row to the record that it belongs to.
 */
export function recordsOf(page: List, isFollowed: boolean, note: Note): Records {
  const top = withoutOuterCopies(page, note);
  if (!listsIn(top).length) return { columns: top.columns };
  const rows = rowPaths(top, isFollowed);
  const columns = everyList(top).flatMap((list) => {
    if (rows.length === 1 && rows[0] === list.path) return list.columns;
    const anchor = list === top ? ':root' : `:closest(${innermost(list.path)})`;
    if (listsIn(list).some(({ relative }) => entersFrame(relative)))
      for (const { name } of list.columns)
        note({ id: name }, 'it is outside the frame that holds the rows, and may stay empty');
    return list.columns.map((column) => ({ ...column, path: within([anchor], column.path) }));
  });
  return { rows: written(rows.flat()), columns };
}
