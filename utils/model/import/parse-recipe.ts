import { InputError } from '../../core/errors';
import { isObject, readJson } from '../input/json';
import { checkSize, MAX_RECIPE_BYTES } from '../input/limits';
import { inputNameOf } from '../recipe/inputs';
import type { Recipe, SavedPart } from '../recipe/schema';
import { didYouMean } from '../recipe/spelling';
import { stepInputs } from '../recipe/starts';
import { namesIn } from '../recipe/template';
import { validateRecipe } from '../recipe/validate';
import { withGivenInputs, type GivenInputs } from './given-inputs';
import { convertSitemap, isSitemap } from './web-scraper';
import { mentionsSitemap, pastedSitemap } from './web-scraper/pasted';

interface Overrides extends GivenInputs {
  /** Templates, as in a recipe: pass plain addresses through `literal`. */
  start?: string[];
  /** Names among the recipe's `groups`, whose addresses become its `start`. */
  groups?: string[];
}

/** Also gives the names of the inputs that were replaced. */
function withOverrides(data: unknown, { start, ...given }: Overrides): { data: unknown; names: string[] } {
  if (!isObject(data)) return { data, names: [] };
  const started = { ...data, ...(start && { start }) };
  const own = data.inputs ?? {};
  if (!isObject(own)) return { data: started, names: [] };
  const { inputs, names } = withGivenInputs(started, own, given);
  return { data: names.length ? { ...started, inputs } : started, names };
}

function checkUsed(recipe: Recipe, names: string[]): void {
  if (!names.length) return;
  const written = [...recipe.start.flatMap(namesIn), ...recipe.pages.flatMap(stepInputs)];
  const used = [...new Set(written.map((name) => inputNameOf(recipe, name)))];
  const unused = names.find((name) => !used.includes(name));
  if (unused !== undefined)
    throw new InputError(`the recipe does not use an input named "${unused}"${didYouMean(unused, used)}`);
}

export function withGroups(recipe: Recipe, names: string[]): Recipe {
  const groups = new Map(Object.entries(recipe.groups ?? {}));
  const unknown = names.find((name) => !groups.has(name));
  if (unknown !== undefined)
    throw new InputError(`the recipe has no group named "${unknown}"${didYouMean(unknown, [...groups.keys()])}`);
  const start = [...new Set(names.flatMap((name) => groups.get(name) ?? []))];
  return { ...recipe, name: `${recipe.name ?? 'recipe'} (${names.join(', ')})`.slice(0, 200), start };
}

function isOnlySitemap(text: string): boolean {
  try {
    return isSitemap(readJson(text));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The recipe that a text holds or converts to, still to be validated. */
function recipeIn(text: string): { recipe: unknown; notes: string[] } {
  if (mentionsSitemap(text) && !isOnlySitemap(text)) {
    const { json, line } = pastedSitemap(text);
    const { recipe, notes } = convertSitemap(readJson(json));
    return { recipe, notes: [`The sitemap on line ${line} is read, and the text around it is ignored.`, ...notes] };
  }
  const read = readJson(text);
  return isSitemap(read) ? convertSitemap(read) : { recipe: read, notes: [] };
}

/** Reads a recipe or a Web Scraper sitemap. `notes` name whatever a sitemap holds that could not be converted. */
export function parseRecipe(
  text: string,
  overrides: Overrides = {},
): { recipe: Recipe; saved?: SavedPart; notes: string[] } {
  checkSize(text.length, MAX_RECIPE_BYTES, 'The recipe');
  const { recipe: data, notes } = recipeIn(text);
  const changed = withOverrides(data, overrides);
  const { saved, ...recipe } = validateRecipe(changed.data);
  checkUsed(recipe, changed.names);
  return { recipe: overrides.groups ? withGroups(recipe, overrides.groups) : recipe, saved, notes };
}
