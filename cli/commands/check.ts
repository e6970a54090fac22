import type { Command } from 'commander';
import { counted } from '../../utils/core/words';
import { EXIT } from '../../utils/data/report/verdict';
import type { Check, LevelCheck } from '../../utils/model/drift/findings';
import { recipeText } from '../../utils/model/recipe/text';
import { Halt } from '../../utils/model/run/errors';
import { inWords } from '../../utils/model/run/message';
import { cellText } from '../../utils/model/table/table';
import { ownSites } from '../browser/certificates';
import { checkWritable, writeOut, writeWhole } from '../files/write';
import { formatTable } from '../terminal/table';
import { tell } from '../terminal/text';
import { usingGleaner, withBrowser, type BrowserFlags } from './options';
import { loadRecipe, withRecipe, type RecipeFlags } from './recipe-source';

type CheckFlags = BrowserFlags & RecipeFlags & { repair?: string };

async function tellLevel({ name, pages, failures, findings, preview }: LevelCheck): Promise<void> {
  const fits = pages > 0 && !findings.length;
  const state = fits ? 'fits' : findings.length ? 'does not fit' : 'could not be checked';
  tell(`${name}: ${state} (${counted(pages, 'page')} read)`, fits ? 'green' : 'red');
  for (const { url, cause } of failures) tell(`  ${url}: ${inWords(cause)}`);
  for (const { message, proposal } of findings)
    tell(`  ${inWords(message)}; ${proposal ? `proposed: ${proposal}` : 'no replacement was found'}`);
  if (!preview || !findings.some(({ proposal }) => proposal)) return;
  tell('  With the proposals, it reads:');
  await writeOut([
    formatTable(
      preview.columns.map((column) => column.name),
      preview.rows.map((row) => row.map(cellText)),
    ),
  ]);
}

async function conclude({ levels, repaired }: Check, path: string | undefined): Promise<number> {
  if (!levels.length) tell('The recipe has no selectors to check.');
  for (const level of levels) await tellLevel(level);
  const findings = levels.flatMap((level) => level.findings);
  const failures = levels.flatMap((level) => level.failures);
  const mended = findings.filter(({ proposal }) => proposal).length;
  if (mended && path) await writeWhole(path, [recipeText(repaired)]);
  if (mended)
    tell(
      path
        ? `Wrote ${path}, with ${mended} of ${counted(findings.length, 'fault')} mended.`
        : 'Add --repair FILE to write the recipe with these proposals.',
    );
  else if (path) tell(`There is nothing to propose, so ${path} was not written.`);
  if (findings.length || failures.some(({ cause }) => cause.code === 'step-failed')) return EXIT.mismatch;
  if (levels[0]?.pages === 0) return EXIT.couldNotRun;
  return failures.length ? EXIT.incomplete : EXIT.complete;
}

async function check(argument: string, flags: CheckFlags): Promise<number> {
  if (flags.repair !== undefined) checkWritable(flags.repair);
  const { recipe, secrets } = await loadRecipe(argument, flags);
  try {
    return await conclude(
      await usingGleaner({ ...flags, insecure: flags.insecure && ownSites(recipe) }, ({ bridge }) => {
        bridge.session.noteSecrets(secrets);
        return bridge.ask('check', { recipe, secrets });
      }),
      flags.repair,
    );
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    tell(`The site needs a login: ${error.message}.`, 'red');
    return EXIT.login;
  }
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('say which selectors of a recipe no longer fit')
    .description('Reads a few pages of each level, and says which selectors no longer fit.')
    .argument('<recipe>')
    .option('--repair <file>', 'write the recipe with the proposed selectors to this file');
  withBrowser(withRecipe(command)).action(async (argument: string, flags: CheckFlags) => {
    process.exitCode = await check(argument, flags);
  });
}
