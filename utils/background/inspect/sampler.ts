import { siteOf } from '../../core/urls';
import { emptyLevel } from '../../data/store/tally';
import { SitemapWalk } from '../../engine/map/sitemap-rows';
import { Pacer } from '../../engine/policy/pacer';
import { Robots } from '../../engine/policy/robots';
import { openPage } from '../../engine/press/row-opener';
import { classifyFailure } from '../../engine/visit/failures';
import { levelOf } from '../../engine/visit/level';
import { LivePage, type LiveHost } from '../../engine/visit/live-page';
import { isOptions, rowPress } from '../../engine/visit/press-tasks';
import { createRunContext } from '../../engine/visit/run-context';
import { renderedBody, type FetchedBody } from '../../model/reading/parsed-page';
import type { Batch, Control } from '../../model/reading/reading';
import { readsSitemap } from '../../model/recipe/fields';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import type { Start } from '../../model/recipe/starts';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import { linkKey, startKey } from '../../model/run/keys';
import type { Message } from '../../model/run/message';
import { TO_PRESS } from '../../model/run/press';
import type { Task } from '../../model/run/types';

/** An address, or a row to press. Of an `each` step's options, one is sampled. */
export type SampleStart = Start & Pick<Task, 'via' | 'choices'>;

/** What a press on Next brought, and the control on that page. */
interface Turned {
  batch: Batch;
  control: Control | null;
}

async function turn(live: LivePage): Promise<Turned | undefined> {
  const control = await live.control();
  if (!control) return undefined;
  const batch = await live.press(control, 2, true);
  return { batch, control: await live.control() };
}

export type Sample = SampleStart & ({ batch: Batch; body: FetchedBody; turned?: Turned } | { fault: Message });

export type Read = Extract<Sample, { batch: Batch }>;

export function rowsToPress({ batch, url, inputs, via, choices }: Read, level: number, field: string): SampleStart[] {
  const place = { list: { level, url, number: 1, via, choices }, first: 0, records: batch.records };
  return batch.records.flatMap(({ id, values }, index) => {
    if (![values[field]].flat().includes(TO_PRESS)) return [];
    return { url, inputs, via: rowPress({ key: url }, place, index, { id, field, match: 0 }, values) };
  });
}

/** Renders single pages of a recipe, outside any run, and stores nothing. */
export class Sampler {
  private readonly host: LiveHost;
  private site = '';

  constructor(recipe: Recipe, secrets: Record<string, string> | undefined, signal: AbortSignal, cookieStore?: string) {
    const run = { options: { ...DEFAULT_OPTIONS, cookieStore }, sites: [], levels: recipe.pages.map(emptyLevel) };
    const pace = new Pacer(DEFAULT_OPTIONS.delayMs, signal, () => {});
    const robots = new Robots(false, signal);
    this.host = {
      ...createRunContext(run, recipe, { secrets }, () => {}),
      signal,
      pace,
      robots,
      setWaiting() {},
    };
  }

  /** Undefined for an address that a run would skip. With `turns`, the page's Next is pressed once it has been read. */
  async take(level: number, start: SampleStart, isStart: boolean, turns = false): Promise<Sample | undefined> {
    const { host } = this;
    if (isStart) this.site = siteOf(start.url);
    const key = isStart ? startKey(0) : linkKey(level, start.url);
    const task = { ...start, runId: 0, key, level, position: '', site: this.site, pages: 0, records: 0 };
    const live = new LivePage(host, task);
    const logins = host.login.count;
    try {
      host.scope.require(task, start.url);
      if (readsSitemap(levelOf(host, task).page.rows)) return await this.takeSitemap(start, task);
      const batch = await openPage(host, live, task, start.url, 1);
      if (isOptions(batch)) {
        await live.close(true);
        const choices = [...(start.choices ?? []), ...batch.choices.slice(0, 1)];
        return await this.take(level, { ...start, choices }, isStart, turns);
      }
      const body = renderedBody(batch.url, await live.openTab.html());
      return { ...start, batch, body, turned: turns && batch.records.length ? await turn(live) : undefined };
    } catch (thrown) {
      const error = classifyFailure(host, task, thrown);
      if (error instanceof Halt && error.reason === 'login' && (await host.login.renew(host, logins)))
        return await this.take(level, start, isStart, turns);
      if (error instanceof Halt) throw error;
      if (error instanceof OutOfScope) return undefined;
      return {
        ...start,
        fault: error instanceof VisitError ? host.secrets.redactAll(error.detail) : { code: 'tab-closed' },
      };
    } finally {
      await live.close(true);
    }
  }

  private async takeSitemap(start: SampleStart, task: Task): Promise<Sample> {
    const walk = new SitemapWalk(this.host, task);
    while (!walk.isDone) {
      const batch = await walk.next(true);
      if (batch) return { ...start, batch, body: renderedBody(batch.url) };
    }
    return { ...start, fault: walk.unread[0] ?? { code: 'sitemap-empty' } };
  }

  close(): Promise<void> {
    return this.host.tabs.close();
  }
}
