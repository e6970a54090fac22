// Runs whenever the queue is empty, on what is stored. So it needs nothing of a cluster's workers, and a break loses nothing.
import { hash } from '../../core/hash';
import type { RunWriter } from '../../data/store/run-writer';
import { allTasks } from '../../data/store/runs';
import { TaskCache } from '../../data/store/task-cache';
import { canonical } from '../../model/recipe/identity';
import type { Starts } from '../../model/recipe/starts';
import { windowInWords } from '../../model/recipe/windows';
import type { Change } from '../../model/run/change';
import { halfKey, indexOfStart, isStart, positionBelow } from '../../model/run/keys';
import type { Log } from '../../model/run/log';
import { RowDays } from '../../model/run/row-days';
import type { PageTask, Run, Task } from '../../model/run/types';
import { WindowRepeats } from '../../model/run/window-repeats';
import { signsOfCap } from '../../model/verdict/capped';
import { hasSign, type ListVerdict } from '../../model/verdict/evidence';
import { cutAndHalved, judgeWindows, type EdgeTrial, type WindowResult } from '../../model/run/judge-windows';

const MAX_NAMED = 5;

interface ReadWindow extends WindowResult {
  task: PageTask;
  /** The tasks of its `each` steps. */
  parts: Task[];
}

async function partsOf({ parts = [] }: Task, cache: TaskCache): Promise<Task[]> {
  const own = (await Promise.all(parts.map((key) => cache.task(key)))).filter((task) => task !== undefined);
  return [...own, ...(await Promise.all(own.map((task) => partsOf(task, cache)))).flat()];
}

async function readWindow(task: PageTask, cache: TaskCache, repeats: WindowRepeats): Promise<ReadWindow> {
  const { key, outcome, status, verdict, announced, halved } = task;
  const parts = await partsOf(task, cache);
  const ids: string[] = [];
  const dated = new RowDays(task.window!);
  for await (const { records } of cache.pagesOf(task)) {
    dated.add(records);
    for (const { id, mark } of records) if (!mark || mark === 'equal' || mark === 'recovered') ids.push(id);
    repeats.newIn(
      task,
      records.filter(({ values }) => values),
    );
  }
  const rows = parts.reduce((sum, { records }) => sum + records, ids.length);
  const isCut = [task, ...parts].some((list) => signsOfCap(list.verdict).length > 0);
  const digest = hash(ids.length ? ids.sort().join() : key);
  const result = { key, window: task.window!, outcome, status, verdict, rows, announced, isCut, digest };
  return { ...result, days: dated.days, ...(halved && { ...halved, isHalved: true }), task, parts };
}

async function readWindows(runId: number, repeats: WindowRepeats): Promise<ReadWindow[]> {
  const cache = new TaskCache(runId);
  const windows: ReadWindow[] = [];
  for await (const tasks of allTasks(runId)) {
    for (const task of tasks.filter((one): one is PageTask => Boolean(one.window)))
      windows.push(await readWindow(task, cache, repeats));
    if (!tasks.every(isStart)) break;
  }
  return windows;
}

/** Takes a task's rows and its verdict out of the run. */
function emptied(before: Task, members: Partial<PageTask> = {}): Change {
  const { runId, key, level, url, inputs, position, site, window } = before;
  const place = { runId, key, level, url, inputs, position, site, window };
  const after: Task = { ...place, pages: 0, records: 0, outcome: 'ok', cause: { code: 'halved' }, ...members };
  return { task: { before, after }, cut: { page: 0, keep: 0 } };
}

function halving(
  { task, parts, window, rows, announced, isCut }: ReadWindow,
  starts: Starts,
  trial?: EdgeTrial,
): Change[] {
  const { runId, site } = task;
  const newTasks = starts
    .halves(indexOfStart(task), window, task.halved?.second ?? trial?.second)
    .map((start, i): Task => {
      const position = positionBelow(task.position, i);
      const key = halfKey(task, i);
      return { runId, key, level: 0, ...start, position, queued: position, site, pages: 0, records: 0 };
    });
  const halved = task.halved ?? {
    rows,
    announced,
    isCut,
    ...(trial && { triedEdge: trial.edge, second: trial.second }),
  };
  return [...parts.map((part) => emptied(part)), { ...emptied(task, { halved }), newTasks }];
}

function ruling(before: PageTask, verdict: ListVerdict): Change[] {
  const outcome = verdict.status === 'incomplete' ? 'short' : before.outcome;
  const after = { ...before, verdict, outcome, cause: undefined };
  return canonical(verdict) === canonical(before.verdict ?? null) ? [] : [{ task: { before, after } }];
}

function summaryOf(windows: ReadWindow[], { counts }: WindowRepeats): Run['windows'] {
  const cut = windows
    .filter(({ window, isCut, verdict }) => !window.canHalve && (isCut || hasSign(verdict, 'at-cap')))
    // A total without any row points to the recipe's selector.
    .filter(({ rows, announced }) => rows || !announced);
  return {
    ...counts,
    halved: cutAndHalved(windows).length,
    cut: cut.length,
    firstCut: [...new Set(cut.map(({ window }) => windowInWords(window)))].slice(0, MAX_NAMED),
    ignoring: windows.filter(({ verdict }) => hasSign(verdict, 'ignores-dates')).length,
  };
}

/** Puts two halves in the queue in place of each window that the site has cut off. True if there were any. */
export async function halveWindows(writer: RunWriter, starts: Starts, log: Log): Promise<boolean> {
  const { id, today } = writer.run;
  if (!today) return false;
  // Changes that are written together are stored in one transaction.
  const store = async (changes: Change[]): Promise<void> =>
    void (await Promise.all([...changes.map((change) => writer.write(change)), writer.flush()]));
  let repeats = new WindowRepeats();
  let windows = await readWindows(id, repeats);
  const { toHalve, trial, verdicts } = judgeWindows(windows);
  const keys = new Set(toHalve);
  // A retry may have read a halved window again.
  const halved = windows.filter(({ key, task }) => keys.has(key) || (task.halved && task.outcome && task.pages));
  if (halved.length) {
    for (const { task, window, rows } of halved)
      log({ event: 'observation', url: task.url, kind: 'halved', value: { days: windowInWords(window), rows } });
    await store(halved.flatMap((window) => halving(window, starts, trial?.key === window.key ? trial : undefined)));
    return true;
  }
  const rulings = windows.flatMap(({ key, task }) => (verdicts.has(key) ? ruling(task, verdicts.get(key)!) : []));
  if (rulings.length) {
    await store(rulings);
    repeats = new WindowRepeats();
    windows = await readWindows(id, repeats);
  }
  await store([{ edit: (run) => void (run.windows = summaryOf(windows, repeats)) }]);
  return false;
}
