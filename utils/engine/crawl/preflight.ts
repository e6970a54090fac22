import { InputError } from '../../core/errors';
import { localDay } from '../../model/recipe/days';
import { detectsColumns } from '../../model/recipe/fields';
import { kindOf, usesLogin } from '../../model/recipe/kinds';
import type { RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import { selectorsOf } from '../../model/recipe/selectors';
import { validateRecipe } from '../../model/recipe/validate';
import { whyNotInStore } from '../../model/run/cookie-store';
import { inWords } from '../../model/run/message';
import { offscreen } from '../browser/offscreen';
import { needsRendering } from '../visit/fast-path';

/** Refuses a recipe that cannot run, before any page loads. */
export async function preflight(
  recipe: Recipe,
  { render, onlyNew, cookieStore }: Pick<RunOptions, 'render' | 'onlyNew' | 'cookieStore'>,
  today = localDay(),
): Promise<void> {
  validateRecipe(recipe, today);
  const refusal = whyNotInStore(recipe, { render, cookieStore });
  if (refusal) throw new InputError(refusal);
  if (render === 'always' && !usesLogin(recipe))
    throw new InputError('A map without the login cannot render its pages, since a tab always sends the cookies.');
  for (const [name, values] of Object.entries(recipe.inputs ?? {})) {
    if (Array.isArray(values) && !values.length) throw new InputError(`inputs.${name}: it has no value`);
  }
  for (const [index, page] of recipe.pages.entries()) {
    const reason = render === 'never' && needsRendering(page);
    if (reason) throw new InputError(`pages[${index}]: it has to be rendered, since ${inWords(reason)}`);
  }
  const list = recipe.pages[0]!;
  if (onlyNew && (kindOf(recipe) !== 'scrape' || !(detectsColumns(list) || Object.hasOwn(list.fields!, onlyNew))))
    throw new InputError(`New rows are recognised by a column of the first page, and it has none named "${onlyNew}".`);
  const selectors = selectorsOf(recipe);
  if (!selectors.length) return;
  const bad = await offscreen(
    'badSelectors',
    selectors.map(({ selector }) => selector),
  );
  const first = selectors.find(({ selector }) => bad.includes(selector));
  if (first) throw new InputError(`${first.path}: ${JSON.stringify(first.selector)} is not a valid selector`);
}
