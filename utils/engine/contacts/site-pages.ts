import { likelyEncoding } from '../../core/charset';
import { isRetryable } from '../../core/statuses';
import { pageAddress, siteOf, withoutFragment, withoutTracking } from '../../core/urls';
import type { PageContacts } from '../../model/contacts/findings';
import { mayBeFirmSite } from '../../model/contacts/networks';
import { renderedBody, type FetchedBody } from '../../model/reading/parsed-page';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { StoredRecord, Task } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import { readBody } from '../visit/fetched-page';
import type { VisitHost } from '../visit/host';
import { levelOf } from '../visit/level';
import { LivePage } from '../visit/live-page';
import { isStrangerAt, requestAnywhere } from '../visit/other-sites';
import { toStoredRecords } from '../visit/stored-page';

// With robots.txt, that makes eight.
const MAX_LOADS = 7;
const MAX_PAGE_BYTES = 10 * 2 ** 20;
const MAX_HOPS = 10;

export interface SitePage extends PageContacts {
  /** The recipe's own fields, as read on this page. */
  record?: StoredRecord;
  isRendered?: boolean;
}

/** The site has had all the loads that it gets. */
export class SiteSpent extends OutOfScope {
  constructor(url: string) {
    super(url, { code: 'site-spent' });
  }
}

const isHtml = (headers: Headers): boolean => /html/i.test(headers.get('content-type') ?? 'html');

/** Loads the pages of one run's firms: each once, and only a few of each site, however many rows lead there. */
export class SitePages {
  private readonly loads = new Map<string, number>();
  /** A page, or the address that it redirects to. */
  private readonly fetched = new Map<string, Promise<SitePage | string>>();
  private readonly drawn = new Map<string, Promise<SitePage | undefined>>();

  constructor(private readonly host: VisitHost) {}

  /** The page at which an address ends. With `site`, it may not lead off that site. */
  async fetch(task: Task, start: string, site?: string): Promise<SitePage> {
    for (let url = start, hops = 0; hops <= MAX_HOPS; hops++) {
      if (site ? siteOf(url) !== site : !this.mayRead(task, url, hops)) throw new OutOfScope(url);
      if (!mayBeFirmSite(url)) throw new OutOfScope(url, { code: 'not-own-site', url });
      const key = withoutTracking(withoutFragment(url));
      const loading = this.fetched.get(key) ?? this.load(task, withoutFragment(url));
      this.fetched.set(key, loading);
      const page = await loading.catch((error: unknown) => {
        const lasts = error instanceof OutOfScope || (error instanceof VisitError && !error.fault.retry);
        if (!lasts) this.fetched.delete(key);
        throw error;
      });
      if (typeof page === 'string') {
        // A redirect that only drops the tracking leads to the same key.
        if (withoutTracking(withoutFragment(page)) === key) this.fetched.delete(key);
        url = page;
      } else if (page.onward && withoutFragment(page.onward) !== page.url) url = page.onward;
      else return pageAddress(url).includes('#') ? this.render(task, { ...page, url: pageAddress(url) }) : page;
    }
    throw new VisitError({ code: 'redirect-loop' });
  }

  /** The page as its scripts draw it, or as it was fetched where that cannot be had. */
  async render(task: Task, page: SitePage): Promise<SitePage> {
    if (page.isRendered || !page.hasScripts || this.host.options.render === 'never') return page;
    const drawing = this.drawn.get(page.url) ?? this.draw(task, page.url);
    this.drawn.set(page.url, drawing);
    try {
      return (await drawing) ?? page;
    } catch (error) {
      this.drawn.delete(page.url);
      throw error;
    }
  }

  private mayRead(task: Task, url: string, hops: number): boolean {
    return this.host.scope.mayRead(task, url) || (isStart(task) && hops > 0 && /^https?:/.test(url));
  }

  private count(task: Task, url: string, loads: 1 | -1): void {
    if (!isStrangerAt(this.host, task, url)) return;
    const after = (this.loads.get(siteOf(url)) ?? 0) + loads;
    if (after > MAX_LOADS) throw new SiteSpent(url);
    this.loads.set(siteOf(url), after);
  }

  private async load(task: Task, url: string): Promise<SitePage | string> {
    this.count(task, url, 1);
    const asking = {
      mayGo: () => false,
      wantsBody: ({ ok, headers }: Response) => ok && isHtml(headers),
      maxBytes: MAX_PAGE_BYTES,
    };
    const response = await requestAnywhere(this.host, task, url, asking).catch((error: unknown) => {
      // No page came. So a link shortener can serve any number of firms.
      this.count(task, url, -1);
      if (error instanceof OutOfScope && error.detail.code === 'out-of-scope') return error.url;
      throw error;
    });
    if (typeof response === 'string') return response;
    const { status, headers, bytes } = response;
    if (status === 401 && !isStrangerAt(this.host, task, url)) throw new Halt('login', { code: 'status', status }, url);
    if (status >= 400) throw new VisitError({ code: 'status', status }, { status, retry: isRetryable(status, null) });
    if (!bytes) throw new VisitError({ code: 'is-file' });
    const encoding = likelyEncoding(bytes, headers);
    return this.read(task, { url, bytes, encoding });
  }

  private async draw(task: Task, url: string): Promise<SitePage | undefined> {
    const live = Object.assign(new LivePage(this.host, task), { fetchedUrl: url });
    try {
      this.count(task, url, 1);
      await live.open(url, 1);
      const html = await live.openTab.html();
      return html ? { ...(await this.read(task, renderedBody(url, html))), isRendered: true } : undefined;
    } catch (error) {
      // A firm's login or challenge is not for the user to pass.
      if (
        error instanceof OutOfScope ||
        error instanceof VisitError ||
        (error instanceof Halt && error.reason === 'login')
      )
        return undefined;
      throw error;
    } finally {
      await live.close(false);
    }
  }

  private async read(task: Task, body: FetchedBody): Promise<SitePage> {
    const { host } = this;
    const contacts = await offscreen('contacts', body);
    if (!levelOf(host, task).page.fields) return contacts;
    const [record] = await toStoredRecords(host, task, await readBody(host, task, body, 1), []);
    return { ...contacts, record };
  }
}
