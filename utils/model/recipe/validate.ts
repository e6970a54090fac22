import { InputError } from '../../core/errors';
import { isObject } from '../input/json';
import { checkMeaning } from './meaning';
import { recipeSchema, type Recipe } from './schema';
import { checkShape, pathText, type Problem } from './shape-errors';

const MAX_PROBLEMS_SHOWN = 10;

function refuseIfAny(problems: Iterable<Problem>): void {
  const lines: string[] = [];
  for (const { path, cause } of problems) {
    if (lines.length === MAX_PROBLEMS_SHOWN) throw new InputError([...lines, 'and more'].join('\n'));
    lines.push(`${pathText(path)}: ${cause}`);
  }
  if (lines.length) throw new InputError(lines.join('\n'));
}

/** The recipe, or an error with one line for each fault: its path and its cause. `today` is the day of a run. */
export function validateRecipe(data: unknown, today?: string): Recipe {
  if (!isObject(data)) throw new InputError('a recipe is a JSON object with the keys version, start and pages');
  if (typeof data.version === 'number' && data.version > 1)
    throw new InputError(
      `version: this recipe is for a newer Gleaner (version ${data.version}, not 1); update Gleaner`,
    );
  const { value, problems } = checkShape(recipeSchema, data);
  refuseIfAny(problems);
  if (!value) throw new InputError('the recipe is not valid');
  refuseIfAny(checkMeaning(value, today));
  return value;
}
