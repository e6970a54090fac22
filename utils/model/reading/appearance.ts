/**
 * `removed`: not drawn at all. `concealed`: drawn out of sight, as text for screen readers is. `raised`: two digits set
 * like the cents of a price.
 */
export type Appearance = 'shown' | 'removed' | 'concealed' | 'raised';

/** How rendered pages showed each kind of element, by a digest of its markup. Most kinds are shown, and not listed. */
export type Appearances = Record<string, Appearance | 'mixed'>;

export function noteAppearance(known: Appearances, key: string, appearance: Appearances[string]): void {
  known[key] = (known[key] ?? appearance) === appearance ? appearance : 'mixed';
}

export function mergeAppearances(known?: Appearances, found?: Appearances): Appearances | undefined {
  if (!known || !found) return known ?? found;
  const merged = { ...known };
  for (const [key, appearance] of Object.entries(found)) noteAppearance(merged, key, appearance);
  return merged;
}
