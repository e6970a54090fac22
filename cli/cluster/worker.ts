import { Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RunConfig, Envelope, WorkerCalls } from '../../utils/model/messages/cluster';
import { BrowserGone, type Bridge } from '../browser/bridge';
import { briefly, PREFIX, QUEUE, reportsKey, SESSION_LIFE_MS, sessionKey, siteKey, type JobData } from './redis';

export interface WorkerOptions {
  name: string;
  concurrency: number;
  secrets: Record<string, string>;
  /** The pages in hand are finished, and no more are taken. */
  signal: AbortSignal;
}

/** A dead worker's jobs go to others within about twice this time. */
const LEASE_MS = 5000;
const MAX_STALLS = 3;
/** How many reports a job may be ahead of what its submitter has taken. */
const MAX_REPORTS_AHEAD = 16;
const MAX_WAIT_WHEN_STOPPING_MS = 3000;

const SEND = `local taken = redis.call('hget', KEYS[1], ARGV[1])
if taken then redis.call('rpush', KEYS[2], ARGV[2]) redis.call('pexpire', KEYS[2], ARGV[3]) end
return taken`;

// BullMQ's limiter counts the jobs of a queue, and one job here may load many pages of any site.
const TAKE_SLOT = `local left = redis.call('pttl', KEYS[1])
if left > 0 then return left end
if ARGV[1] ~= '0' then redis.call('set', KEYS[1], 1, 'px', ARGV[1]) end
return 0`;

const HOLD = `if redis.call('pttl', KEYS[1]) < tonumber(ARGV[1]) then redis.call('set', KEYS[1], 1, 'px', ARGV[1]) end`;

function callsOf(
  redis: Redis,
  activeJobs: Map<string, JobData>,
  { name, secrets, signal }: WorkerOptions,
): WorkerCalls {
  async function report(envelope: Envelope): Promise<boolean> {
    const { job, number, report } = envelope;
    const data = activeJobs.get(job);
    if (!data) throw new Error(`The job ${job} is not running on this worker.`);
    const { session, order } = data;
    const text = JSON.stringify({ ...envelope, worker: name });
    let taken = await redis.eval(SEND, 2, sessionKey(session), reportsKey(session), job, text, SESSION_LIFE_MS);
    // A job with a limit never waits: the submitter is waiting for its links, which may need this worker's slot.
    const mayWait = !report.end && !order.until;
    const isTooFarAhead = (): boolean => taken !== null && number - Number(taken) > MAX_REPORTS_AHEAD;
    while (mayWait && isTooFarAhead() && !signal.aborted) {
      await sleep(50);
      taken = await redis.hget(sessionKey(session), job);
    }
    return taken !== null && !signal.aborted;
  }
  return {
    report,
    async briefFor(session) {
      const text = await redis.hget(sessionKey(session), 'brief');
      if (!text) throw new Error('its run is no longer in Redis');
      return { brief: JSON.parse(text) as RunConfig, secrets };
    },
    async takeSlot({ site, gapMs }) {
      const waitMs = Number(await redis.eval(TAKE_SLOT, 1, siteKey(site), gapMs));
      return signal.aborted && waitMs > MAX_WAIT_WHEN_STOPPING_MS ? null : waitMs;
    },
    holdSite: async ({ site, waitMs }) => void (await redis.eval(HOLD, 1, siteKey(site), waitMs)),
  };
}

/** Does the visits of any submitter's runs in one browser, until the signal. */
export async function work(redis: Redis, bridge: Bridge, options: WorkerOptions): Promise<void> {
  const { name, concurrency, signal } = options;
  const activeJobs = new Map<string, JobData>();
  Object.assign(bridge.handlers, callsOf(redis, activeJobs, options));

  async function visit({ id, data }: Job<JobData>): Promise<void> {
    if (id === undefined) return;
    const fields = await Promise.all([id, 'brief'].map((field) => redis.hexists(sessionKey(data.session), field)));
    if (!fields.every(Boolean)) return;
    activeJobs.set(id, data);
    try {
      while (!(await bridge.ask('work', { ...data, job: id })));
    } catch (error) {
      // The job must not fail because the browser died. Never settling lets its lease expire for another worker.
      if (error instanceof BrowserGone && !bridge.session.browser.connected) await new Promise(() => {});
      throw error;
    } finally {
      activeJobs.delete(id);
    }
  }

  const leases = { lockDuration: LEASE_MS, stalledInterval: LEASE_MS, maxStalledCount: MAX_STALLS };
  const worker = new Worker<JobData>(QUEUE, visit, { connection: redis, prefix: PREFIX, name, concurrency, ...leases });
  worker.on('error', () => {});
  const isGone = new Promise<true>((resolve) => bridge.session.browser.once('disconnected', () => resolve(true)));
  const drained = (signal.aborted ? Promise.resolve() : once(signal, 'abort')).then(() =>
    redis.status === 'ready' ? worker.pause() : undefined,
  );
  const lostBrowser = await Promise.race([drained, isGone]);
  await briefly(worker.close(true));
  if (lostBrowser) throw new BrowserGone();
}
