import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount } from '../../utils/core/words';
import type { Envelope, Report, RunConfig, SubmitterCalls, VisitJob } from '../../utils/model/messages/cluster';
import { JobTracker } from './job-tracker';
import { briefly, connect, PREFIX, QUEUE, reportsKey, SESSION_LIFE_MS, sessionKey, type JobData } from './redis';

const CHECK_MS = 1500;
const REPORTS_AT_ONCE = 100;
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: { age: 60 }, stackTraceLimit: 0 };

/** Puts a run's visits on the queue, and brings the workers' reports back to the extension. */
export class Submitter {
  private readonly session = randomUUID();
  private readonly queue: Queue<JobData>;
  /** By the key of the task, and by the id of the job. */
  private readonly byKey = new Map<string, JobTracker>();
  private readonly byJob = new Map<string, JobTracker>();
  private readonly pagesBy = new Map<string, number>();
  private readonly closing = new AbortController();
  private brief = '';
  private jobs = 0;
  private hasWorkers = true;

  readonly calls: SubmitterCalls = {
    brief: (brief) => this.announce(brief),
    collect: ({ key, order }) => this.collect(key, order),
    withdraw: async (key) => this.withdraw(key),
  };

  private constructor(
    private readonly redis: Redis,
    private readonly listener: Redis,
  ) {
    const options = { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 100 } } };
    this.queue = new Queue<JobData>(QUEUE, { ...options, defaultJobOptions: JOB_OPTIONS }).on('error', () => {});
    void this.repeat(() => this.listen(), 0);
    void this.repeat(() => this.check(), CHECK_MS);
  }

  static async open(address: string, onNotice?: (message: string) => void): Promise<Submitter> {
    const redis = await connect(address, onNotice);
    return new Submitter(
      redis,
      redis.duplicate().on('error', () => {}),
    );
  }

  /** Each worker with the pages that it has read. */
  get workers(): string {
    const counts = [...this.pagesBy].map(([name, pages]) => `${name} ${formatCount(pages)}`);
    return this.hasWorkers ? counts.join(', ') : 'waiting for a worker';
  }

  async close(): Promise<void> {
    const { redis, queue, session } = this;
    this.closing.abort();
    this.listener.disconnect();
    const removals = [...this.byJob.keys()].map((job) => queue.remove(job));
    await briefly(Promise.all([redis.del(sessionKey(session), reportsKey(session)), ...removals]));
    await briefly(queue.close());
    redis.disconnect();
  }

  private async announce(brief: RunConfig): Promise<void> {
    this.brief = JSON.stringify(brief);
    await this.set('brief', this.brief);
  }

  private async set(field: string, value: string | number): Promise<void> {
    const key = sessionKey(this.session);
    await Promise.all([this.redis.hset(key, field, value), this.redis.pexpire(key, SESSION_LIFE_MS)]);
  }

  private async collect(key: string, order?: VisitJob): Promise<Report[]> {
    const tracker = order ? await this.submit(key, order) : this.byKey.get(key);
    if (!tracker) throw new Error(`No job was submitted for the task ${key}.`);
    if (!order && !tracker.isOver) await this.set(tracker.job, tracker.received);
    const reports = await tracker.collect();
    const end = reports.at(-1)?.end;
    if (end && this.byKey.get(key) === tracker) this.withdraw(key, end === 'done');
    return reports;
  }

  private async submit(key: string, order: VisitJob): Promise<JobTracker> {
    this.withdraw(key);
    const { session } = this;
    const tracker = new JobTracker(`${session}_${++this.jobs}`);
    this.byKey.set(key, tracker);
    this.byJob.set(tracker.job, tracker);
    await Promise.all([this.set(tracker.job, 0), this.queue.add('visit', { session, order }, { jobId: tracker.job })]);
    return tracker;
  }

  private withdraw(key: string, isDone = false): void {
    const tracker = this.byKey.get(key);
    if (!tracker) return;
    this.byKey.delete(key);
    this.byJob.delete(tracker.job);
    this.redis.hdel(sessionKey(this.session), tracker.job).catch(() => {});
    if (!isDone) this.queue.remove(tracker.job).catch(() => {});
  }

  private async repeat(work: () => Promise<void>, pauseMs: number): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      const waitMs = await work().then(
        () => pauseMs,
        () => CHECK_MS,
      );
      if (waitMs) await sleep(waitMs, undefined, { signal }).catch(() => {});
    }
  }

  private async listen(): Promise<void> {
    const key = reportsKey(this.session);
    const waiting = await this.listener.lpop(key, REPORTS_AT_ONCE);
    for (const text of waiting ?? (await this.listener.blpop(key, 5))?.slice(1) ?? []) {
      const { worker, ...envelope } = JSON.parse(text) as Envelope & { worker: string };
      if (!this.byJob.get(envelope.job)?.receive(envelope)) continue;
      const pages = envelope.report.steps.filter((step) => 'change' in step && step.change.page).length;
      this.pagesBy.set(worker, (this.pagesBy.get(worker) ?? 0) + pages);
    }
  }

  /** Keeps the session alive, and notices the jobs that BullMQ gave up on, or that Redis lost. */
  private async check(): Promise<void> {
    const { redis, queue } = this;
    const key = sessionKey(this.session);
    await redis.pexpire(key, SESSION_LIFE_MS);
    if (this.brief && !(await redis.hexists(key, 'brief'))) await this.set('brief', this.brief);
    // Some hosted servers do not say who is connected.
    this.hasWorkers = (await queue.getWorkersCount().catch(() => 1)) > 0;
    const quiet = [...this.byJob.values()].filter(({ isOver, heardAt }) => !isOver && Date.now() - heardAt > CHECK_MS);
    await Promise.all(
      quiet.map(async (tracker) => {
        const state = await queue.getJobState(tracker.job);
        if (state === 'failed')
          tracker.end({ fault: { code: 'no-worker', text: String((await queue.getJob(tracker.job))?.failedReason) } });
        // The first time, its last report may still be on its way.
        if (state === 'unknown' && tracker.wasMissing) tracker.end('again');
        tracker.wasMissing = state === 'unknown';
      }),
    );
  }
}
