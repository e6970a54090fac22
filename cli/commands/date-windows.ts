import { InputError } from '../../utils/core/errors';
import { parseRecipe } from '../../utils/model/import/parse-recipe';
import { withDateWindows } from '../../utils/model/recipe/find-windows';
import { isDateWindows } from '../../utils/model/recipe/inputs';
import type { Recipe } from '../../utils/model/recipe/schema';

/** Whether `--input` names a part of the input that `--windows` adds. */
export const isOfAddedWindows = (name: string): boolean => /^period(?:\.|$)/.test(name);

/** The recipe that `--windows` makes of a search between two days. `inputs` may change the days and their format. */
export function inWindows(recipe: Recipe, every: string, inputs: Record<string, string[]>): Recipe {
  const own = Object.entries(recipe.inputs ?? {}).find(([, input]) => isDateWindows(input))?.[0];
  if (own) throw new InputError(`The recipe has date windows already. Set their length with --input ${own}.every=...`);
  const format = inputs['period.format']?.[0];
  const found = withDateWindows(recipe, { every, format });
  if (!found) {
    const written = format ? `as ${format}` : 'alike';
    throw new InputError(`--windows needs a first and a last day in the address or the steps, written ${written}.`);
  }
  if (found.otherFormat) {
    const choices = [found.input.format, found.otherFormat].map((one) => `--input period.format=${one}`);
    throw new InputError(`The days can be read in two ways. Add ${choices.join(' or ')}.`);
  }
  return parseRecipe(JSON.stringify(found.recipe), { inputs }).recipe;
}
