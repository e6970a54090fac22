import { siteOf } from '../../core/urls';
import { OutOfScope, VisitError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { withNetworkError } from '../fetch/network-errors';
import { request, type FetchResult, type RequestOptions } from '../fetch/request';
import { isPrivateAddress } from './private-hosts';
import type { Scope } from './scope';

/** Chromium checks this against the address that it has connected to, before it sends the request. */
const PUBLIC_ONLY = { targetAddressSpace: 'public' };
/** Its name for that refusal. A name that is unknown and a connection that fails have other names. */
const REFUSED = 'net::ERR_FAILED';

/** It follows no redirect, since each address has to be judged. */
type OneRequest = Omit<RequestOptions, 'mayGo'>;

/** Undefined if the browser does not find the host to be public. */
async function requestIfPublic(url: string, asking: RequestOptions): Promise<FetchResult | undefined> {
  const init = { ...asking.init, ...PUBLIC_ONLY };
  const answer = await withNetworkError(url, () => request(url, { ...asking, init }));
  if ('result' in answer) return answer.result;
  if (answer.name !== REFUSED) throw answer.failure;
}

/** Keeps the addresses that a public site names away from this machine and its networks. */
export class PrivateNetworkGuard {
  private readonly refusedOrigins = new Map<string, Promise<boolean>>();

  constructor(
    private readonly scope: Scope,
    private readonly startUrl: () => string,
  ) {}

  /** Whether the address is refused as it is written. */
  refuses(task: Task, url: string): boolean {
    return isPrivateAddress(url) && this.guards(task, url);
  }

  require(task: Task, url: string): void {
    if (this.refuses(task, url)) throw new OutOfScope(url, { code: 'private-address', url });
  }

  isFromPublicStart(task: Task): boolean {
    return !this.startOrigins(task).every(isPrivateAddress);
  }

  /** Fetches one address. Throws `OutOfScope` for one that is refused, and with the target of a redirect. */
  async request(task: Task, url: string, options: OneRequest): Promise<FetchResult> {
    const asking = { ...options, mayGo: () => false };
    const refusal = (): OutOfScope => new OutOfScope(url, { code: 'private-address', url });
    this.require(task, url);
    if (import.meta.env.FIREFOX || !this.guards(task, url)) return request(url, asking);
    const result = await requestIfPublic(url, asking);
    if (result) return result;
    // A start that is refused too is private itself, or all goes through a proxy, behind which no host counts as public.
    for (const origin of this.startOrigins(task)) if (!(await this.isRefused(origin, asking.signal))) throw refusal();
    return request(url, asking);
  }

  private guards(task: Task, url: string): boolean {
    return !this.scope.admits(task, url) && this.isFromPublicStart(task);
  }

  /** The start counts as the user gave it, and as it redirected. */
  private startOrigins({ site }: Task): string[] {
    const { origin, protocol } = new URL(this.startUrl());
    return siteOf(origin) === site ? [origin] : [origin, `${protocol}//${site}`];
  }

  /** Any other failure is no refusal, or a site could lift the guard by cutting a connection. */
  private isRefused(origin: string, signal: AbortSignal): Promise<boolean> {
    const known = this.refusedOrigins.get(origin);
    if (known) return known;
    const asking = { signal, mayGo: () => false, sendsCookies: () => false, wantsBody: () => false };
    const asked = requestIfPublic(`${origin}/robots.txt`, asking).then(
      (result) => !result,
      (error: unknown) => {
        if (error instanceof OutOfScope) return false;
        this.refusedOrigins.delete(origin);
        if (error instanceof VisitError) return false;
        throw error;
      },
    );
    this.refusedOrigins.set(origin, asked);
    return asked;
  }
}
