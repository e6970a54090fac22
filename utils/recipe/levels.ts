import type { Recipe } from './schema';

export const levelNamed = (recipe: Recipe, name: string): number =>
  recipe.pages.findIndex((page) => page.name === name);

/** The pages that following links from this one can lead to, in the order they are met. Holds itself only in a circle. */
export function levelsBelow(recipe: Recipe, level: number, met = new Set<number>()): number[] {
  for (const name of Object.values(recipe.pages[level]?.follow ?? {})) {
    const next = levelNamed(recipe, name);
    if (next >= 0 && !met.has(next)) levelsBelow(recipe, next, met.add(next));
  }
  return [...met];
}

/** The first page, then those that it leads to. */
export const levelsInOrder = (recipe: Recipe): number[] => [...new Set([0, ...levelsBelow(recipe, 0)])];
