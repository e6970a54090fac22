import { InvalidArgumentError, type Command } from 'commander';
import { InputError, messageOf } from '../../utils/core/errors';
import { isWebAddress } from '../../utils/core/urls';
import { callWebhook } from '../../utils/data/delivery/webhook';
import { EXIT } from '../../utils/data/report/verdict';
import type { Outcome } from '../../utils/model/run/types';
import { BrowserGone } from '../browser/bridge';
import { ownSites } from '../browser/certificates';
import { wasOutputCut } from '../files/write';
import { checkExplainPaths, type ExplainOptions } from '../library/explanation';
import type { Gleaner } from '../library/gleaner';
import type { ScrapeResult } from '../library/result';
import { interruption } from '../terminal/interrupt';
import { tell } from '../terminal/text';
import {
  collectionName,
  repeated,
  runOptionsOf,
  usingGleaner,
  withBrowser,
  withPace,
  withOverrule,
  type BrowserFlags,
  type PaceFlags,
} from './options';
import { checkFormat, checkOutput, withOutput, writeOutput, type OutputFlags } from './output';
import { progressView } from './progress';
import { loadRecipe, withRecipe, type RecipeFlags, type RecipeSource } from './recipe-source';
import { tellSummary } from './summary';

export type RunFlags = BrowserFlags &
  PaceFlags &
  OutputFlags &
  ExplainOptions & { retry?: Outcome[]; webhook?: string; redis?: string };

const MAX_RELAUNCHES = 3;

function outcomes(text: string): Outcome[] {
  const names = text.split(',');
  if (names.every((name) => name === 'empty' || name === 'short')) return names as Outcome[];
  throw new InvalidArgumentError('It must be empty, short or empty,short.');
}

function webAddress(text: string): string {
  if (isWebAddress(text)) return text;
  throw new InvalidArgumentError('It must be an http or https address.');
}

export const withWebhook = (command: Command): Command =>
  command.option('--webhook <url>', "post the run's summary and rows there when it ends", webAddress);

export const withLog = (command: Command): Command =>
  command
    .option('--log <file>', 'write what the run does and why, as JSON Lines')
    .option('--debug <dir>', 'save the log, and a picture and the HTML of each page that failed or is in doubt');

async function deliver(result: ScrapeResult, url: string, proxy?: string): Promise<boolean> {
  try {
    // Loaded here, so that other runs start without it.
    const transport = proxy ? (await import('./proxy-transport')).throughProxy(proxy) : undefined;
    await callWebhook(url, result.run, await result.table(), transport);
    return true;
  } catch (error) {
    tell(`${messageOf(error)} The rows are stored as run ${result.runId}.`, 'red');
    return false;
  }
}

/** The rows are out, so a failure here must not make the run start again. */
const markDelivered = ({ bridge, runId }: ScrapeResult): Promise<unknown> =>
  bridge.call('markDelivered', runId).catch((error: unknown) => {
    tell(`The rows were delivered, but --only-new will give them again: ${messageOf(error)}`, 'yellow');
  });

/** Runs a recipe to its output and its summary. Gives the exit code. */
export async function runJob(
  { recipe, secrets, isFromFile, recipeFile }: RecipeSource,
  flags: RunFlags,
): Promise<number> {
  checkFormat(flags, recipe);
  checkExplainPaths(flags, [flags.output, flags.report]);
  const runOptions = runOptionsOf(flags);
  const signal = interruption();
  let resume = flags.resume ?? Boolean(flags.retry);

  async function attempt(gleaner: Gleaner): Promise<number> {
    const view = progressView();
    const onProgress: typeof view.show = (progress) => {
      resume = true;
      view.show(progress);
    };
    const { retry, redis, log, debug } = flags;
    const options = { ...runOptions, resume, retry, redis, log, debug, secrets, recipeFile, signal, onProgress };
    const result = await gleaner.scrape(recipe, { ...options, awaitsDelivery: true }).finally(view.close);
    resume = true;
    try {
      await writeOutput(result, flags);
    } catch (error) {
      // Some rows may be out already, so this is not tried again.
      throw new Error(`${(error as Error).message} The rows are stored: gleaner export ${result.runId} -o FILE`);
    }
    if (result.workers) tell(`Pages by worker: ${result.workers}.`, 'dim');
    await tellSummary(result, isFromFile).catch(() => tell(result.summary));
    if (flags.webhook && signal.aborted) return result.exitCode || EXIT.interrupted;
    if (flags.webhook && !(await deliver(result, flags.webhook, flags.proxy)))
      return result.exitCode || EXIT.incomplete;
    if (!wasOutputCut()) await markDelivered(result);
    return result.exitCode;
  }

  for (let relaunches = 0; ; relaunches++) {
    try {
      return await usingGleaner({ ...flags, insecure: flags.insecure && ownSites(recipe) }, attempt);
    } catch (error) {
      if (!(error instanceof BrowserGone)) throw error;
      // A browser that is shown was closed by the user.
      if (flags.headed || relaunches === MAX_RELAUNCHES) {
        tell(`${error.message} Run this again with --resume to go on.`, 'red');
        return EXIT.interrupted;
      }
      tell('The browser closed unexpectedly. Starting it again.', 'yellow');
    }
  }
}

export function addScrape(program: Command): void {
  const command = program
    .command('scrape')
    .summary('get every row of every page')
    .description(
      'Gets every row of every page: of the list at an address, or as a recipe or a Web Scraper sitemap says.',
    )
    .argument('[url or recipe]', 'may be left out with --urls');
  withOverrule(withRecipe(withLog(withWebhook(withOutput(command)))))
    .option(
      '--only-new <column>',
      'leave out rows whose key an earlier complete run delivered, and stop paging at them',
    )
    .option('--into <collection>', 'also merge the rows into this collection, which outlives runs', collectionName)
    .option(
      '--key <column>',
      'for a new collection: what tells its rows apart (default: an id or a link); repeatable',
      repeated,
    )
    .option('--next <name>', 'where no pager is found, go on by the control or link that a summary named')
    .option('--contacts', "add the email, phone and social links from each row's own site")
    .option('--with-data', 'add the exact values of the JSON object that each row was drawn from')
    .option('--obey-robots', 'skip the pages that robots.txt disallows')
    .option('--accept-changes', 'go on though the site differs from the last good run');
  withPace(command)
    .option('--redis <url>', 'have workers on any machines do the visits; see "gleaner worker"')
    .option('--retry <outcomes>', 'resume, and read again the addresses that were empty or short', outcomes);
  withBrowser(command).action(async (argument: string | undefined, flags: RunFlags & RecipeFlags) => {
    checkOutput(flags);
    if (flags.key && flags.into === undefined) throw new InputError('--key needs --into.');
    process.exitCode = await runJob(await loadRecipe(argument, flags), flags);
  });
}
