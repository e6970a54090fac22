import { siteOf } from '../../core/urls';
import type { RunWriter } from '../../data/store/run-writer';
import { queuedTasks } from '../../data/store/runs';
import type { Starts } from '../../model/recipe/starts';
import { positionBelow, startKey } from '../../model/run/keys';
import type { Task } from '../../model/run/types';

const READ_AHEAD = 200;

/** The front of a run's stored queue, in site order. Start addresses join it only as it runs low. */
export class TaskQueue {
  private front: Task[] = [];
  private isStale = true;
  private isReading = false;
  private hasMore = false;
  /** Given out, and not yet stored as done. */
  private readonly taken = new Set<string>();

  constructor(
    private readonly writer: RunWriter,
    private readonly starts: Starts,
  ) {}

  /** The first task that has not been given out, as of the last `refresh`. */
  get first(): Task | undefined {
    return this.front[0];
  }

  get isCurrent(): boolean {
    return !this.isStale && !this.isReading;
  }

  async refresh(): Promise<void> {
    while (this.isStale || (this.hasMore && !this.front.length)) {
      this.isStale = false;
      this.isReading = true;
      // A task that is stored as done during the read would still be in its result.
      const taken = new Set(this.taken);
      const limit = taken.size + READ_AHEAD;
      const tasks = await queuedTasks(this.writer.run.id, limit);
      this.front = tasks.filter(({ key }) => !taken.has(key));
      this.hasMore = tasks.length === limit;
      if (!this.hasMore && this.writer.run.seeded < this.starts.count) await this.seed();
    }
    this.isReading = false;
  }

  take(): Task {
    const task = this.front.shift();
    if (!task) throw new Error('The queue is empty.');
    this.taken.add(task.key);
    return task;
  }

  noteStored({ key }: Task): void {
    this.taken.delete(key);
  }

  noteAdded(): void {
    this.isStale = true;
  }

  private async seed(): Promise<void> {
    const { id: runId, seeded } = this.writer.run;
    const newTasks = Array.from({ length: Math.min(READ_AHEAD * 2, this.starts.count - seeded) }, (_, i): Task => {
      const start = this.starts.at(seeded + i);
      const position = positionBelow('', seeded + i);
      const key = startKey(seeded + i);
      return {
        runId,
        key,
        level: 0,
        ...start,
        position,
        queued: position,
        site: siteOf(start.url),
        pages: 0,
        records: 0,
      };
    });
    const stored = this.writer.write({ newTasks, edit: (run) => void (run.seeded = seeded + newTasks.length) });
    await Promise.all([stored, this.writer.flush()]);
    this.isStale = true;
  }
}
