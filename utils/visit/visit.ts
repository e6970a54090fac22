import { sleep } from '../async';
import { TabClosed } from '../browser/tab';
import { backoffMs, RETRIES } from '../crawl/backoff';
import { Halt, OutOfScope, VisitError } from '../crawl/errors';
import { kindOf } from '../map/recipes';
import { Mapper } from '../map/visit';
import { warmPage } from '../map/warm';
import { isStart } from '../store/keys';
import type { Task } from '../store/types';
import { formatDuration } from '../words';
import { download } from './download';
import { meaningOf, wallBehind } from './failures';
import type { VisitHost } from './host';
import { ListVisit } from './list-visit';
import { PageLoader } from './page-loader';
import { PageLog } from './page-log';

// Someone who closes a tab has not made the page fail, but one that closes itself must not be opened for ever.
const MOST_CLOSINGS = 10;
const LONGEST_WAIT_MS = 3_600_000;
const MOST_EVIDENCE = 2_000_000;

function fail({ secrets }: VisitHost, log: PageLog, { message, fault }: VisitError): void {
  const { runId, key, url } = log.task;
  const failedAt = fault.url && fault.url !== url ? secrets.redact(fault.url) : undefined;
  const evidence = fault.html
    ? { runId, task: key, html: secrets.redact(fault.html).slice(0, MOST_EVIDENCE) }
    : undefined;
  const loaded = Boolean(fault.loaded) && isStart(log.task);
  log.end(
    'failed',
    { cause: secrets.redact(message), failedAt, status: fault.status },
    { evidence, edit: (run) => void (run.loaded ||= loaded) },
  );
}

type Attempt = (isLastTry: boolean) => Promise<void>;

const mappers = new WeakMap<VisitHost, Mapper>();

function attemptFor(host: VisitHost, log: PageLog): Attempt {
  const kind = kindOf(host.recipe);
  if (kind === 'warm') return () => warmPage(host, log);
  if (kind === 'map') {
    const mapper = mappers.get(host) ?? new Mapper(host);
    mappers.set(host, mapper);
    return (isLastTry) => mapper.visit(log, isLastTry);
  }
  if (log.task.file) return () => download(host, log);
  const list = new ListVisit(host, log, () => new PageLoader(host, log));
  return (isLastTry) => list.run(isLastTry);
}

export function visit(host: VisitHost, task: Task): Promise<void> {
  const log = new PageLog(host, task);
  return withRetries(host, log, attemptFor(host, log));
}

/** Takes a task to its outcome, trying again where that may help. Throws only what stops the whole run. */
export async function withRetries(host: VisitHost, log: PageLog, attempt: Attempt): Promise<void> {
  const { task } = log;
  for (let failures = 0, closings = 0; ;) {
    const { records } = log.task;
    const logins = host.login.count;
    try {
      return await attempt(failures === RETRIES);
    } catch (caught) {
      host.signal.throwIfAborted();
      const thrown = meaningOf(host, log.task, caught);
      if (thrown instanceof Halt && thrown.reason === 'login' && (await host.login.renew(host, logins))) continue;
      if (thrown instanceof Halt) throw thrown;
      if (thrown instanceof OutOfScope) {
        return log.end('skipped', {
          cause: thrown.message,
          failedAt: thrown.url === task.url ? undefined : thrown.url,
        });
      }
      // Each page of a long list has its own tries.
      if (log.task.records > records) failures = closings = 0;
      if (thrown instanceof TabClosed && ++closings <= MOST_CLOSINGS) continue;
      const error = thrown instanceof VisitError ? thrown : new VisitError('its tab kept being closed');
      const { retry, strained, waitMs = 0, url = task.url } = error.fault;
      if (waitMs > LONGEST_WAIT_MS)
        throw new Halt('error', `The site asks for a wait of ${formatDuration(waitMs)}.`, url);
      if (strained) host.pace.noteStrain(url, waitMs);
      if (!retry || failures === RETRIES) {
        const wall = await wallBehind(error);
        if (wall) throw wall;
        return fail(host, log, error);
      }
      await sleep(backoffMs(failures++), host.signal);
    }
  }
}
