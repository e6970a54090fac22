import type { Command } from 'commander';
import { recipeForMap } from '../../utils/model/recipe/kinds';
import type { MapSpec } from '../../utils/model/recipe/schema';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { MAP_ENDINGS } from '../files/table';
import { repeated, wholeNumber, withBrowser, withPace } from './options';
import { checkOutput, withReport, withTable } from './output';
import { requireAddress } from './recipe-source';
import { runJob, withLog, withWebhook, type RunFlags } from './scrape';

async function map(url: string, flags: RunFlags & Omit<MapSpec, 'markdown'>): Promise<void> {
  checkOutput(flags);
  const { depth, include, exclude, ignoreRobots, withoutLogin, checkLinks } = flags;
  const spec = {
    depth,
    include,
    exclude,
    ignoreRobots,
    withoutLogin,
    checkLinks,
    ...(flags.markdown && { markdown: true }),
  };
  const recipe = validateRecipe(recipeForMap(requireAddress(url), spec));
  process.exitCode = await runJob({ recipe, secrets: {}, isFromFile: false }, flags);
}

export function addMap(program: Command): void {
  const command = program
    .command('map')
    .description('crawl one site, and list its pages and broken links')
    .argument('<url>')
    .optionsGroup('What to crawl:')
    .option('--depth <n>', 'how many links from the start to go', wholeNumber(0))
    .option('--include <pattern>', 'only addresses that match; * stands for anything; repeatable', repeated)
    .option('--exclude <pattern>', 'no addresses that match; repeatable', repeated)
    .option('--ignore-robots', 'also the pages that robots.txt disallows')
    .option('--check-links', 'also check pictures and links to other sites, which get no cookies')
    .option('--markdown <dir or zip>', "also save each page's main text as a Markdown file")
    .option('--without-login', 'send no cookies; pages are then fetched, and never rendered');
  withLog(withWebhook(withReport(withTable(command, MAP_ENDINGS)))).option('--nested', 'for .json: the tree of pages');
  withBrowser(withPace(command)).action(map);
}
