import type { RunOptions } from '../recipe/options';
import type { Recipe } from '../recipe/schema';

export interface SavedRecipe {
  id: number;
  recipe: Recipe;
  /** Where it starts, to offer it again there. */
  sites: string[];
  updatedAt: number;
  options?: RunOptions;
}

/** The keys of the rows that a recipe's complete runs have given. It outlasts those runs. */
export interface KnownRows {
  identity: string;
  column: string;
  digests: string[];
  /** When the latest run that it covers was last stored. */
  upTo: number;
}
