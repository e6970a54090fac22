import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../utils/core/errors';
import { isWebAddress } from '../../utils/core/urls';
import { hangInWords, progressOf, type PageHang } from '../../utils/data/report/progress';
import { DETECTING } from '../../utils/model/messages/detection';
import { withContacts } from '../../utils/model/recipe/contacts';
import { splitCredentials, withoutUserInfo, type Credentials } from '../../utils/model/recipe/credentials';
import { withData } from '../../utils/model/recipe/fields';
import { kindOf } from '../../utils/model/recipe/kinds';
import { DEFAULT_OPTIONS, type RunOptions } from '../../utils/model/recipe/options';
import { pageReadAs, type Overrule } from '../../utils/model/recipe/read-as';
import type { Recipe } from '../../utils/model/recipe/schema';
import { recipeForAddress } from '../../utils/model/recipe/starts';
import { validateRecipe } from '../../utils/model/recipe/validate';
import type { Outcome, Run } from '../../utils/model/run/types';
import { Bridge } from '../browser/bridge';
import type { BrowserOptions } from '../browser/session';
import { Collection } from './collection';
import { Explanation, type ExplainOptions } from './explanation';
import { ScrapeResult } from './result';

export interface ScrapeProgress {
  rows: number;
  pages: number;
  /** From 0 to 1, where the site tells how much there is. */
  share?: number;
  /** Pages, rate and time left, or what the run is waiting for. */
  text: string;
  /** The pages that have kept the run waiting for some seconds, the longest first. */
  hangs: PageHang[];
}

export interface ScrapeOptions extends Partial<RunOptions>, ExplainOptions, Overrule {
  /** Continues the latest run of this recipe or address, if there is one, and retries its failed pages. */
  resume?: boolean;
  /** With `resume`: reads again the addresses with these outcomes too. */
  retry?: Outcome[];
  /** Adds the values of the JSON object that each row was drawn from, as columns named `data.<path>`. */
  withData?: boolean;
  /** Adds the contacts from the site that each row links to. With `as: 'page'`, those of the address itself. */
  contacts?: boolean;
  /** The path of the file that the recipe was read from, by which it keeps its history when it is edited. */
  recipeFile?: string;
  /** The values of the recipe's secret inputs. */
  secrets?: Record<string, string>;
  /** The address of a Redis server, whose workers then do the visits. */
  redis?: string;
  /** @internal The rows count as known only after `markDelivered`. */
  awaitsDelivery?: boolean;
  /** Pauses the run. The result holds the rows so far. */
  signal?: AbortSignal;
  onProgress?: (progress: ScrapeProgress) => void;
}

// Short runs end promptly, and long ones are not slowed by being watched.
const POLL_MS = { first: 25, longest: 200 };

function recipeFrom(source: string | Recipe, overrule: Overrule): Recipe {
  if (typeof source !== 'string') {
    if (overrule.as ?? overrule.rows)
      throw new InputError('"as" and "rows" are for an address. A recipe says itself what to read.');
    return validateRecipe(source);
  }
  if (!isWebAddress(source)) throw new InputError(`${withoutUserInfo(source)} is not an http or https address.`);
  return validateRecipe({ ...recipeForAddress(new URL(source).href), pages: [pageReadAs(DETECTING, overrule)] });
}

/** A headless browser with Gleaner in it. */
export class Gleaner {
  private constructor(
    /** @internal */ readonly bridge: Bridge,
    private readonly onNotice: BrowserOptions['onNotice'],
  ) {}

  static async open(options: BrowserOptions = {}): Promise<Gleaner> {
    return new Gleaner(await Bridge.open(options), options.onNotice);
  }

  /** Runs a recipe, or takes every page of the list at an address. */
  async scrape(source: string | Recipe, options: ScrapeOptions = {}): Promise<ScrapeResult> {
    const { withData: addsData, contacts, as, rows, ...given } = options;
    const plain = recipeFrom(source, { as, rows });
    const written = contacts ? withContacts(plain, 'contacts', as === 'page') : plain;
    const { recipe, credentials } = splitCredentials(addsData ? withData(written, 'withData') : written);
    if (given.redis === undefined) return this.run(recipe, { ...given, credentials });
    if (Object.keys(credentials).length) {
      throw new InputError('Logins never pass through Redis, so an address cannot hold a name and a password.');
    }
    if (kindOf(recipe) === 'map') throw new InputError('A map is made on one machine, without Redis.');
    // Loaded here, so that a run on one machine starts without it.
    const cluster = await (await import('../cluster/submitter')).Submitter.open(given.redis, this.onNotice);
    Object.assign(this.bridge.handlers, cluster.calls);
    return this.run(recipe, given, cluster).finally(() => cluster.close());
  }

  /** A run that is stored in the profile. */
  async result(runId: number): Promise<ScrapeResult> {
    const run = await this.bridge.ask('run', { runId });
    if (!run) throw new InputError(`There is no run ${runId} in this profile.`);
    return new ScrapeResult(this.bridge, run, await this.bridge.call('recipeOf', runId));
  }

  /** In the order of their names. */
  async collections(): Promise<Collection[]> {
    return (await this.bridge.call('collections', undefined)).map((stored) => new Collection(this.bridge, stored));
  }

  async collection(name: string): Promise<Collection> {
    return new Collection(this.bridge, (await this.bridge.call('collectionHead', name)).collection);
  }

  /** Deletes its rows and their history. Runs stay. */
  async deleteCollection(name: string): Promise<void> {
    await this.bridge.call('deleteCollection', name);
  }

  close(): Promise<void> {
    return this.bridge.session.close();
  }

  private async run(
    recipe: Recipe,
    given: ScrapeOptions & { credentials?: Credentials },
    cluster?: { workers: string },
  ): Promise<ScrapeResult> {
    const explanation = new Explanation(this.bridge, given, this.onNotice);
    try {
      const runId = await this.start(recipe, given, Boolean(cluster));
      const run = await this.follow(runId, given, explanation, cluster);
      await explanation.finish(run);
      return new ScrapeResult(this.bridge, run, recipe, cluster?.workers);
    } finally {
      explanation.close();
    }
  }

  private async start(
    recipe: Recipe,
    given: ScrapeOptions & { credentials?: Credentials },
    remote: boolean,
  ): Promise<number> {
    const { bridge } = this;
    const {
      resume,
      retry = [],
      secrets,
      credentials,
      signal,
      onProgress,
      redis,
      log,
      debug,
      recipeFile,
      awaitsDelivery,
      ...chosen
    } = given;
    const options = {
      ...DEFAULT_OPTIONS,
      ...(debug !== undefined && { snapshots: true }),
      ...Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined)),
    };
    const request = { recipe, options, secrets, credentials, remote, awaitsDelivery };
    bridge.session.noteSecrets(secrets);
    const runId = resume ? await bridge.call('latestRunId', recipe) : null;
    if (runId === null) return bridge.ask('start', { ...request, origin: { file: recipeFile } });
    await bridge.ask('resume', { ...request, runId, retry: ['failed', 'skipped', ...retry] });
    return runId;
  }

  /** Gives the run once it has stopped. */
  private async follow(
    runId: number,
    { signal, onProgress }: ScrapeOptions,
    explanation: Explanation,
    cluster?: { workers: string },
  ): Promise<Run> {
    const { bridge } = this;
    for (let pauseMs = POLL_MS.first; ; pauseMs = Math.min(POLL_MS.longest, pauseMs + 2)) {
      if (signal?.aborted) await bridge.ask('halt', { runId, reason: 'paused' });
      const run = await bridge.ask('run', { runId });
      if (!run) throw new Error(`There is no run ${runId}.`);
      if (run.stop) return run;
      await explanation.keepUp(runId);
      const { share, facts, waiting, hangs } = progressOf(run);
      const text =
        waiting ?? [...facts, cluster?.workers, hangs[0] && hangInWords(hangs[0])].filter(Boolean).join(' · ');
      onProgress?.({ rows: run.rows, pages: run.pages, share, text, hangs });
      await sleep(pauseMs);
    }
  }
}
