import { sleep } from '../../core/async';
import { backoffMs, RETRIES } from '../../core/backoff';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import { TabLost } from '../browser/tab';
import { classifyFailure, wallBehind } from './failures';
import type { VisitHost } from './host';
import type { TaskWriter } from './task-writer';

// A closed tab is not a failed page, but a page that closes itself must not be reopened for ever.
const MAX_CLOSINGS = 10;
const MAX_WAIT_MS = 3_600_000;
const MAX_EVIDENCE = 2_000_000;

function fail({ secrets }: VisitHost, writer: TaskWriter, { detail, fault }: VisitError): void {
  const { runId, key, url } = writer.task;
  const failedAt = fault.url && fault.url !== url ? secrets.redact(fault.url) : undefined;
  const evidence = fault.html
    ? { runId, task: key, html: secrets.redact(fault.html).slice(0, MAX_EVIDENCE) }
    : undefined;
  const loaded = Boolean(fault.loaded) && isStart(writer.task);
  writer.end(
    'failed',
    { cause: secrets.redactAll(detail), failedAt, status: fault.status },
    { evidence, edit: (run) => void (run.loaded ||= loaded) },
  );
}

export type Attempt = (isLastTry: boolean) => Promise<void>;

/** Takes a task to its outcome, trying again where that may help. Throws only what stops the whole run. */
export async function withRetries(host: VisitHost, writer: TaskWriter, attempt: Attempt): Promise<void> {
  const { task } = writer;
  for (let failures = 0, closings = 0; ;) {
    const { records } = writer.task;
    const logins = host.login.count;
    try {
      return await attempt(failures === RETRIES);
    } catch (caught) {
      host.signal.throwIfAborted();
      const thrown = classifyFailure(host, writer.task, caught);
      if (thrown instanceof Halt && thrown.reason === 'login' && (await host.login.renew(host, logins))) continue;
      if (thrown instanceof Halt) throw thrown;
      if (thrown instanceof OutOfScope) {
        return writer.end('skipped', {
          cause: thrown.detail,
          failedAt: thrown.url === task.url ? undefined : thrown.url,
        });
      }
      // Each page of a long list has its own tries.
      if (writer.task.records > records) failures = closings = 0;
      if (thrown instanceof TabLost && ++closings <= MAX_CLOSINGS) continue;
      const error = thrown instanceof VisitError ? thrown : new VisitError({ code: 'tab-closed' });
      const { retry, tries = Infinity, strained, waitMs = 0, url = task.url } = error.fault;
      if (waitMs > MAX_WAIT_MS) throw new Halt('error', { code: 'long-retry-after', ms: waitMs }, url);
      if (strained) host.pace.noteOverload(url, waitMs);
      if (!retry || failures >= Math.min(RETRIES, tries - 1)) {
        const wall = await wallBehind(error);
        if (wall) throw wall;
        return fail(host, writer, error);
      }
      await sleep(backoffMs(failures++, host.options.backoffMs), host.signal);
    }
  }
}
