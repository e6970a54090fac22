import type { Learned } from '../messages/reading';
import type { Recipe } from '../recipe/schema';
import { db } from './db';
import { tallyRecords, tallyTask } from './tally';
import type { Evidence, Run, StoredPage, StoredRecord, Task } from './types';

/** All that one step of a visit changes. It is stored whole or not at all. */
export interface Change {
  task?: { before: Task; after: Task };
  page?: StoredPage;
  /** Links found on the page. Those that the run knows already are left as they are. */
  newTasks?: Task[];
  /** Removes the task's records from this place on, before `page` is stored. */
  cut?: { page: number; keep: number };
  evidence?: Evidence;
  /** Changes to the run itself. May be applied more than once. */
  edit?: (run: Run) => void;
}

interface Pending {
  change: Change;
  resolve: () => void;
  reject: (error: unknown) => void;
}

/** Takes in what a page has taught. Visits that ran side by side may each have found new columns. */
export function mergeLearned(known: Learned, found: Learned): Learned {
  const keys = new Set(known.columns.map(({ key }) => key));
  return {
    frame: known.frame ?? found.frame,
    shape: known.shape ?? found.shape,
    columns: [...known.columns, ...found.columns.filter(({ key }) => !keys.has(key))],
    covered: [...new Set([...(known.covered ?? []), ...(found.covered ?? [])])],
    lazy: known.lazy || (found.lazy ?? known.lazy),
    habits: { ...known.habits, ...found.habits },
  };
}

/** Writes a run's changes. Those that arrive while a transaction is under way share the next one. */
export class RunWriter {
  private pending: Pending[] = [];
  private writing = false;

  constructor(
    /** As last stored. */
    public run: Run,
    private readonly recipe: Recipe,
  ) {}

  write(change: Change): Promise<void> {
    return new Promise((resolve, reject) => {
      this.pending.push({ change, resolve, reject });
      if (!this.writing) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.writing = true;
    while (this.pending.length) {
      const group = this.pending.splice(0);
      try {
        const changes = group.map(({ change }) => change);
        this.run = await db.transaction('rw', [db.runs, db.tasks, db.pages, db.evidence], () => this.apply(changes));
        for (const { resolve } of group) resolve();
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    this.writing = false;
  }

  private async apply(changes: Change[]): Promise<Run> {
    const run = structuredClone(this.run);
    const tasks: Task[] = [];
    const pages: StoredPage[] = [];
    const offered = new Map<string, Task>();
    for (const { task, page, newTasks = [], cut, evidence, edit } of changes) {
      if (task) {
        if (cut) await this.cut(run, task.before, cut);
        tallyTask(run, task.before, -1);
        tallyTask(run, task.after, 1);
        tasks.push(task.after);
        if (page) this.count(run, task.after, page.records, 1);
        if (page) pages.push(page);
      }
      for (const one of newTasks) if (!offered.has(one.key)) offered.set(one.key, one);
      if (evidence) await db.evidence.put(evidence);
      edit?.(run);
    }
    const known = offered.size ? await db.tasks.bulkGet([...offered.keys()].map((key) => [run.id, key])) : [];
    const added = [...offered.values()].filter((_, i) => !known[i]);
    for (const one of added) tallyTask(run, one, 1);
    await Promise.all([db.tasks.bulkPut([...tasks, ...added]), db.pages.bulkPut(pages), db.runs.put(run)]);
    return run;
  }

  private count(run: Run, task: Task, records: StoredRecord[], sign: 1 | -1): void {
    const rows = tallyRecords(run.levels[task.level]!, records, sign);
    if (!this.recipe.pages[task.level]!.follow) run.rows += rows;
  }

  private async cut(run: Run, task: Task, { page, keep }: { page: number; keep: number }): Promise<void> {
    for (let index = page; index < task.pages; index++) {
      const stored = (await db.pages.get([run.id, task.key, index]))!;
      this.count(run, task, stored.records.splice(index === page ? keep : 0), -1);
      await (stored.records.length ? db.pages.put(stored) : db.pages.delete([run.id, task.key, index]));
    }
  }
}
