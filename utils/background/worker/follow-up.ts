import { oneAtATime } from '../../core/async';
import { messageOf } from '../../core/errors';
import { knownKeys } from '../../data/changes/known-rows';
import { callWebhook } from '../../data/changes/webhook';
import { isWhole, verdictOf } from '../../data/report/verdict';
import { runTable } from '../../data/rows/run-table';
import { db } from '../../data/store/db';
import { keptAwake } from '../../engine/browser/readiness';
import type { Run } from '../../model/run/types';
import type { ScheduledRun, Schedule } from '../../model/schedule/schema';
import { notify } from './notifications';
import { removeRun } from './runs';

const serially = oneAtATime();

const amend = (id: number, at: number, change: Partial<ScheduledRun>): Promise<number> =>
  db.schedules.update(id, ({ history }) => void Object.assign(history.find((one) => one.at === at) ?? {}, change));

/** Tells the user and the webhook how a run stopped. Gives what went wrong with that. */
async function announce({ webhook }: Schedule, run: Run): Promise<string | undefined> {
  if (['paused', 'stopped'].includes(run.stop!.reason)) return undefined;
  const { code, status, sentence } = verdictOf(run);
  if (code) await notify(`runs/${run.id}`, `${run.name}: ${status.toLowerCase()}`, sentence);
  try {
    if (webhook) await keptAwake(async () => callWebhook(webhook, run, await runTable(run.id)));
    return undefined;
  } catch (error) {
    await notify('schedules', `${run.name}: not delivered`, messageOf(error));
    return messageOf(error);
  }
}

/** The latest complete run stays whatever its age, so that a string of failures cannot wipe out the data. */
async function prune({ id, keep, options }: Schedule, stored: [ScheduledRun, Run][]): Promise<void> {
  const lastGood = stored.findLast(([, run]) => isWhole(run));
  for (const [{ at }, run] of stored.slice(0, -keep).filter((one) => one !== lastGood && one[1].stop)) {
    if (options.onlyNew) await knownKeys(run.identity, options.onlyNew);
    await removeRun(run.id);
    await amend(id, at, { runId: undefined, note: `${verdictOf(run).sentence} Its rows are no longer kept.` });
  }
}

async function followUpOn(schedule: Schedule): Promise<void> {
  const stored: [ScheduledRun, Run][] = [];
  for (const firing of schedule.history) {
    const run = firing.runId === undefined ? undefined : await db.runs.get(firing.runId);
    if (!run) continue;
    stored.push([firing, run]);
    const seen = run.stop && `${run.stop.reason} ${run.updatedAt}`;
    if (seen && seen !== firing.seen)
      await amend(schedule.id, firing.at, { seen, note: await announce(schedule, run) });
  }
  await prune(schedule, stored);
}

/** Deals with the scheduled runs that have stopped. What a stopped worker leaves undone, the next one does. */
export const followUp = (): Promise<void> =>
  serially(async () => {
    for (const schedule of await db.schedules.toArray()) await followUpOn(schedule);
  });
