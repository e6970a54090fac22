// An id is unique only in its own site or list, so another search's row may have it and be another thing.
import { hash } from '../../core/hash';
import type { Namesake } from '../../model/run/saved';
import { isLink } from './link-parts';

// Prices and counts change, and do not say which row it is.
const WORD = /\p{L}{2}/u;

export const isWorded = (value: unknown): value is string => typeof value === 'string' && WORD.test(value);

/** Digests of a row's texts, by the names of their columns. */
export function textDigests(cells: (readonly [name: string, value: unknown])[]): Namesake['texts'] {
  return cells.flatMap(([name, value]) => (isWorded(value) && !isLink(value) ? [[name, hash(value)]] : []));
}

/** On one site a row is the same unless all its texts differ. From another site, it has to show that it is the same. */
export function isSameRow({ texts, isOfOtherSite }: Namesake, found: Namesake['texts']): boolean {
  const known = new Map(texts);
  const agreeing = found.filter(([name]) => known.has(name)).map(([name, digest]) => known.get(name) === digest);
  if (!agreeing.length) return !isOfOtherSite;
  return isOfOtherSite ? agreeing.every(Boolean) : agreeing.some(Boolean);
}
