export const sum = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.reduce((total, item) => total + of(item), 0);

export const mean = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.length ? sum(items, of) / items.length : 0;

export const share = <T>(items: readonly T[], test: (item: T) => unknown): number =>
  mean(items, (item) => (test(item) ? 1 : 0));

export const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;

export function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export const commonest = <T>(items: Iterable<T>): T | undefined =>
  [...tally(items)].sort((a, b) => b[1] - a[1])[0]?.[0];

/** The items that occur in at least the share `least` (0 to 1) of the sets. */
export const heldBy = <T>(sets: Iterable<T>[], least: number): T[] =>
  [...tally(sets.flatMap((set) => [...set]))].filter(([, n]) => n >= least * sets.length).map(([item]) => item);

/** The Jaccard similarity of two lists of distinct names, from 0 to 1. Two empty lists give 1. */
export function overlap(a: readonly string[], b: readonly string[]): number {
  if (a === b || a.length + b.length === 0) return 1;
  const shared = sum(a, (name) => Number(b.includes(name)));
  return shared / (a.length + b.length - shared);
}

/** At most `count` items, evenly spread. */
export const sampleOf = <T>(items: T[], count: number): T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]!);

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
