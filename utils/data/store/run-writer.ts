import { Notifier } from '../../core/async';
import { pageAt } from '../../model/recipe/levels';
import type { Recipe } from '../../model/recipe/schema';
import type { Change } from '../../model/run/change';
import type { LogEntry } from '../../model/run/log';
import type { Run, StoredPage, Task } from '../../model/run/types';
import { db } from './db';
import { appendLog, logLength } from './log';
import { tallyRecords, tallyTask } from './tally';

// A transaction costs as much as parsing several pages. Work in this window is all that a crash can undo.
const GATHER_MS = 120;
const MAX_PENDING = 400;
const NEVER = new AbortController().signal;

/** Writes a run's changes in order and in groups. After one failure it writes no more, so no gap can be stored. */
export class RunWriter {
  private pending: Change[] = [];
  private entries: LogEntry[] = [];
  /** How many entries the stored log has had. */
  private logged?: number;
  private group?: Promise<void>;
  private last: Promise<void> = Promise.resolve();
  private readonly hurry = new Notifier();
  private hurried = false;
  private isClosed = false;

  constructor(
    /** As last stored. */
    public run: Run,
    private readonly recipe: Recipe,
    /** Takes the run's secrets out of whatever is about to be stored. */
    private readonly mask: <T>(value: T) => T = (value) => value,
  ) {}

  /** Resolves once the change is stored. */
  write(change: Change): Promise<void> {
    this.pending.push(this.mask(change));
    return this.nextGroup();
  }

  /** Resolves once the entry is stored. It goes with the changes, so a log costs no transactions of its own. */
  log(entry: LogEntry): Promise<void> {
    if (this.isClosed) return Promise.resolve();
    this.entries.push(entry);
    return this.nextGroup();
  }

  /** Resolves once all changes so far are stored. */
  get stored(): Promise<void> {
    return this.last;
  }

  /** Stores what is waiting, at once. */
  flush(): Promise<void> {
    this.hurried = Boolean(this.group);
    this.hurry.notify();
    return this.last;
  }

  /** Stores what is waiting. A later entry is dropped, since its commit would store the run as going again. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.flush();
  }

  /** Backpressure: waits for the disk when too many changes are pending. */
  async room(): Promise<void> {
    if (this.pending.length >= MAX_PENDING) await this.flush();
  }

  private nextGroup(): Promise<void> {
    if (!this.group) this.last = this.group = this.commitAfter(this.last);
    return this.group;
  }

  private async commitAfter(previous: Promise<void>): Promise<void> {
    await previous;
    if (!this.hurried) await this.hurry.wait(NEVER, GATHER_MS);
    const changes = this.pending.splice(0);
    const entries = this.entries.splice(0);
    this.group = undefined;
    this.hurried = false;
    this.run = await db.transaction('rw', [db.runs, db.tasks, db.pages, db.evidence, db.files, db.logs], async () => {
      const [run] = await Promise.all([this.apply(changes), this.append(entries)]);
      return run;
    });
  }

  private async append(entries: LogEntry[]): Promise<void> {
    if (!entries.length) return;
    const index = this.logged ?? (await logLength(this.run.id));
    this.logged = index + entries.length;
    await appendLog(this.run.id, index, entries);
  }

  private async apply(changes: Change[]): Promise<Run> {
    const run = { ...structuredClone(this.run), updatedAt: Date.now() };
    const tasks = new Map<string, Task>();
    const pages: StoredPage[] = [];
    const offered = new Map<string, Task>();
    for (const { task, page, newTasks = [], cut, snapshot, files, edit } of changes) {
      if (task) {
        if (cut) await db.pages.bulkPut(pages.splice(0));
        if (cut) await this.cut(run, task.before, cut);
        tallyTask(run, task.before, -1);
        tallyTask(run, task.after, 1);
        tasks.set(task.after.key, task.after);
        if (page) this.count(run, task.after, page, 1);
        if (page) pages.push(page);
      }
      for (const one of newTasks) if (!offered.has(one.key)) offered.set(one.key, one);
      if (snapshot) await db.evidence.put(snapshot);
      if (files) await db.files.bulkPut(files);
      edit?.(run);
    }
    const known = offered.size ? await db.tasks.bulkGet([...offered.keys()].map((key) => [run.id, key])) : [];
    const added = [...offered.values()].filter((_, i) => !known[i]);
    for (const one of added) tallyTask(run, one, 1);
    const masked = this.mask(run);
    await Promise.all([db.tasks.bulkPut([...tasks.values(), ...added]), db.pages.bulkPut(pages), db.runs.put(masked)]);
    return masked;
  }

  private count(run: Run, task: Task, page: StoredPage, sign: 1 | -1): void {
    const level = run.levels[task.level]!;
    const rows = tallyRecords(level, page.records, sign);
    if (!pageAt(this.recipe, task.level).follow) run.rows += rows;
    if (page.scrolled) run.scrolled = (run.scrolled ?? 0) + sign;
    level.repeated += sign * (page.repeated ?? 0);
    level.path[page.fetched ? 'fetched' : 'rendered'] += sign;
  }

  private async cut(run: Run, task: Task, { page, keep }: { page: number; keep: number }): Promise<void> {
    for (let index = page; index < task.pages; index++) {
      const stored = (await db.pages.get([run.id, task.key, index]))!;
      this.count(run, task, stored, -1);
      const kept = { ...stored, records: stored.records.slice(0, index === page ? keep : 0) };
      if (kept.records.length) this.count(run, task, kept, 1);
      await (kept.records.length ? db.pages.put(kept) : db.pages.delete([run.id, task.key, index]));
    }
  }
}
