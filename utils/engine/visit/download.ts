import { isRetryable } from '../../core/statuses';
import { isWebAddress, withoutFragment } from '../../core/urls';
import { posting, type PostedForm } from '../../model/run/caught-request';
import { OutOfScope, dataStatusError, VisitError } from '../../model/run/errors';
import type { FileTask } from '../../model/run/types';
import { sendReferer } from '../browser/request-rules';
import { suggestedName } from '../fetch/file-name';
import { watchRedirects } from '../fetch/redirects';
import { mayWorkInTab } from '../fetch/refusals';
import { request, FetchFailed, type FetchResult } from '../fetch/request';
import type { VisitHost } from './host';
import { isStrangerAt, paceAt } from './other-sites';
import type { TaskWriter } from './task-writer';
import { requestInTab } from './request-in-tab';
import { randomId } from '../../core/hash';
import { fileAnswer, isOtherType, type Download } from '../../model/stand-ins/files';

export const MAX_FILE_BYTES = 1024 ** 3;
const DEADLINE_MS = 15 * 60_000;
const MAX_HOPS = 10;
const SNIFFED_BYTES = 200;
// What stands in for a file is small.
const MAX_COMPARED_BYTES = 1024 ** 2;

/** As a browser does: the whole address to the page's own origin, and only the origin to any other. */
function refererFor(url: string, page: string): string {
  const { origin } = new URL(page);
  return new URL(url).origin === origin ? withoutFragment(page) : `${origin}/`;
}

/** Redirects are followed one by one, since each has its own Referer, and only some may have the user's cookies. */
export async function fetchFile(
  host: VisitHost,
  task: FileTask,
  url: string,
  hops = 0,
  form?: PostedForm,
): Promise<FetchResult> {
  if (!isWebAddress(url)) throw new OutOfScope(url);
  if (hops > MAX_HOPS) throw new VisitError({ code: 'redirect-loop' });
  const isStranger = isStrangerAt(host, task, url) && !host.scope.sharesLogin(task, url);
  await (isStranger && host.robots.isObeyed ? paceAt(host, task, url) : host.pace).slot(url);
  // Otherwise a request that is redirected is made a second time.
  if (form) await watchRedirects();
  const forget = await sendReferer(url, refererFor(url, task.file.referer));
  const send: typeof request = isStranger ? (...asked) => host.privateNetwork.request(task, ...asked) : request;
  const response = await send(url, {
    signal: host.signal,
    monitor: host.monitor,
    mayGo: () => false,
    maxBytes: MAX_FILE_BYTES,
    deadlineMs: DEADLINE_MS,
    init: { ...posting(form), headers: {}, credentials: host.scope.sharesLogin(task, url) ? 'include' : 'omit' },
  })
    .catch(async (error: unknown) => {
      if (error instanceof OutOfScope && error.detail.code !== 'private-address') return error.url;
      if (error instanceof FetchFailed) await host.tabs.requireAccess(url);
      throw error;
    })
    .finally(forget);
  return typeof response === 'string' ? fetchFile(host, task, response, hops + 1) : response;
}

function outlineOf(task: FileTask, { url, headers, bytes }: FetchResult): Omit<Download, 'digest'> {
  return {
    url: task.url,
    reached: url,
    type: (headers.get('content-type') ?? '').replace(/;.*/s, '').trim().toLowerCase(),
    isAttachment: /attachment|filename/i.test(headers.get('content-disposition') ?? ''),
    size: bytes?.length ?? 0,
    start: new TextDecoder().decode(bytes?.subarray(0, SNIFFED_BYTES)),
  };
}

export async function digestOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return bytes.length > MAX_COMPARED_BYTES
    ? randomId()
    : new Uint32Array(await crypto.subtle.digest('SHA-256', bytes)).join();
}

/** Undefined if the tab does not get the file. */
async function fetchInTab(host: VisitHost, task: FileTask): Promise<FetchResult | undefined> {
  const asked = { url: task.url, from: task.file.referer, maxBytes: MAX_FILE_BYTES, followsRedirects: true };
  const response = await requestInTab(host, task, asked);
  return response && 'status' in response && response.status < 400 ? response : undefined;
}

/** A tab has the user's cookies, so only files that may have the login are asked for in one. */
export async function loadFile(host: VisitHost, task: FileTask): Promise<FetchResult> {
  const render = host.scope.sharesLogin(task, task.url) ? host.options.render : 'never';
  if (render === 'always') return (await fetchInTab(host, task)) ?? fetchFile(host, task, task.url);
  const response = await fetchFile(host, task, task.url);
  const gotPage = render === 'auto' && response.status < 400 && isOtherType(outlineOf(task, response));
  const isRefused = host.scope.sharesLogin(task, response.url) && (gotPage || mayWorkInTab(response, render));
  return (isRefused ? await fetchInTab(host, task) : undefined) ?? response;
}

async function contentOf(
  host: VisitHost,
  writer: TaskWriter<FileTask>,
  isLastTry: boolean,
): Promise<{ blob: Blob; name?: string }> {
  const { task } = writer;
  if (task.url.startsWith('blob:')) throw new VisitError({ code: 'blob-gone' });
  if (task.url.startsWith('data:')) {
    const response = await fetch(task.url.replaceAll('#', '%23')).catch(() => undefined);
    if (!response) throw new VisitError({ code: 'bad-inline-file' });
    return { blob: await response.blob() };
  }
  const response = await loadFile(host, task);
  const { status, url, headers, bytes } = response;
  // A refusal by a site that was sent no login says nothing about the user's.
  if (status === 401 && !host.scope.sharesLogin(task, url)) throw new VisitError({ code: 'status', status });
  const retryAfter = headers.get('retry-after');
  if (status >= 400 || isRetryable(status, retryAfter)) throw dataStatusError(status, url, retryAfter);
  if (!bytes) throw new VisitError({ code: 'file-too-large' });
  const type = headers.get('content-type') ?? '';
  const answer = fileAnswer({ ...outlineOf(task, response), digest: await digestOf(bytes) });
  try {
    host.standIns.files.check(answer, { host, writer, isLastTry });
  } catch (error) {
    const isReadable = answer.kind !== 'binary' || answer.isOtherType;
    if (error instanceof VisitError && isReadable) error.fault.html = new TextDecoder().decode(bytes);
    throw error;
  }
  return { blob: new Blob([bytes], { type }), name: suggestedName(headers.get('content-disposition') ?? '') };
}

/** One try at a task that is a file. */
export async function download(host: VisitHost, writer: TaskWriter<FileTask>, isLastTry: boolean): Promise<void> {
  const { task } = writer;
  await host.allow(task);
  const { blob, name } = await contentOf(host, writer, isLastTry);
  const file = { ...task.file, type: blob.type.split(';')[0]!.trim(), size: blob.size, name };
  const url = task.url.startsWith('data:') ? `data:${file.type}` : task.url;
  writer.end('ok', { file, url }, { files: [{ runId: task.runId, task: task.key, blob }] });
}
