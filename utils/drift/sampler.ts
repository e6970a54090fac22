import { Halt, OutOfScope } from '../crawl/errors';
import { Pacer } from '../crawl/pacer';
import { Robots } from '../crawl/robots';
import { messageOf } from '../errors';
import { renderedBody, type FetchedBody } from '../fetch/parse';
import type { Batch } from '../messages/reading';
import { DEFAULT_OPTIONS } from '../recipe/options';
import type { Recipe } from '../recipe/schema';
import type { Start } from '../recipe/starts';
import { emptyLevel } from '../store/tally';
import { linkKey, startKey } from '../store/keys';
import { siteOf } from '../urls';
import { meaningOf } from '../visit/failures';
import { LivePage, type LiveHost } from '../visit/live-page';
import { surroundingsFor } from '../visit/surroundings';

export type Sample = Start & ({ batch: Batch; body: FetchedBody } | { fault: string });

/** Renders single pages of a recipe, outside any run, and stores nothing. */
export class Sampler {
  private readonly host: LiveHost;
  private site = '';

  constructor(recipe: Recipe, secrets: Record<string, string> | undefined, signal: AbortSignal) {
    const run = { options: DEFAULT_OPTIONS, sites: [], levels: recipe.pages.map(emptyLevel) };
    const pace = new Pacer(DEFAULT_OPTIONS.delayMs, signal, () => {});
    const robots = new Robots(false, signal);
    this.host = { ...surroundingsFor(run, recipe, { secrets }, () => {}), signal, pace, robots, setWaiting: () => {} };
  }

  /** Undefined for an address that a run would skip. */
  async take(level: number, start: Start, isStart: boolean): Promise<Sample | undefined> {
    const { host } = this;
    if (isStart) this.site = siteOf(start.url);
    const key = isStart ? startKey(0) : linkKey(level, start.url);
    const task = { ...start, runId: 0, key, level, position: '', site: this.site, pages: 0, records: 0 };
    const live = new LivePage(host, task);
    const logins = host.login.count;
    try {
      host.scope.require(task, start.url);
      const batch = await live.open(start.url, 1);
      return { ...start, batch, body: renderedBody(batch.url, await live.tab!.html()) };
    } catch (thrown) {
      const error = meaningOf(host, task, thrown);
      if (error instanceof Halt && error.reason === 'login' && (await host.login.renew(host, logins)))
        return await this.take(level, start, isStart);
      if (error instanceof Halt) throw error;
      return error instanceof OutOfScope ? undefined : { ...start, fault: host.secrets.redact(messageOf(error)) };
    } finally {
      await live.close(true);
    }
  }

  close(): Promise<void> {
    return this.host.tabs.close();
  }
}
