import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../utils/errors';
import { DEFAULT_OPTIONS, type RunOptions } from '../../utils/recipe/options';
import type { Recipe } from '../../utils/recipe/schema';
import { recipeForAddress } from '../../utils/recipe/starts';
import { validateRecipe } from '../../utils/recipe/validate';
import { progressOf } from '../../utils/report/progress';
import type { Outcome } from '../../utils/store/types';
import { isWebAddress } from '../../utils/urls';
import { Bridge } from '../browser/bridge';
import type { BrowserOptions } from '../browser/session';
import { ScrapeResult } from './result';

export interface ScrapeProgress {
  rows: number;
  pages: number;
  /** From 0 to 1, where the site tells how much there is. */
  share?: number;
  /** Pages, rate and time left, or what the run is waiting for. */
  text: string;
}

export interface ScrapeOptions extends Partial<RunOptions> {
  /** Continues the latest run of this recipe or address, if there is one, and retries its failed pages. */
  resume?: boolean;
  /** With `resume`: reads again the addresses with these outcomes too. */
  retry?: Outcome[];
  /** The values of the recipe's secret inputs. */
  secrets?: Record<string, string>;
  /** Pauses the run. The result holds the rows so far. */
  signal?: AbortSignal;
  onProgress?: (progress: ScrapeProgress) => void;
}

// Short runs end promptly, and long ones are not slowed by being watched.
const POLL_MS = { first: 25, longest: 200 };

function recipeFrom(source: string | Recipe): Recipe {
  if (typeof source !== 'string') return validateRecipe(source);
  if (!isWebAddress(source)) throw new InputError(`${source} is not an http or https address.`);
  return recipeForAddress(new URL(source).href);
}

/** A headless browser with Gleaner in it. */
export class Gleaner {
  private constructor(/** @internal */ readonly bridge: Bridge) {}

  static async open(options: BrowserOptions = {}): Promise<Gleaner> {
    return new Gleaner(await Bridge.open(options));
  }

  /** Runs a recipe, or takes every page of the list at an address. */
  async scrape(source: string | Recipe, given: ScrapeOptions = {}): Promise<ScrapeResult> {
    const { bridge } = this;
    const { resume, retry = [], secrets, signal, onProgress, ...chosen } = given;
    const recipe = recipeFrom(source);
    const options = {
      ...DEFAULT_OPTIONS,
      ...Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined)),
    };
    let runId = resume ? await bridge.call('latestRunId', recipe) : null;
    if (runId === null) runId = await bridge.ask('start', { recipe, options, secrets });
    else await bridge.ask('resume', { runId, recipe, options, secrets, retry: ['failed', 'skipped', ...retry] });

    for (let pauseMs = POLL_MS.first; ; pauseMs = Math.min(POLL_MS.longest, pauseMs + 2)) {
      if (signal?.aborted) await bridge.ask('halt', { runId, reason: 'paused' });
      const run = (await bridge.ask('run', { runId }))!;
      if (run.stop) return new ScrapeResult(bridge, run, recipe);
      const { share, facts, waiting } = progressOf(run);
      onProgress?.({ rows: run.rows, pages: run.pages, share, text: waiting ?? facts.join(' · ') });
      await sleep(pauseMs);
    }
  }

  /** A run that is stored in the profile. */
  async result(runId: number): Promise<ScrapeResult> {
    const run = await this.bridge.ask('run', { runId });
    if (!run) throw new InputError(`There is no run ${runId} in this profile.`);
    return new ScrapeResult(this.bridge, run, await this.bridge.call('recipeOf', runId));
  }

  close(): Promise<void> {
    return this.bridge.session.close();
  }
}
