// Signs that a key no longer names the row that it did: one row under two keys, or two rows under one.
import { groupBy } from '../../core/measures';
import { isOwnColumn } from '../../model/collections/cells';
import type { Cells, Collection } from '../../model/collections/types';
import { isLink } from '../changes/link-parts';
import { isWorded } from '../changes/namesakes';
import { db } from '../store/db';
import { changedColumns, keyOf } from './compare';

const MAX_SAMPLED_ROWS = 2000;

/** How the key's columns are read. It differs after an edit of their selectors, clean-up or types. */
export const keyReadingOf = ({ columns, key }: Collection): string => key.map((i) => columns[i]!.reading).join();

/** The texts beside the key, by the indexes of their columns. */
function textsOf({ columns, key }: Collection, cells: Cells): Map<number, string> {
  const texts = columns.flatMap((column, i): [number, string][] => {
    const cell = cells[i];
    return isOwnColumn(column) && !key.includes(i) && isWorded(cell) ? [[i, cell]] : [];
  });
  return new Map(texts);
}

/** Of the run's rows that are known by their other values, how many have their old key and how many a new one. */
export async function keysOfKnownRows(
  collection: Collection,
  search: string,
  sample: Cells[],
): Promise<{ kept: number; rekeyed: number }> {
  const { id, columns, key } = collection;
  const range = db.collectionRows.where('listings').between([id, search], [id, search, []]);
  const listed = await range.limit(MAX_SAMPLED_ROWS).toArray();
  const byText = groupBy(
    listed.flatMap((row) => [...textsOf(collection, row.cells)].map((text) => ({ text: String(text), row }))),
    ({ text }) => text,
  );
  const [oldKeys, newKeys] = [
    new Set(listed.map((row) => row.key)),
    new Set(sample.map((cells) => keyOf(collection, cells))),
  ];
  const hasTwin = (cells: Cells): boolean =>
    [...textsOf(collection, cells)].some((text) => {
      const [first, second] = byText.get(String(text)) ?? [];
      if (!first || second || newKeys.has(first.row.key)) return false;
      return changedColumns(columns, first.row.cells, cells).every((i) => key.includes(i));
    });
  const fresh = sample.filter((cells) => !oldKeys.has(keyOf(collection, cells) ?? ''));
  return { kept: sample.length - fresh.length, rekeyed: fresh.filter(hasTwin).length };
}

/** Whether two rows with one key have texts in the same columns, and share none of them. */
export function areStrangers(collection: Collection, before: Cells, after: Cells): boolean {
  const old = textsOf(collection, before);
  const both = [...textsOf(collection, after)].filter(([i, text]) => old.has(i) && !isLink(text));
  // A link names one page, whatever a list says about it.
  const isByLink = collection.key.some((i) => isLink(after[i]));
  return !isByLink && both.length > 0 && both.every(([i, text]) => old.get(i) !== text);
}
