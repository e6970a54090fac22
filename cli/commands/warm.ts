import type { Command } from 'commander';
import { InputError } from '../../utils/core/errors';
import { MAX_LIST_BYTES } from '../../utils/model/input/limits';
import { readAddressList } from '../../utils/model/input/lists';
import { kindOf, recipeForWarming } from '../../utils/model/recipe/kinds';
import { readUserFile } from '../files/read';
import { withBrowser, withPace } from './options';
import { checkOutput, withReport, withTable } from './output';
import {
  addressIn,
  loadRecipe,
  requireAddress,
  withRecipe,
  type RecipeFlags,
  type RecipeSource,
} from './recipe-source';
import { runJob, withLog, withWebhook, type RunFlags } from './scrape';

async function routesOf(given: string[], flags: RecipeFlags): Promise<RecipeSource> {
  const only = given.length === 1 ? given[0] : undefined;
  if (only !== undefined && !addressIn(only)) {
    const source = await loadRecipe(only, flags);
    if (kindOf(source.recipe) === 'warm') return source;
    throw new InputError(`${only}: its first page does not say "warm": true.`);
  }
  if (flags.group) throw new InputError('--group needs a recipe that has groups.');
  const listed = flags.urls ? readUserFile(flags.urls, MAX_LIST_BYTES, readAddressList) : [];
  const urls = [...given.map(requireAddress), ...listed];
  if (!urls.length) throw new InputError('Name the routes to warm: as addresses, in a recipe, or with --urls FILE.');
  return { recipe: { ...recipeForWarming(urls), allow: flags.allow }, secrets: {}, isFromFile: false };
}

export function addWarm(program: Command): void {
  const command = program
    .command('warm')
    .description('load each route fully, and report its success and time')
    .argument('[urls or recipe...]');
  withBrowser(withPace(withRecipe(withLog(withWebhook(withReport(withTable(command))))))).action(
    async (given: string[], flags: RunFlags & RecipeFlags) => {
      checkOutput(flags);
      process.exitCode = await runJob(await routesOf(given, flags), flags);
    },
  );
}
