import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError, messageOf } from '../../utils/core/errors';
import { readCookies } from '../../utils/model/input/cookies';
import { MAX_COOKIE_BYTES } from '../../utils/model/input/limits';
import {
  DEFAULT_OPTIONS,
  MAX_BACKOFF_MS,
  MAX_COLLECTION_NAME,
  MAX_CONCURRENCY,
  RENDER_MODES,
  type RunOptions,
} from '../../utils/model/recipe/options';
import { READ_AS, type Overrule, type ReadAs } from '../../utils/model/recipe/read-as';
import { parseProxy, type LaunchOptions } from '../browser/launch';
import type { BrowserOptions } from '../browser/session';
import { readUserFile } from '../files/read';
import { Gleaner } from '../library/gleaner';
import { tell } from '../terminal/text';

export interface BrowserFlags extends LaunchOptions {
  profile?: string | null;
  cookies?: string;
  insecure?: boolean | string[];
}

export interface PaceFlags {
  concurrency: number;
  delay: number;
  maxPages?: number;
  maxRows?: number;
  render: RunOptions['render'];
  slowMo?: number;
  resume?: boolean;
  acceptChanges?: boolean;
  obeyRobots?: boolean;
  onlyNew?: string;
  into?: string;
  key?: string[];
  next?: string;
}

export const wholeNumber =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of ${least} or more`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };

export function collectionName(text: string): string {
  const name = text.trim();
  if (name && name.length <= MAX_COLLECTION_NAME) return name;
  throw new InvalidArgumentError(`It must be a name of 1 to ${MAX_COLLECTION_NAME} characters.`);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const withProfile = (command: Command): Command =>
  command
    .optionsGroup('Browser:')
    .option('--profile <dir>', 'the folder that holds the logins and the stored runs')
    .option('--browser <path>', 'the Chrome, Chromium or Edge to use');

export const withNetwork = (command: Command): Command =>
  withProfile(command)
    .option('--cookies <file>', 'a login, as cookies.txt or a JSON cookie export')
    .option('--proxy <url>', 'send all requests through this proxy')
    .option('--insecure', "accept a certificate that the browser does not trust, for the run's own sites")
    .option('--user-agent <text>', 'the User-Agent to send');

export const withBrowser = (command: Command): Command => withNetwork(command).option('--headed', 'show the browser');

export interface OverruleFlags {
  as?: ReadAs;
  rows?: string;
  siblings?: boolean;
}

export const withOverrule = (command: Command): Command =>
  command
    .addOption(
      new Option('--as <what>', "read the page's list, the page as one row, or all its tables").choices(READ_AS),
    )
    .option('--rows <selector>', 'read the list whose rows this selects')
    .option('--siblings', 'with --rows: a row is a match and its siblings up to the next match');

export function overruleOf({ as, rows, siblings }: OverruleFlags): Overrule {
  if (rows === undefined && siblings) throw new InputError('--siblings needs --rows.');
  if (rows === undefined) return { as };
  if (!rows.trim() || rows === 'auto') throw new InputError('--rows needs a selector.');
  if (as && as !== 'list') throw new InputError(`--rows reads a list, so it cannot go with --as ${as}.`);
  return { rows: siblings ? { select: rows, siblings } : rows };
}

const MAX_PAUSE_MS = 86_400_000;

export const withPace = (command: Command): Command =>
  command
    .optionsGroup('Pace and limits:')
    .option('--resume', 'continue the latest run of this job, and retry its failed pages')
    .option('--max-pages <n>', 'stop after this many pages', wholeNumber(1))
    .option('--max-rows <n>', 'stop after this many rows', wholeNumber(1))
    .option('--concurrency <n>', 'pages at once', wholeNumber(1, MAX_CONCURRENCY), DEFAULT_OPTIONS.concurrency)
    .option(
      '--delay <ms>',
      'mean pause between page loads on a site',
      wholeNumber(0, MAX_PAUSE_MS),
      DEFAULT_OPTIONS.delayMs,
    )
    .addOption(
      new Option('--render <when>', 'when to render pages in a tab')
        .choices(RENDER_MODES)
        .default(DEFAULT_OPTIONS.render),
    )
    .option('--slow-mo <ms>', 'pause before each step and page, to watch with --headed', wholeNumber(0, MAX_PAUSE_MS));

function backoffFromEnvironment(): number | undefined {
  const text = process.env.GLEANER_BACKOFF_MS;
  if (!text) return undefined;
  try {
    return wholeNumber(0, MAX_BACKOFF_MS)(text);
  } catch (error) {
    throw new InputError(`GLEANER_BACKOFF_MS is invalid. ${messageOf(error)}`);
  }
}

export function runOptionsOf(flags: PaceFlags): RunOptions {
  const { concurrency, delay, maxPages, maxRows, render, slowMo, acceptChanges, obeyRobots, onlyNew, next } = flags;
  return {
    concurrency,
    delayMs: delay,
    maxPages,
    maxRows,
    render,
    slowMoMs: slowMo,
    acceptChanges,
    obeyRobots,
    onlyNew,
    into: flags.into,
    key: flags.key,
    next,
    backoffMs: backoffFromEnvironment(),
  };
}

export function browserOptionsOf({
  profile,
  browser,
  headed,
  proxy,
  userAgent,
  cookies,
  insecure,
}: BrowserFlags): BrowserOptions {
  if (proxy) parseProxy(proxy);
  return {
    profile,
    browser,
    headed,
    proxy,
    userAgent,
    insecure,
    cookies: cookies === undefined ? undefined : readUserFile(cookies, MAX_COOKIE_BYTES, readCookies),
    onNotice: (message) => tell(message, 'yellow'),
  };
}

/** Opens the browser for one piece of work, and closes it whatever happens. */
export async function usingGleaner<T>(flags: BrowserFlags, work: (gleaner: Gleaner) => Promise<T>): Promise<T> {
  const gleaner = await Gleaner.open(browserOptionsOf(flags));
  try {
    return await work(gleaner);
  } finally {
    await gleaner.close();
  }
}
