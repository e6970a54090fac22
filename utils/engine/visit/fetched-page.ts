import { encodingOf, guessEncoding } from '../../core/charset';
import { isRetryable } from '../../core/statuses';
import { pageAddress } from '../../core/urls';
import type { FetchedBody, ParsedPage } from '../../model/reading/parsed-page';
import { answerError, VisitError, wallError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import { request, FetchFailed, type FetchResult } from '../fetch/request';
import type { VisitHost } from './host';
import { levelOf } from './level';
import { searchOf } from '../../model/run/search';
import { requestAnywhere } from './other-sites';

const isHtml = (headers: Headers): boolean => /^text\/html/i.test(headers.get('content-type') ?? 'text/html');

export function refusal({ status, url, headers, bytes }: FetchResult): Error {
  const isData = /json/i.test(headers.get('content-type') ?? '');
  const error = answerError(isData, status, url, headers.get('retry-after'));
  if (error instanceof VisitError) error.fault.html = new TextDecoder().decode(bytes);
  return error;
}

async function requestPage(host: VisitHost, task: Task, url: string): Promise<FetchResult> {
  const { scope, signal, monitor } = host;
  const wantsBody = ({ headers }: Response): boolean => isHtml(headers);
  if (scope.isOpen && !(isStart(task) && url === task.url))
    return requestAnywhere(host, task, url, { wantsBody, mayGo: (target) => scope.mayRead(task, target) });
  await host.pace.slot(url);
  const mayGo = (target: string): boolean => scope.admitsRedirect(task, url, target);
  const response = await request(url, { signal, monitor, mayGo, wantsBody });
  host.pace.noteResponse(url, response.responseMs);
  return response;
}

/** Gets a page's markup without a tab. Throws `FetchFailed` where only a tab can tell what the page is. */
export async function fetchBody(host: VisitHost, task: Task, url: string): Promise<FetchedBody> {
  const mustFetch = host.options.render === 'never';
  // The server never sees a route, or a fragment that tells one followed page from another.
  const hasFragment = pageAddress(url).includes('#') || (!isStart(task) && url === task.url && url.includes('#'));
  if (!mustFetch && hasFragment) throw new FetchFailed({ code: 'is-route' });
  const response = await requestPage(host, task, url);
  const { status, headers, bytes } = response;
  const wouldFailInTab = isRetryable(status, headers.get('retry-after')) || status === 404 || status === 410;
  if (wouldFailInTab || (mustFetch && status >= 400)) throw refusal(response);
  if (status >= 400) throw new FetchFailed({ code: 'status', status });
  if (!bytes || /^attachment/i.test(headers.get('content-disposition') ?? '')) {
    throw new FetchFailed({ code: 'is-file' });
  }
  const encoding =
    encodingOf(bytes, headers.get('content-type') ?? '') ?? (mustFetch ? guessEncoding(bytes) : undefined);
  if (!encoding || (headers.has('refresh') && !mustFetch)) throw new FetchFailed({ code: 'needs-browser' });
  return { url: response.url, bytes, encoding };
}

export async function readBody(
  host: VisitHost,
  task: Task,
  body: FetchedBody,
  pageNumber: number,
): Promise<ParsedPage> {
  const { page, learned } = levelOf(host, task);
  const job = { page, learned, pageNumber, loggedIn: host.recipe.loggedIn, search: searchOf(task) };
  const parsed = await offscreen('read', { body, job });
  if (!parsed.wall || host.options.render !== 'never') return parsed;
  const error = wallError(parsed.wall, body.url);
  if (error instanceof VisitError) error.fault.html = new TextDecoder(body.encoding).decode(body.bytes);
  throw error;
}
