import { browser } from 'wxt/browser';
import { sleep } from '../../core/async';
import { askedWaitMs, isRetryable } from '../../core/statuses';
import { accessPattern, siteOf } from '../../core/urls';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import type { Monitor } from '../hangs/monitor';
import { FetchFailed, request, TooManyRedirects } from '../fetch/request';
import type { Pace } from './pacer';
import { readRobots, type RobotsRules } from './robots-rules';

export class Disallowed extends OutOfScope {
  constructor(url: string) {
    super(url, { code: 'disallowed' });
  }
}

/** What the sites of one run ask of crawlers. */
export class Robots {
  private readonly byOrigin = new Map<string, Promise<RobotsRules>>();

  constructor(
    readonly isObeyed: boolean,
    private readonly signal: AbortSignal,
    private readonly usesLogin = true,
    private readonly monitor?: Monitor,
    private readonly fetchFile: typeof request = request,
  ) {}

  async allows(url: string): Promise<boolean> {
    return (await this.rulesFor(url)).allows(url);
  }

  async sitemaps(url: string): Promise<string[]> {
    return (await this.rulesFor(url)).sitemaps;
  }

  /** The same pace, but where the rules are obeyed it refuses what is not allowed and keeps to a Crawl-delay. */
  obeyedBy(pace: Pace): Pace {
    if (!this.isObeyed) return pace;
    const nextAt = new Map<string, number>();
    return {
      noteResponse: pace.noteResponse.bind(pace),
      noteOverload: pace.noteOverload.bind(pace),
      slot: async (url) => {
        if (!(await this.allows(url))) throw new Disallowed(url);
        const { delayMs } = await this.rulesFor(url);
        const at = Math.max(Date.now(), nextAt.get(siteOf(url)) ?? 0);
        nextAt.set(siteOf(url), at + delayMs);
        if (delayMs) await sleep(at - Date.now(), this.signal);
        await pace.slot(url, delayMs);
      },
    };
  }

  private rulesFor(url: string): Promise<RobotsRules> {
    const { origin } = new URL(url);
    const cached = this.byOrigin.get(origin);
    if (cached) return cached;
    const rules = this.read(`${origin}/robots.txt`);
    rules.catch(() => this.byOrigin.delete(origin));
    this.byOrigin.set(origin, rules);
    return rules;
  }

  /** A site without the file allows everything. One that cannot serve it just now allows nothing. */
  private async read(url: string): Promise<RobotsRules> {
    const isOwn = (target: string): boolean => siteOf(target) === siteOf(url);
    let last = url;
    const response = await this.fetchFile(url, {
      signal: this.signal,
      monitor: this.monitor,
      // RFC 9309 asks for redirects to be followed, to other hosts too.
      mayGo: (target) => Boolean((last = target)),
      sendsCookies: (target) => this.usesLogin && isOwn(target),
    }).catch(async (error: unknown) => {
      if (error instanceof OutOfScope && error.detail.code === 'private-address' && error.url === url) throw error;
      if (error instanceof OutOfScope || error instanceof TooManyRedirects) return undefined;
      const mayLackAccess = error instanceof FetchFailed && !isOwn(last);
      if (mayLackAccess && !(await browser.permissions.contains({ origins: [accessPattern(last)] })))
        throw new Halt('access', { code: 'robots-access', url }, last);
      throw error;
    });
    if (!response) return readRobots(url);
    const { status, headers, bytes } = response;
    const retryAfter = headers.get('retry-after');
    if (isRetryable(status, retryAfter)) {
      const waitMs = askedWaitMs(status, retryAfter);
      throw new VisitError({ code: 'robots-status', status }, { retry: true, strained: waitMs !== undefined, waitMs });
    }
    return readRobots(url, status < 300 ? bytes : undefined);
  }
}
