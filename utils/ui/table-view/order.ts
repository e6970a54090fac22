import { toNumber } from '../../model/convert/number';
import type { Value } from '../../model/run/types';
import type { Row } from '../../model/table/columns';
import type { ShownColumn } from '../../model/table/layout';
import { rowMatcher, searchWords } from '../../model/table/search';
import { cellText } from '../../model/table/table';
import type { Spool } from './spool';

export interface Query {
  /** Words that a row must all have, in any case. */
  search: string;
  sort?: { key: string; isDescending: boolean };
}

type Key = number | string | null;

const KEY_LETTERS = 120;
// A number with a unit or a currency, and not a name that has a number in it.
const AMOUNT = /^(?:[A-Z]{3}|\P{L}*)\s?[\d\s.,'-]+\S{0,4}$/u;
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

function keyOf(value: Value): Key {
  if (typeof value === 'number') return value;
  const text = cellText(value).slice(0, KEY_LETTERS);
  return (text.length < 24 && AMOUNT.test(text) ? toNumber(text, navigator.language) : undefined) ?? (text || null);
}

/** Numbers come before texts. */
function compare(a: Exclude<Key, null>, b: Exclude<Key, null>): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : collator.compare(a, b);
}

/** The indexes of the rows that a query shows, in its order. Empty cells come last, and equal ones in site order. */
export async function orderOf(
  spool: Spool,
  columns: ShownColumn[],
  { search, sort }: Query,
  signal: AbortSignal,
): Promise<Uint32Array> {
  const words = searchWords(search);
  const matches = rowMatcher(columns, search);
  // The bar between a list's items is shown, but not spooled.
  const written = words.filter((word) => word !== '|').map((word) => JSON.stringify(word).slice(1, -1));
  const mayMatch = (line: string): boolean => written.every((word) => line.includes(word));
  const sortedAt = columns.findIndex(({ key }) => key === sort?.key);
  const found: number[] = [];
  const keys: Key[] = [];
  for await (const { first, lines } of spool.lines()) {
    signal.throwIfAborted();
    for (const [i, line] of lines.entries()) {
      if (words.length && !mayMatch(line.toLowerCase())) continue;
      const row = JSON.parse(line) as Row;
      if (words.length && !matches(row)) continue;
      found.push(first + i);
      if (sort) keys.push(keyOf(row[sortedAt] ?? null));
    }
  }
  if (!sort) return Uint32Array.from(found);
  const sign = sort.isDescending ? -1 : 1;
  const filled = [...keys.keys()].filter((i) => keys[i] !== null).sort((a, b) => sign * compare(keys[a]!, keys[b]!));
  return Uint32Array.from([...filled, ...[...keys.keys()].filter((i) => keys[i] === null)], (i) => found[i]!);
}
