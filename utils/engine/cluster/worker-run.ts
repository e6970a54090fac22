import type { End, RunConfig, VisitJob, WorkerFindings } from '../../model/messages/cluster';
import { fromPeer } from '../../model/reading/profile';
import { secretInputs } from '../../model/recipe/starts';
import { Halt } from '../../model/run/errors';
import type { Run, Task } from '../../model/run/types';
import { stopFor, withoutSecrets } from '../crawl/run-states';
import { visit } from '../kinds/visit';
import { Robots } from '../policy/robots';
import { compareLast } from '../visit/comparison';
import type { VisitHost } from '../visit/host';
import { levelOf } from '../visit/level';
import { createRunContext, type RunContext } from '../visit/run-context';
import { Reporter } from './reporter';
import { sharedPace } from './shared-pace';

/** One run, as a worker's browser knows it: its tabs, and what its visits here have found out. */
export class WorkerRun {
  /** Takes the edits that a local run would store. */
  private readonly notes: Run;
  private readonly context: RunContext;
  private readonly closing = new AbortController();
  private readonly robots: Robots;
  private readonly known?: Set<string>;

  constructor(
    private readonly brief: RunConfig,
    private readonly secrets: Record<string, string>,
  ) {
    const { recipe, options, starts, levels, known } = brief;
    this.notes = { sites: [] as string[], loaded: false, lastPage: null, starts, levels } as Run;
    this.context = createRunContext(brief, recipe, { secrets }, (edit) => edit(this.notes));
    this.robots = new Robots(Boolean(options.obeyRobots), this.closing.signal);
    this.known = known && new Set(known);
  }

  async carryOut(job: string, order: VisitJob): Promise<void> {
    const reporter = new Reporter(job, order.stored, () => this.findingsOn(order.task.level), this.context.secrets);
    const end = await this.visit(order, this.hostFor(order, reporter)).then(
      (): End => 'done',
      (error: unknown): End => {
        const stop = withoutSecrets(stopFor(error), this.context.secrets);
        return stop.reason === 'paused' ? 'again' : { stop };
      },
    );
    await reporter.flush(end);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.context.tabs.close();
  }

  private async visit({ task, learned, rendersBecause, compare }: VisitJob, host: VisitHost): Promise<void> {
    const missing = secretInputs(this.brief.recipe).find((name) => this.secrets[name] === undefined);
    if (missing) throw new Halt('error', { code: 'worker-lacks-secret', name: missing });
    const level = levelOf(host, task);
    level.observe(fromPeer(host.secrets.unmask(learned)));
    if (rendersBecause) level.path.giveUp(rendersBecause);
    if (!compare) return visit(host, task);
    level.path.lastUnverified = compare;
    await compareLast(host, task.level);
  }

  private hostFor({ until }: VisitJob, reporter: Reporter): VisitHost {
    const { robots, known, notes } = this;
    const { signal } = this.closing;
    const isFarEnough = ({ pages, records }: Task): boolean =>
      Boolean(until && (pages >= until.pages || records >= until.records));
    return {
      ...this.context,
      signal,
      robots,
      known,
      pace: robots.obeyedBy(sharedPace(this.brief.options.delayMs, signal)),
      async allow(task) {
        if (!(await reporter.flush()) || isFarEnough(task)) throw new Halt('paused');
      },
      hasQueue: () => true,
      vet: (task, batch) => reporter.add({ vet: batch, task }),
      store(change) {
        change.edit?.(notes);
        reporter.store(change);
      },
      async *storedPages() {
        yield* reporter.stored;
      },
      setWaiting() {},
      log: (log) => reporter.store({ log }),
    };
  }

  private findingsOn(level: number): WorkerFindings {
    const { sites, loaded, lastPage, levels } = this.notes;
    const { learned, firstSeen, path } = levels[level]!;
    return { sites, loaded, lastPage, learned, firstSeen, path };
  }
}
