import { afterRunningFor } from '../../core/deadline';
import { bytesWithin, chunksOf } from '../../core/streams';
import { isWebAddress } from '../../core/urls';
import { ENDLESS_TRIES, OutOfScope, VisitError } from '../../model/run/errors';
import type { Look, Monitor } from '../hangs/monitor';
import { redirectTarget, watchesRedirects, watchRedirects } from './redirects';

const RESPONSE_DEADLINE_MS = 30_000;
const MAX_REDIRECTS = 10;
// Larger than any page that can be parsed. An endless body on a fast line would fill the memory before its deadline.
const MAX_BODY_BYTES = 400_000_000;
const AS_A_PAGE: RequestInit = {
  redirect: 'manual',
  cache: 'no-store',
  headers: { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' },
};

/** The fetch failed, but a tab may load the page or show why it cannot. */
export class FetchFailed extends VisitError {}

export class TooManyRedirects extends VisitError {}

export interface FetchResult {
  /** After redirects. */
  url: string;
  status: number;
  headers: Headers;
  responseMs: number;
  /** Absent if it was not wanted, or is too large. */
  bytes?: Uint8Array<ArrayBuffer>;
}

export interface RequestOptions {
  signal: AbortSignal;
  /** The user's cookies go with every request, so each redirect is checked before it is followed. */
  mayGo: (url: string) => boolean;
  wantsBody?: (response: Response) => boolean;
  maxBytes?: number;
  /** Asked for each address on the way. By default all get the user's cookies. */
  sendsCookies?: (url: string) => boolean;
  init?: RequestInit;
  deadlineMs?: number;
  /** Hears of the response, and of a wait for it. */
  monitor?: Monitor;
}

/** How far a request has got. */
interface Progress {
  hasResponse: boolean;
}

/** The length is counted while reading, since a server need not announce it, and may announce it compressed. */
async function bodyOf(response: Response, { wantsBody, maxBytes }: RequestOptions): Promise<FetchResult['bytes']> {
  const isTooLarge = Number(response.headers.get('content-length')) > (maxBytes ?? Infinity);
  if (isTooLarge || wantsBody?.(response) === false) return void (await response.body?.cancel());
  const hasKnownEnd = maxBytes === undefined && response.headers.has('content-length');
  if (hasKnownEnd || !response.body) return new Uint8Array(await response.arrayBuffer());
  const bytes = await bytesWithin(chunksOf(response.body), maxBytes ?? MAX_BODY_BYTES);
  if (!bytes && maxBytes === undefined) throw new VisitError({ code: 'endless-response', bytes: MAX_BODY_BYTES });
  return bytes;
}

async function follow(start: string, asking: RequestOptions, progress: Progress): Promise<FetchResult> {
  const { signal, mayGo, sendsCookies, init } = asking;
  for (let url = start, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const askedAt = performance.now();
    const isWatched = watchesRedirects();
    const credentials = sendsCookies?.(url) === false ? 'omit' : 'include';
    const response = await fetch(url, { ...AS_A_PAGE, credentials, ...init, signal });
    if (response.type !== 'opaqueredirect') {
      const { status, headers } = response;
      const result = {
        url: response.redirected ? response.url : url,
        status,
        headers,
        responseMs: performance.now() - askedAt,
      };
      progress.hasResponse = true;
      asking.monitor?.log({ event: 'page', url: result.url, status, ms: Math.round(result.responseMs), via: 'fetch' });
      return { ...result, bytes: await bodyOf(response, asking) };
    }
    if (!isWatched) {
      await watchRedirects();
      continue;
    }
    const target = await redirectTarget(url, signal);
    if (!target) throw new FetchFailed({ code: 'redirect-needs-tab' });
    if (!isWebAddress(target) || !mayGo(target)) throw new OutOfScope(target);
    url = target;
  }
  throw new TooManyRedirects({ code: 'redirect-loop' });
}

/** Fetches an address with the user's cookies. */
export async function request(url: string, asking: RequestOptions): Promise<FetchResult> {
  const { deadlineMs = RESPONSE_DEADLINE_MS } = asking;
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const progress: Progress = { hasResponse: false };
  asking.signal.throwIfAborted();
  asking.signal.addEventListener('abort', end);
  const cancel = afterRunningFor(deadlineMs, end);
  try {
    const result = follow(url, { ...asking, signal: ended.signal }, progress);
    const look: Look = () => ({ url, awaited: [{ kind: progress.hasResponse ? 'response-end' : 'response' }] });
    return await (asking.monitor?.during(result, look) ?? result);
  } catch (error) {
    asking.signal.throwIfAborted();
    if (ended.signal.aborted && progress.hasResponse) {
      throw new VisitError(
        { code: 'endless-response', ms: deadlineMs },
        { retry: true, tries: ENDLESS_TRIES, strained: true },
      );
    }
    if (ended.signal.aborted) {
      throw new VisitError({ code: 'no-response', ms: deadlineMs }, { retry: true, strained: true });
    }
    throw error instanceof TypeError ? new FetchFailed({ code: 'connection-failed' }, { retry: true }) : error;
  } finally {
    cancel();
    asking.signal.removeEventListener('abort', end);
  }
}
