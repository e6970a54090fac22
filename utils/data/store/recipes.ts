import { siteOf } from '../../core/urls';
import { splitCredentials } from '../../model/recipe/credentials';
import { recipeIdentity } from '../../model/recipe/identity';
import type { Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import type { Run, SavedRecipe } from '../../model/run/types';
import { db } from './db';

/** Saves a recipe, in place of the one with this id if there is one. */
export function saveRecipe(given: Recipe, id?: number, options?: SavedRecipe['options']): Promise<number> {
  const { recipe } = splitCredentials(given);
  const saved = { recipe, sites: new Starts(recipe).sites(), updatedAt: Date.now(), options };
  return db.recipes.put(id === undefined ? saved : { ...saved, id });
}

/** The recipes that start on an address's site, the latest first. */
export async function recipesFor(url: string): Promise<SavedRecipe[]> {
  return (await db.recipes.where({ sites: siteOf(url) }).sortBy('updatedAt')).reverse();
}

export const deleteRecipe = (id: number): Promise<void> =>
  db.transaction('rw', [db.recipes, db.schedules], async () => {
    await db.schedules.where({ recipeId: id }).delete();
    await db.recipes.delete(id);
  });

/** In place of the saved recipe that the run was made with, so that its schedules go on with the repair. */
export async function saveRepair({ identity }: Run, repaired: Recipe): Promise<number> {
  const original = await db.recipes.filter(({ recipe }) => recipeIdentity(recipe) === identity).first();
  return saveRecipe(repaired, original?.id);
}
