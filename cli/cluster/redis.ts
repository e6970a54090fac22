import { Redis } from 'ioredis';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../utils/core/errors';
import { parseUrl } from '../../utils/core/urls';
import { PROTOCOL, type VisitJob } from '../../utils/model/messages/cluster';

export const PREFIX = `gleaner${PROTOCOL}`;
export const QUEUE = 'visits';

/** A hash: a submitter's brief, and for each job that it still wants, how many reports it has taken. */
export const sessionKey = (session: string): string => `${PREFIX}:session:${session}`;
export const reportsKey = (session: string): string => `${PREFIX}:reports:${session}`;
/** Exists for as long as the site must not be asked. */
export const siteKey = (site: string): string => `${PREFIX}:site:${site}`;

/** What a killed submitter leaves is gone after this long. */
export const SESSION_LIFE_MS = 30_000;

export interface JobData {
  session: string;
  order: VisitJob;
}

const CONNECT_MS = 4000;
const RECONNECT_MS = 500;
const CLEANUP_TIMEOUT_MS = 3000;

/** The address is never repeated whole, since it may hold a password. */
function parseRedis(address: string): URL {
  const url = parseUrl(address.includes('://') ? address : `redis://${address}`);
  if (url?.hostname && /^rediss?:$/.test(url.protocol)) return url;
  throw new InputError('Redis must be given as redis://host:port or rediss://name:password@host:port.');
}

/** Asks for two keys of different slots at once, which also finds a cluster that stands behind a proxy. */
const isCluster = (redis: Redis): Promise<boolean> =>
  redis.exists(sessionKey(''), reportsKey('')).then(
    () => false,
    (error: unknown) => /^(?:CROSSSLOT|CLUSTERDOWN|MOVED)/.test(messageOf(error)),
  );

/** Fails within seconds if Redis is not there. Once it has been, the connection waits for it to come back. */
export async function connect(address: string, onNotice: (message: string) => void = () => {}): Promise<Redis> {
  const url = parseRedis(address);
  let wasUp = false;
  let isUp = false;
  let cause = 'no answer came';
  const redis = new Redis(url.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    ...(url.password ? {} : { password: process.env.GLEANER_REDIS_PASSWORD }),
    retryStrategy: () => (wasUp ? RECONNECT_MS : null),
  });
  redis.on('error', (error: NodeJS.ErrnoException) => (cause = messageOf(error) || error.code || cause));
  const isLate = sleep(CONNECT_MS, undefined, { ref: false });
  const pong = await Promise.race([redis.connect().then(() => redis.ping()), isLate]).catch((error: unknown) => {
    if (cause === 'no answer came') cause = messageOf(error);
  });
  if (!pong) {
    redis.disconnect();
    throw new Error(`Redis at ${url.host} cannot be used: ${cause.replace(/\.$/, '')}.`);
  }
  if (await isCluster(redis)) {
    redis.disconnect();
    throw new Error(
      `Redis at ${url.host} is a Redis Cluster, which Gleaner cannot use. Give it a single server, with cluster mode off.`,
    );
  }
  wasUp = isUp = true;
  redis.on('reconnecting', () => {
    if (isUp) onNotice(`Redis at ${url.host} is gone. Waiting for it.`);
    isUp = false;
  });
  redis.on('ready', () => {
    if (!isUp) onNotice('Redis is back.');
    isUp = true;
  });
  return redis;
}

/** Tidying up must not wait for a Redis that is gone. */
export const briefly = (work: Promise<unknown>): Promise<unknown> =>
  Promise.race([work.catch(() => {}), sleep(CLEANUP_TIMEOUT_MS, undefined, { ref: false })]);
