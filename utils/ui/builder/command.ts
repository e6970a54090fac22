import { quoteAddress, shellOf } from '../../core/shell';
import { safeName } from '../../data/encode/file-name';
import { DEFAULT_OPTIONS, type RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import { recipeForAddress, Starts } from '../../model/recipe/starts';
import { recipeText } from '../../model/recipe/text';

/** Only characters that no shell takes for its own. */
export const fileStem = ({ name = '' }: Recipe): string => safeName(name.replace(/[^\p{L}\p{N}._]+/gu, '-'), 'recipe');

/** The command that does what the panel would. `needsFile`: it names the recipe's file, not an address. */
export function commandFor(recipe: Recipe, options: RunOptions): { command: string; needsFile: boolean } {
  const starts = new Starts(recipe);
  const url = starts.count === 1 ? starts.at(0).url : '';
  const needsFile = !url || recipeText({ ...recipeForAddress(url), name: recipe.name }) !== recipeText(recipe);
  const flag = (name: string, key: keyof RunOptions): string[] =>
    options[key] === DEFAULT_OPTIONS[key] ? [] : [name, String(options[key])];
  const words = [
    'gleaner',
    'scrape',
    needsFile ? `${fileStem(recipe)}.json` : quoteAddress(url, shellOf(navigator.platform)),
    ...flag('--max-rows', 'maxRows'),
    ...flag('--max-pages', 'maxPages'),
    ...flag('--concurrency', 'concurrency'),
    ...flag('--delay', 'delayMs'),
    ...flag('--render', 'render'),
    '-o',
    `${fileStem(recipe)}.csv`,
  ];
  return { command: words.join(' '), needsFile };
}
