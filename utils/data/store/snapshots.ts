import type { FailureSnapshot, Task } from '../../model/run/types';
import { db, withPrefix } from './db';

export const isInDoubt = ({ verdict }: Task): boolean => Boolean(verdict) && verdict?.status !== 'confirmed';

/** The tasks that have a snapshot, and have not been read well since, in the order of their keys. */
export async function tasksWithSnapshots(runId: number, limit = Infinity): Promise<Task[]> {
  const keys = await withPrefix(db.evidence, runId).limit(limit).primaryKeys();
  const tasks = await db.tasks.bulkGet(keys);
  return tasks.filter((task) => task !== undefined).filter((task) => task.outcome === 'failed' || isInDoubt(task));
}

export const snapshotOf = ({ runId, key }: Task): Promise<FailureSnapshot | undefined> => db.evidence.get([runId, key]);
