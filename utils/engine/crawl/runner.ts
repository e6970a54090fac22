import { Notifier } from '../../core/async';
import type { RunWriter } from '../../data/store/run-writer';
import { TaskCache } from '../../data/store/task-cache';
import { scrubbedValue } from '../../model/harm/scrub';
import { usesLogin } from '../../model/recipe/kinds';
import type { Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import type { Hang } from '../../model/run/awaited';
import type { Change } from '../../model/run/change';
import { Halt } from '../../model/run/errors';
import type { LogEvent } from '../../model/run/log';
import type { Run, StoredPage, Task } from '../../model/run/types';
import { Monitor } from '../hangs/monitor';
import { Pacer } from '../policy/pacer';
import { Robots } from '../policy/robots';
import type { VisitHost, Visitor } from '../visit/host';
import { createRunContext, type Session } from '../visit/run-context';
import { halveWindows } from './halve-windows';
import { Limits, nextPosition } from './limits';
import { TaskQueue } from './queue';
import { redoFetched } from './redo';
import { eventsOf } from './stored-events';
import { Throttle } from './throttle';
import { SharedPages } from './shared-pages';

// A page that is being turned gets this long to be stored, so that the tab and the store agree when the run goes on.
const PAUSE_GRACE_MS = 1500;

/** Works through a run's queue until it is empty or something stops it. */
export class Runner {
  private readonly host: VisitHost;
  private readonly starts: Starts;
  private readonly queue: TaskQueue;
  private readonly limits: Limits;
  private readonly throttle: Throttle;
  private readonly sharedPages: SharedPages;
  private readonly stopping = new AbortController();
  /** The tasks being visited, each as it now stands. */
  private readonly active = new Map<string, Task>();
  private readonly visits = new Set<Promise<unknown>>();
  private readonly changed = new Notifier();
  private changes = 0;
  private halting?: Halt;

  constructor(
    private readonly writer: RunWriter,
    recipe: Recipe,
    session: Session,
    history: Pick<VisitHost, 'vet' | 'known'>,
    private readonly visitor: Visitor,
  ) {
    const { run } = writer;
    const { signal } = this.stopping;
    const edit = (change: (run: Run) => void): void => this.store({ edit: change });
    const setWaiting = (waiting: Run['waiting']): void => edit((stored) => (stored.waiting = waiting));
    const { delayMs, slowMoMs = 0, backoffMs } = run.options;
    const showHold = (url: string, until: number): void => setWaiting({ for: 'site', url, until });
    const pace = new Pacer(delayMs + slowMoMs, signal, showHold, backoffMs);
    const showHangs = (hangs: Hang[]): void => edit((stored) => (stored.hangs = this.fitToShow(hangs)));
    const monitor = new Monitor((event) => this.log(event), showHangs);
    const robots = new Robots(visitor.obeysRobots, signal, usesLogin(recipe), monitor);
    this.throttle = new Throttle(visitor.concurrency, monitor.log, () => this.wake());
    this.starts = new Starts(recipe, run.today);
    this.queue = new TaskQueue(writer, this.starts);
    this.limits = new Limits(writer, recipe);
    this.host = {
      ...createRunContext(run, recipe, session, edit, monitor),
      signal,
      robots,
      pace: robots.obeyedBy(pace),
      setWaiting,
      allow: (task) => this.allow(task),
      hasQueue: () => this.active.size > 1 || Boolean(this.queue.first) || writer.run.tasks.queued > 1,
      ...history,
      store: (change) => this.store(change),
      storedPages: (task) => this.storedPages(task),
    };
    this.sharedPages = new SharedPages(writer, this.host, visitor);
    if (run.waiting?.for === 'site') pace.hold(run.waiting.url, run.waiting.until);
  }

  /** Resolves when the queue is empty or a limit is reached. Rejects with the reason if it is stopped first. */
  async run(): Promise<'finished' | 'limit'> {
    const { run } = this.writer;
    this.log({ event: 'start', concurrency: this.visitor.concurrency, isResumed: run.seeded > 0 });
    if (this.visitor.isLocal) this.throttle.start();
    try {
      for (;;) {
        await this.drain();
        if (this.halting && this.halting.reason !== 'limit') throw this.halting;
        if (!(await this.requeueUnverified())) return this.halting ? 'limit' : 'finished';
        if (this.halting?.reason === 'limit') this.halting = undefined;
      }
    } catch (error) {
      this.stopping.abort(error);
      throw this.stopping.signal.reason;
    } finally {
      await Promise.all(this.visits);
      this.throttle.stop();
      await this.host.tabs.close().finally(() => this.host.monitor.close());
    }
  }

  halt(reason: Halt): void {
    this.halting = reason;
    setTimeout(() => this.stopping.abort(reason), PAUSE_GRACE_MS);
    this.wake();
  }

  log(event: LogEvent): void {
    this.throttle.hear(event);
    this.writer
      .log({ time: Date.now(), ...this.fitToShow(event) })
      .catch((error: unknown) => this.stopping.abort(error));
  }

  private fitToShow<T>(value: T): T {
    return scrubbedValue(this.host.secrets.redactAll(value));
  }

  private async drain(): Promise<void> {
    const { queue, active, writer } = this;
    for (;;) {
      const { changes } = this;
      await writer.room();
      await queue.refresh();
      this.stopping.signal.throwIfAborted();
      while (queue.first && !this.halting && this.hasRoomFor(queue.first)) this.start(queue.take());
      if (!active.size) await writer.flush();
      const isIdle = !this.visits.size && (this.halting || !queue.first);
      if (isIdle && changes === this.changes) return;
      // Wake the visits that wait in `allow`, since the queue has just been read.
      if (this.limits.areSet) this.changed.notify();
      if (changes === this.changes) await this.changed.wait(this.stopping.signal);
    }
  }

  /** Under a limit, a list waits for the pages that it links to, so it does not count against the concurrency. */
  private hasRoomFor(task: Task): boolean {
    const { mayStart } = this.visitor;
    const { concurrency } = this.throttle;
    if (mayStart && !mayStart(task, [...this.active.values()])) return false;
    if (!this.limits.areSet) return this.active.size < concurrency;
    return [...this.active.values()].filter((other) => nextPosition(other) <= task.position).length < concurrency;
  }

  private start(task: Task): void {
    this.active.set(task.key, task);
    const done = this.visitor
      .visit(this.host, task)
      .catch((error: unknown) => (error instanceof Halt && this.halting ? undefined : this.stopping.abort(error)))
      .then(() => {
        // Its slot is free at once, while its last page waits to be stored with others.
        this.active.delete(task.key);
        this.wake();
        return this.writer.stored;
      })
      .catch(() => {})
      .then(() => {
        this.visits.delete(done);
        this.queue.noteStored(task);
        this.wake();
      });
    this.visits.add(done);
  }

  private store(change: Change): void {
    const { task, newTasks } = change;
    if (task && this.active.has(task.after.key)) this.active.set(task.after.key, task.after);
    const stored = this.writer.write(change);
    stored.catch((error: unknown) => this.stopping.abort(error));
    for (const event of eventsOf(change)) this.log(event);
    const isRequeued = Boolean(task?.before.outcome && task.after.queued);
    if (!newTasks?.length && !isRequeued) return;
    stored.then(() => (this.queue.noteAdded(), this.wake())).catch(() => {});
    if (!this.queue.first) this.writer.flush().catch(() => {});
  }

  private async allow(task: Task): Promise<void> {
    const { limits, queue, writer } = this;
    const position = nextPosition(task);
    for (;;) {
      if (this.halting) throw this.halting;
      if (!limits.areSet || task.file) return writer.room();
      const { changes } = this;
      await writer.flush();
      const isReached = await limits.reached();
      const earlier = [...this.active.values()].filter(
        (other) => other.key !== task.key && nextPosition(other) < position,
      );
      const isFirstInLine = queue.isCurrent && !(queue.first && queue.first.position < position);
      if (changes !== this.changes) continue;
      if (isFirstInLine && isReached && !earlier.length) throw (this.halting ??= new Halt('limit'));
      if (isFirstInLine && !isReached && limits.fitsBeside(earlier)) return;
      await this.changed.wait(this.stopping.signal, 100);
    }
  }

  /** Makes the last comparisons. True if pages have to be read again. */
  private async requeueUnverified(): Promise<boolean> {
    const { host, writer } = this;
    for (const level of host.levels.keys()) await this.visitor.compareLast(host, level);
    await writer.flush();
    this.queue.noteAdded();
    if ((await redoFetched(writer)) || (!this.halting && writer.run.tasks.queued > 0)) return true;
    if (await halveWindows(writer, this.starts, (event) => this.log(event))) return true;
    return this.sharedPages.separate();
  }

  private async *storedPages(task: Task): AsyncGenerator<StoredPage> {
    await this.writer.flush();
    yield* new TaskCache(task.runId).pagesOf(task);
  }

  private wake(): void {
    this.changes++;
    this.changed.notify();
  }
}
