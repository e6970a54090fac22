import type { Command } from 'commander';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../utils/core/errors';
import { EXIT } from '../../utils/data/report/verdict';
import type { Detection } from '../../utils/model/messages/detection';
import { withoutUserInfo } from '../../utils/model/recipe/credentials';
import type { ReadAs } from '../../utils/model/recipe/read-as';
import { Halt } from '../../utils/model/run/errors';
import { BrowserGone, type Bridge } from '../browser/bridge';
import { readBytes } from '../files/read';
import { writeOut } from '../files/write';
import { tell } from '../terminal/text';
import { usingGleaner, withBrowser, withReadAs, type BrowserFlags } from './options';
import { addressIn } from './recipe-source';

const MAX_PAGE_BYTES = 50 * 1024 * 1024;

function detectOne(bridge: Bridge, source: string, as?: ReadAs): Promise<Detection> {
  const url = addressIn(source);
  if (url) return bridge.ask('detect', { url, as });
  const base64 = readBytes(source, MAX_PAGE_BYTES).toString('base64');
  return bridge.call('detectSaved', { base64, fileUrl: pathToFileURL(source).href, as });
}

async function detectAll(bridge: Bridge, sources: string[], as?: ReadAs): Promise<number> {
  const faults: unknown[] = [];
  for (const given of sources) {
    const source = addressIn(given) ? withoutUserInfo(given) : given;
    const found = await detectOne(bridge, given, as).catch((error: unknown) => {
      if (error instanceof BrowserGone) throw error;
      faults.push(error);
      tell(`${source}: ${messageOf(error)}`, 'red');
      return { rows: [], next: null, recipe: null, error: messageOf(error) };
    });
    await writeOut([`${JSON.stringify({ source, ...found })}\n`]);
  }
  if (faults.some((fault) => fault instanceof Halt)) return EXIT.login;
  return faults.length === sources.length ? EXIT.couldNotRun : faults.length ? EXIT.incomplete : EXIT.complete;
}

export function addDetect(program: Command): void {
  const command = program
    .command('detect')
    .summary("show a page's list, its next page and a recipe for it")
    .description('Prints one JSON line for each page: its rows, its next page, and a recipe that reads them.')
    .argument('<url or saved page...>');
  withBrowser(withReadAs(command)).action(async (sources: string[], flags: BrowserFlags & { as?: ReadAs }) => {
    const files = sources.filter((source) => !addressIn(source));
    for (const file of files) readBytes(file, MAX_PAGE_BYTES);
    // Saved pages need no login, and so need not wait for the profile.
    const profile = flags.profile ?? (files.length === sources.length ? null : undefined);
    const insecure = flags.insecure && sources.flatMap((source) => addressIn(source) ?? []);
    process.exitCode = await usingGleaner({ ...flags, profile, insecure }, ({ bridge }) =>
      detectAll(bridge, sources, flags.as),
    );
  });
}
