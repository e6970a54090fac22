import type { RunWriter } from '../../data/store/run-writer';
import { allTasks } from '../../data/store/runs';
import { TaskCache } from '../../data/store/task-cache';
import type { PageTask, Task } from '../../model/run/types';

async function requeueFrom(writer: RunWriter, before: PageTask): Promise<void> {
  const { round, ...checkpoint } = before.fetchedFrom!;
  let records = 0;
  let dropped = 0;
  for await (const page of new TaskCache(before.runId).pagesOf({ ...before, pages: checkpoint.page })) {
    records += page.records.length;
    dropped += page.records.filter(({ values }) => !values).length;
  }
  const { outcome, verdict, cause, failedAt, fetchedFrom, ...rest } = before;
  const after = { ...rest, queued: before.position, pages: checkpoint.page, records, dropped, checkpoint };
  writer.write({ task: { before, after }, cut: { page: checkpoint.page, keep: 0 } }).catch(() => {});
}

/** After a mismatch, requeues the pages fetched since the last good comparison. True if there were any. */
export async function redoFetched(writer: RunWriter): Promise<boolean> {
  const { id, levels } = writer.run;
  if (!levels.some(({ path }) => path.redo && path.fetched)) return false;
  const { pages } = writer.run;
  const isUnverified = (task: Task): task is PageTask => {
    const { redo, round } = levels[task.level]!.path;
    return Boolean(redo) && (task.fetchedFrom?.round ?? -1) >= round;
  };
  for await (const tasks of allTasks(id)) {
    for (const task of tasks.filter(isUnverified)) await requeueFrom(writer, task);
    await writer.flush();
  }
  await writer.write({ edit: (run) => run.levels.forEach(({ path }) => delete path.redo) });
  return writer.run.pages < pages;
}
