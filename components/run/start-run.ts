import { withSavedDestination } from '../../utils/data/collections/destination';
import { ask } from '../../utils/model/messages/ask';
import { DEFAULT_OPTIONS } from '../../utils/model/recipe/options';
import type { Recipe } from '../../utils/model/recipe/schema';
import { addressesOf, requestAccess } from '../../utils/ui/builder/access';

/** Starts a run in a window of its own. Has to be called in a click, since it may ask for access. */
export async function startRun(recipe: Recipe, given = DEFAULT_OPTIONS, scrapeId?: string): Promise<number> {
  await requestAccess(addressesOf(recipe));
  const options = scrapeId === undefined ? given : await withSavedDestination(given, scrapeId);
  return ask('start', { recipe, scrapeId, options: { ...options, acceptChanges: undefined } });
}
