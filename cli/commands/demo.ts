import type { Command } from 'commander';
import { once } from 'node:events';
import { recipeForAddress } from '../../utils/model/recipe/starts';
import { DEMO_PORT, serveDemo } from '../demo/server';
import { interruption } from '../terminal/interrupt';
import { tell } from '../terminal/text';
import { showBrowser } from './open';
import { wholeNumber, withPace, withProfile } from './options';
import { checkOutput, withOutput } from './output';
import { runJob, type RunFlags } from './scrape';

type DemoFlags = RunFlags & { serve?: boolean; open?: boolean; port?: number };

async function demo(flags: DemoFlags): Promise<void> {
  checkOutput(flags);
  const site = await serveDemo(flags.port ?? (flags.serve ? DEMO_PORT : 0));
  const shop = `${site.origin}/shop`;
  try {
    if (flags.serve) {
      tell(`The demo site is at ${site.origin}/ until you press Ctrl-C.`);
      await once(interruption(), 'abort');
    } else if (flags.open) {
      await showBrowser(shop, flags, () => void tell('Click Gleaner, behind the puzzle piece in the toolbar.'));
    } else {
      tell(`Scraping the bundled shop, as in: gleaner scrape ${shop}`, 'dim');
      process.exitCode = await runJob({ recipe: recipeForAddress(shop), secrets: {}, isFromFile: false }, flags);
    }
  } finally {
    site.close();
  }
}

export function addDemo(program: Command): void {
  const command = program
    .command('demo')
    .description('scrape a small bundled shop, offline')
    .option('--open', 'show the shop in a browser with the extension instead')
    .option('--serve', 'only serve the demo site, for the example recipes')
    .option('--port <n>', `the port to serve on (${DEMO_PORT} with --serve)`, wholeNumber(0, 65_535));
  withProfile(withPace(withOutput(command))).action(demo);
}
