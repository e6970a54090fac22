import { whileDriving } from '../../engine/browser/readiness';
import { WorkerRun } from '../../engine/cluster/worker-run';
import { askCommandLine } from '../../model/messages/command-line';
import type { RequestOf } from '../../model/messages/requests';

const IDLE_MS = 15_000;
// The browser ends a worker that takes minutes over one message.
const REPLY_WITHIN_MS = 10_000;

interface OpenRun {
  workerRun: Promise<WorkerRun>;
  jobs: number;
  close(): void;
  timer?: ReturnType<typeof setTimeout>;
}

const runs = new Map<string, OpenRun>();
const jobs = new Map<string, Promise<void>>();

function open(session: string): OpenRun {
  let close = (): void => {};
  const closed = new Promise<void>((resolve) => (close = resolve));
  const workerRun = new Promise<WorkerRun>((resolve, reject) => {
    whileDriving(async () => {
      const { brief, secrets } = await askCommandLine('briefFor', session);
      const opened = new WorkerRun(brief, secrets);
      resolve(opened);
      await closed;
      await opened.close();
    }).catch((error: unknown) => {
      runs.delete(session);
      reject(error);
    });
  });
  const run: OpenRun = { workerRun, jobs: 0, close };
  runs.set(session, run);
  return run;
}

async function carryOut({ session, job, order }: RequestOf<'work'>): Promise<void> {
  const run = runs.get(session) ?? open(session);
  clearTimeout(run.timer);
  run.jobs++;
  try {
    await (await run.workerRun).carryOut(job, order);
  } finally {
    if (!--run.jobs) run.timer = setTimeout(() => runs.delete(session) && run.close(), IDLE_MS);
  }
}

/** Starts a cluster's job unless it is running, and says whether it is done. Asking again restarts a lost job. */
export async function work(request: RequestOf<'work'>): Promise<boolean> {
  const done = jobs.get(request.job) ?? carryOut(request);
  jobs.set(request.job, done);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const isLate = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, REPLY_WITHIN_MS, true)));
  const isOver = !(await Promise.race([
    done.then(
      () => false,
      () => false,
    ),
    isLate,
  ]));
  clearTimeout(timer);
  if (!isOver) return false;
  jobs.delete(request.job);
  await done;
  return true;
}
