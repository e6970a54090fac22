import { isRetryable } from '../../core/statuses';
import { isWebAddress } from '../../core/urls';
import type { PressEffect } from '../../model/harm/effects';
import { reasonNotToFollow } from '../../model/harm/policy';
import { maskTokens } from '../../model/harm/tokens';
import type { PageResult } from '../../model/messages/page-calls';
import type { CaughtFile } from '../../model/messages/press-calls';
import type { FailedRequest } from '../../model/reading/reading';
import type { CaughtRequest } from '../../model/run/caught-request';
import { dataStatusError, VisitError } from '../../model/run/errors';
import type { FileTask, PressedFileTask } from '../../model/run/types';
import { isBinary, isNoFile } from '../../model/stand-ins/pressed-files';
import { injectCatcher } from '../browser/scripts';
import { suggestedName } from '../fetch/file-name';
import type { FetchResult } from '../fetch/request';
import { digestOf, fetchFile, loadFile, MAX_FILE_BYTES } from '../visit/download';
import { brokenRequestError, requestError } from '../visit/failures';
import type { VisitHost } from '../visit/host';
import type { LivePage } from '../visit/live-page';
import { askInTab } from '../visit/request-in-tab';
import type { TaskWriter } from '../visit/task-writer';
import { checkEffect } from './effect-check';
import { atRow, rowError } from './row-opener';

const SNIFFED_BYTES = 8000;
const MAX_REQUESTS = 5;

interface Saved {
  blob: Blob;
  name?: string;
  url: string;
}

/** Makes the request that the page was kept from making. A form is posted from its own page, as the site expects. */
async function send(host: VisitHost, task: FileTask, list: LivePage, request: CaughtRequest): Promise<FetchResult> {
  const { url, form } = request;
  const from = task.file.referer;
  const why = isWebAddress(url) && !form ? reasonNotToFollow(url) : undefined;
  if (why) throw new VisitError({ code: 'leads-to-action', url: maskTokens(url), why });
  if (isWebAddress(url) && !form) return loadFile(host, { ...task, url });
  if (form && new URL(url).origin !== new URL(from).origin) return fetchFile(host, task, url, 0, form);
  const asked = { url, from, form, frameId: list.frameId, maxBytes: MAX_FILE_BYTES, followsRedirects: false };
  const response = await askInTab(host, list.openTab, asked).catch((error: unknown) => {
    throw brokenRequestError(error);
  });
  if (!response) throw rowError({ code: 'no-file-came' });
  return 'redirect' in response ? send(host, task, list, { url: response.redirect }) : response;
}

async function inline(url: string): Promise<FetchResult> {
  const response = await fetch(url.replaceAll('#', '%23')).catch(() => undefined);
  if (!response) throw new VisitError({ code: 'bad-inline-file' });
  const bytes = new Uint8Array(await response.arrayBuffer());
  return { url, status: 200, headers: response.headers, responseMs: 0, bytes };
}

/** The next try loads the list again, which shows whether the login has lapsed. */
const fileRequestError = (failure: FailedRequest): Error =>
  failure.wall && failure.status < 400 ? rowError({ code: 'page-for-file' }) : requestError(failure);

function fileIn({ status, url, headers, bytes }: FetchResult, { request, failure }: CaughtFile): Saved {
  const retryAfter = headers.get('retry-after');
  if (status >= 400 || isRetryable(status, retryAfter)) throw dataStatusError(status, url, retryAfter);
  if (!bytes) throw new VisitError({ code: 'file-too-large' });
  const type = (headers.get('content-type') ?? '').replace(/;.*/s, '').trim().toLowerCase();
  const name = suggestedName(headers.get('content-disposition') ?? '') ?? request?.name;
  const ownName = name ?? (isWebAddress(url) ? /[^/]+\.(?:csv|json|txt|xml)$/i.exec(new URL(url).pathname)?.[0] : '');
  const start = new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES));
  const brought = { type, name: ownName, size: bytes.length, start };
  // A script may save whatever its request was answered with.
  if (failure && !isWebAddress(url) && !isBinary(brought)) throw fileRequestError(failure);
  if (isNoFile(brought)) throw rowError({ code: bytes.length ? 'page-for-file' : 'no-file-came' });
  const isPdf = start.startsWith('%PDF');
  const blob = new Blob([bytes], { type: isPdf ? 'application/pdf' : type });
  return { blob, name: ownName || undefined, url: isWebAddress(url) ? maskTokens(url) : `data:${blob.type}` };
}

/** For each load of a list, the digests of the files that its presses have brought. */
const broughtBy = new WeakMap<LivePage, Set<string>>();

/** An earlier row's press may bring its file a second time. If the rows do have equal files, a new load proves it. */
async function requireNew(list: LivePage, { bytes = new Uint8Array() }: FetchResult): Promise<void> {
  const [known, digest] = [broughtBy.get(list) ?? new Set<string>(), await digestOf(bytes)];
  if (known.has(digest)) throw rowError({ code: 'same-file', isSigned: false });
  broughtBy.set(list, known.add(digest));
}

async function collect(host: VisitHost, task: FileTask, list: LivePage): Promise<Saved> {
  for (let count = 1; ; count++) {
    const caught = await list.openTab.call(list.frameId, 'caughtFile', list.job, host.signal);
    const { request, failure, page } = caught;
    if (!request) throw failure ? fileRequestError(failure) : rowError({ code: 'no-file-came' });
    try {
      const onPage = { ...task, file: { ...task.file, referer: page } };
      const isInline = request.url.startsWith('data:');
      const response = await (isInline ? inline(request.url) : send(host, onPage, list, request));
      const saved = fileIn(response, caught);
      await requireNew(list, response);
      return saved;
    } catch (error) {
      if (!request.isForFrame || !(error instanceof VisitError) || count === MAX_REQUESTS) throw error;
    }
  }
}

/** One try at a file that comes when a button in its row is pressed. */
export async function downloadByPress(host: VisitHost, writer: TaskWriter<PressedFileTask>): Promise<void> {
  const { task } = writer;
  const { file, ...rowTask } = task;
  await host.allow(task);
  const check = (effect: PressEffect, hasFile: boolean): void =>
    checkEffect(host, task.via, { kind: hasFile ? 'part' : 'nothing', effect, failure: null });

  await atRow(host, rowTask, async ({ list, press, isStillListed }) => {
    await injectCatcher(list.openTab.id, list.frameId);
    const pressed = await press();
    const end = (hasFile: boolean): Promise<PageResult<'endFilePress'>> =>
      list.openTab.call(list.frameId, 'endFilePress', { job: list.job, hasFile }, host.signal);
    const { blob, name, url } = await collect(host, task, list).catch(async (error: unknown) => {
      if (!(error instanceof VisitError)) throw error;
      const effect = await end(false).catch(() => undefined);
      if (!effect) throw error;
      // What a posted form has done shows only when the list is loaded again.
      const isGone = effect.row !== 'removed' && effect.writes.length > 0 && !(await isStillListed());
      // A request that was refused has changed nothing, and a button that names a file is believed while its row stays.
      const isExplained = !isGone && effect.row !== 'removed' && Boolean(error.fault.status ?? pressed?.namesFile);
      if (!isExplained) check(isGone ? { ...effect, row: 'removed' } : effect, false);
      throw error;
    });
    const effect = await end(true).catch(() => undefined);
    host.signal.throwIfAborted();
    // The file is kept even if its press stops the run, since the site may not give it again.
    const stored = { ...file, type: blob.type, size: blob.size, name, ...(effect?.hasMore && { hasMore: true }) };
    writer.end('ok', { file: stored, url }, { files: [{ runId: task.runId, task: task.key, blob }] });
    if (effect) check(effect, true);
    return effect?.isOutstanding === false;
  });
}
