import type { StoredPage, Task } from '../../model/run/types';
import { db } from './db';

const MAX_KEPT = 400;
const PAGES_AT_ONCE = 25;
// A page with more is worth a request of its own, and a group of them would fill the memory.
const MAX_RECORDS_AHEAD = 200;

function keep<Item>(cache: Map<string, Item>, key: string, item: Item): void {
  cache.delete(key);
  cache.set(key, item);
  if (cache.size > MAX_KEPT) cache.delete(cache.keys().next().value!);
}

/** Reads tasks and their pages ahead in groups, since one request to IndexedDB costs about as much as fifty records. */
export class TaskCache {
  private readonly tasks = new Map<string, Task>();
  private readonly firstPages = new Map<string, StoredPage>();

  constructor(private readonly runId: number) {}

  async loadTasks(keys: string[]): Promise<void> {
    const wanted = [...new Set(keys)].filter((key) => !this.tasks.has(key)).slice(0, MAX_KEPT / 2);
    if (!wanted.length) return;
    const found = (await db.tasks.bulkGet(wanted.map((key) => [this.runId, key]))).filter((task) => task !== undefined);
    for (const task of found) keep(this.tasks, task.key, task);
    await this.loadFirstPages(found);
  }

  async loadFirstPages(tasks: Task[]): Promise<void> {
    const small = tasks.filter(({ pages, records }) => pages && records / pages <= MAX_RECORDS_AHEAD);
    const pages = await db.pages.bulkGet(small.map(({ key }) => [this.runId, key, 0]));
    for (const page of pages) if (page) keep(this.firstPages, page.task, page);
  }

  async task(key: string): Promise<Task | undefined> {
    return this.tasks.get(key) ?? db.tasks.get([this.runId, key]);
  }

  async *pagesOf({ key, pages }: Task): AsyncGenerator<StoredPage> {
    const first = this.firstPages.get(key);
    if (first) yield first;
    for (let from = first ? 1 : 0; from < pages; from += PAGES_AT_ONCE) {
      const to = Math.min(from + PAGES_AT_ONCE, pages);
      yield* await db.pages.where(':id').between([this.runId, key, from], [this.runId, key, to]).toArray();
    }
  }
}
