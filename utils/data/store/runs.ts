import { Dexie } from 'dexie';
import { localDay } from '../../model/recipe/days';
import { recipeIdentity } from '../../model/recipe/identity';
import { isDateWindows, movingFirstDays } from '../../model/recipe/inputs';
import { kindOf } from '../../model/recipe/kinds';
import type { RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import type { Outcome, Run, Task } from '../../model/run/types';
import { db, withPrefix } from './db';
import { keepingLayout, layoutFor } from './layouts';
import { scrapeIdOf, scrapeIdOfFile } from './scrapes';
import { emptyLevel, tallyTask } from './tally';

const TASKS_AT_ONCE = 1000;

/** Where a recipe came from, if its scrape is not given. */
interface Origin {
  /** The saved recipe that it was opened from, and may be an edit of. */
  savedId?: number;
  /** The real path of its file. */
  file?: string;
}

export async function createRun(
  recipe: Recipe,
  options: RunOptions,
  scrapeId?: string,
  { savedId, file }: Origin = {},
): Promise<Run> {
  const opened = savedId === undefined ? undefined : await db.recipes.get(savedId);
  // The run of an edit joins the saved scrape only once the edit is saved, since it may be another search.
  if (opened && recipeIdentity(opened.recipe) === recipeIdentity(recipe)) scrapeId ??= opened.scrapeId;
  scrapeId ??= await (file === undefined ? scrapeIdOf(recipe) : scrapeIdOfFile(recipe, file));
  const now = Date.now();
  const today = Object.values(recipe.inputs ?? {}).some(isDateWindows) ? localDay() : undefined;
  const run: Omit<Run, 'id'> = {
    name: recipe.name ?? recipe.start[0]!,
    kind: kindOf(recipe),
    identity: recipeIdentity(recipe),
    scrapeId,
    options,
    createdAt: now,
    updatedAt: now,
    startedAt: now,
    pagesAtStart: 0,
    elapsedMs: 0,
    stop: null,
    ...(today && { today, movingFrom: movingFirstDays(recipe, today).join() || undefined }),
    starts: new Starts(recipe, today).count,
    seeded: 0,
    sites: [],
    pages: 0,
    rows: 0,
    tasks: { queued: 0, ok: 0, empty: 0, short: 0, failed: 0, skipped: 0 },
    endings: {},
    loaded: false,
    announced: null,
    lastPage: null,
    levels: recipe.pages.map(emptyLevel),
  };
  return db.transaction('rw', [db.runs, db.runRecipes, db.layouts], async () => {
    const layout = await layoutFor(recipe, opened?.scrapeId ?? run.scrapeId, run.scrapeId);
    const id = await db.runs.add(run);
    await db.runRecipes.add({ runId: id, recipe, layout: layout && { ...layout, isInherited: true } });
    return { ...run, id };
  });
}

export async function loadRun(runId: number): Promise<{ run: Run; recipe: Recipe }> {
  const [run, stored] = await Promise.all([db.runs.get(runId), db.runRecipes.get(runId)]);
  if (!run || !stored) throw new Error(`There is no run ${runId}.`);
  return { run, recipe: stored.recipe };
}

/** The oldest first. A restored run has a later id than its age would give it. */
export const runsOfScrape = (scrapeId: string): Promise<Run[]> => db.runs.where({ scrapeId }).sortBy('createdAt');

/** The runs of the very same recipe, the oldest first. */
export const runsLike = (identity: string): Promise<Run[]> => db.runs.where({ identity }).sortBy('createdAt');

export const latestRunOf = async (recipe: Recipe): Promise<Run | undefined> =>
  (await runsLike(recipeIdentity(recipe))).at(-1);

export const latestRunOfScrape = async (scrapeId: string): Promise<Run | undefined> =>
  (await runsOfScrape(scrapeId)).at(-1);

export const queuedTasks = (runId: number, limit: number): Promise<Task[]> =>
  db.tasks.where('[runId+queued]').between([runId, Dexie.minKey], [runId, Dexie.maxKey]).limit(limit).toArray();

export const tasksWithOutcome = (runId: number, outcome: Outcome, limit = Infinity): Promise<Task[]> =>
  db.tasks.where('[runId+outcome]').equals([runId, outcome]).limit(limit).toArray();

/** A run's tasks in the order of their keys, a part at a time. */
export const tasksAfter = (runId: number, key: string, limit: number): Promise<Task[]> =>
  db.tasks.where(':id').between([runId, key], [runId, Dexie.maxKey], false).limit(limit).toArray();

export async function* allTasks(runId: number, after = ''): AsyncGenerator<Task[]> {
  for (let tasks = await tasksAfter(runId, after, TASKS_AT_ONCE); tasks.length;) {
    yield tasks;
    tasks = await tasksAfter(runId, tasks.at(-1)!.key, TASKS_AT_ONCE);
  }
}

/** A failed task goes on from its checkpoint. One that ended without a fault is read again from its start. */
function queuedAgain({ outcome, verdict, cause, status, failedAt, ...task }: Task): Task {
  const goesOn = outcome === 'failed' || outcome === 'skipped';
  return goesOn ? { ...task, queued: task.position } : { ...task, queued: task.position, checkpoint: undefined };
}

/** Puts the tasks with these outcomes back in the queue. They keep their pages until others take their place. */
export function requeue(runId: number, outcomes: Outcome[]): Promise<void> {
  return db.transaction('rw', [db.runs, db.tasks, db.evidence], async () => {
    const run = await db.runs.get(runId);
    if (!run) throw new Error(`There is no run ${runId}.`);
    for (const outcome of outcomes) {
      while (run.tasks[outcome] > 0) {
        const tasks = await tasksWithOutcome(runId, outcome, TASKS_AT_ONCE);
        if (!tasks.length) break;
        const again = tasks.map(queuedAgain);
        for (const task of tasks) tallyTask(run, task, -1);
        for (const task of again) tallyTask(run, task, 1);
        await db.tasks.bulkPut(again);
        await db.evidence.bulkDelete(again.map(({ key }): [number, string] => [runId, key]));
      }
    }
    await db.runs.put(run);
  });
}

export function deleteRun(runId: number): Promise<void> {
  return db.transaction('rw', db.tables, async () => {
    const run = await db.runs.get(runId);
    if (run) await keepingLayout(run.scrapeId, () => db.runs.delete(runId));
    await Promise.all([
      db.runRecipes.delete(runId),
      withPrefix(db.tasks, runId).delete(),
      withPrefix(db.pages, runId).delete(),
      withPrefix(db.evidence, runId).delete(),
      withPrefix(db.files, runId).delete(),
      withPrefix(db.logs, runId).delete(),
    ]);
  });
}
