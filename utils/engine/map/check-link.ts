import { isRetryable } from '../../core/statuses';
import { isWebAddress } from '../../core/urls';
import { reasonToLeave } from '../../model/harm/policy';
import { maskTokens } from '../../model/harm/tokens';
import { usesLogin } from '../../model/recipe/kinds';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import type { Message } from '../../model/run/message';
import type { Task } from '../../model/run/types';
import { FetchFailed, TooManyRedirects } from '../fetch/request';
import { Pacer, type Pace } from '../policy/pacer';
import type { VisitHost } from '../visit/host';
import type { TaskWriter } from '../visit/task-writer';

const MAX_HOPS = 10;
const ANY_TYPE = { accept: '*/*' };

/** Other errors are how sites turn away a program, or a visitor without a login. */
const meansBroken = (status: number): boolean =>
  status === 404 || status === 410 || (status >= 500 && status < 600 && status !== 503);

/** The run's own pace would fetch another site's robots.txt, with the user's cookies. */
const paceElsewhere = ({ options, signal }: VisitHost): Pace =>
  new Pacer(options.delayMs, signal, () => {}, options.backoffMs);

function whyNotAsked({ privateNetwork }: VisitHost, task: Task, url: string): Message | undefined {
  if (!isWebAddress(url)) return { code: 'out-of-scope', url };
  const why = reasonToLeave({ url });
  if (why) return { code: 'leads-to-action', url: maskTokens(url), why };
  return privateNetwork.refuses(task, url) ? { code: 'private-address', url } : undefined;
}

/** Redirects are followed one by one, since each is judged, paced and given cookies by its own address. */
async function statusOf(host: VisitHost, task: Task, url: string, hops = 0): Promise<number> {
  const refusal = whyNotAsked(host, task, url);
  if (refusal) throw new OutOfScope(url, refusal);
  if (hops > MAX_HOPS) throw new TooManyRedirects({ code: 'redirect-loop' });
  const isOwn = host.scope.admits(task, url);
  if (!(await host.tabs.hasAccess(url))) throw new Halt('access', { code: 'check-access' }, url);
  const pace = isOwn ? host.pace : paceElsewhere(host);
  await pace.slot(url);
  const answer = await host.privateNetwork
    .request(task, url, {
      signal: host.signal,
      monitor: host.monitor,
      sendsCookies: () => isOwn && usesLogin(host.recipe),
      wantsBody: () => false,
      init: { headers: ANY_TYPE },
    })
    .catch((error: unknown) => {
      if (error instanceof OutOfScope && error.detail.code !== 'private-address') return error.url;
      throw error;
    });
  if (typeof answer === 'string') return statusOf(host, task, answer, hops + 1);
  if (answer.status === 429 || answer.status === 503) pace.noteOverload(url);
  return answer.status;
}

/**
 * Asks for the status of a picture, or of a link to another site. A broken one is a finding, and ends as `ok` with a
 * cause. One whose answer says nothing about it ends as `empty`.
 */
export async function checkLink(host: VisitHost, writer: TaskWriter, isLastTry: boolean): Promise<void> {
  let status: number;
  try {
    status = await statusOf(host, writer.task, writer.task.url);
  } catch (error) {
    if (!(error instanceof VisitError || error instanceof OutOfScope)) throw error;
    const isUnreachable = error instanceof FetchFailed && error.detail.code === 'connection-failed';
    // The run pauses there if it is this computer that is offline.
    if (isUnreachable && !(isLastTry && navigator.onLine)) throw error;
    return writer.end(isUnreachable ? 'ok' : 'empty', { cause: error.detail });
  }
  if (status < 400) return writer.end('ok', { status });
  const cause: Message = { code: 'status', status };
  if (meansBroken(status) && isRetryable(status, null) && !isLastTry)
    throw new VisitError(cause, { retry: true, status });
  writer.end(meansBroken(status) ? 'ok' : 'empty', { status, cause });
}
