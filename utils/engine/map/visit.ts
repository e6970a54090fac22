import { encodingOf, guessEncoding } from '../../core/charset';
import { isRetryable } from '../../core/statuses';
import { isWebAddress, siteOf } from '../../core/urls';
import type { PageLinks } from '../../model/reading/page-links';
import { Halt, OutOfScope, statusError, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import { request, type FetchResult } from '../fetch/request';
import { Disallowed } from '../policy/robots';
import type { VisitHost } from '../visit/host';
import type { PageLog } from '../visit/page-log';
import { cleanAddress, mapKey } from './addresses';
import { Frontier, mapTask, SITEMAP_STAGE } from './frontier';
import { renderPage } from './render-page';
import { ScriptEffects } from './script-effects';
import { readSitemap } from './sitemap';
import { storeFacts } from './store-facts';

const MAX_PAGE_BYTES = 50 * 2 ** 20;
const NO_LINKS: PageLinks = { title: '', links: [], unsafe: [], refresh: null };

const typeOf = (headers: Headers): string => (headers.get('content-type') ?? '').split(';')[0]!.trim().toLowerCase();
const isSmall = (headers: Headers): boolean => Number(headers.get('content-length')) <= MAX_PAGE_BYTES;
const isPage = (headers: Headers): boolean =>
  /html/.test(typeOf(headers)) && isSmall(headers) && !/^attachment/i.test(headers.get('content-disposition') ?? '');

/** A map goes breadth first, so that each page is found by its shortest path from the start. */
export const mayStartMapTask = ({ map }: Task, active: Task[]): boolean =>
  !map || active.every((other) => (other.map?.stage ?? 0) >= map.stage);

/** The visits of one map. */
export class Mapper {
  private readonly frontier: Frontier;
  private readonly scripts = new ScriptEffects();

  constructor(private readonly host: VisitHost) {
    this.frontier = new Frontier(host);
  }

  async visit(log: PageLog, isLastTry: boolean): Promise<void> {
    const { task } = log;
    await this.host.tabs.requireAccess(task.url);
    if (isStart(task)) return this.begin(log, task.url);
    await this.host.allow(task);
    await log.rewind();
    try {
      await (task.map!.isSitemap ? this.readSitemap(log) : this.readPage(log, isLastTry));
    } catch (error) {
      if (!(error instanceof OutOfScope)) throw error;
      if (error instanceof Disallowed && !task.map!.stage) throw new VisitError(error.message);
      await (error instanceof Disallowed || task.map!.isSitemap ? log.end('ok') : this.redirect(log, error.url));
    }
  }

  /** The start is queued again under the key that links to it give, on whatever site it leads to. */
  private begin(log: PageLog, url: string): void {
    const root = mapTask({ ...log.task, site: siteOf(url) }, cleanAddress(url), { depth: 0, stage: 0, trail: {} });
    log.end('ok', { redirect: root.key }, { newTasks: [root] });
  }

  /** The target is a page of its own, which is judged like any link. */
  private async redirect(log: PageLog, target: string): Promise<void> {
    if (!log.task.map!.depth && isWebAddress(target)) return this.begin(log, target);
    const { keys, ...change } = await this.frontier.outlinksOf(log.task, { links: [target], unsafe: [] }, 0);
    log.end('ok', { redirect: keys[0] }, change);
  }

  private async fetch({ url, key, map }: Task): Promise<FetchResult> {
    const { pace, signal } = this.host;
    await pace.turn(url);
    const answer = await request(url, {
      signal,
      mayGo: (target) => (map!.isSitemap ? siteOf(target) === siteOf(url) : mapKey(cleanAddress(target)) === key),
      // The headers are enough to tell a file's status.
      wantsBody: ({ headers, ok }) => ok && (map!.isSitemap ? isSmall(headers) : isPage(headers)),
    });
    pace.noteAnswer(url, answer.responseMs);
    return answer;
  }

  private async readPage(log: PageLog, isLastTry: boolean): Promise<void> {
    const { task } = log;
    const { status, headers, bytes, responseMs, ...answer } = await this.fetch(task);
    const isRoot = !task.map!.depth;
    // A server error that stays is a finding, but "too many requests" says nothing about the page.
    const isRetried = (isRetryable(status) && !isLastTry) || status === 429;
    if (isRetried || (isRoot && status >= 400)) throw statusError(status, task.url, headers.get('retry-after'));
    const url = task.url.includes('#') ? task.url : cleanAddress(answer.url);
    const page = bytes ? await this.linksIn(task, { url, bytes, headers }) : { ...NO_LINKS, url };
    const onward = page.refresh ?? page.url;
    const isAnotherPage = isWebAddress(onward) && mapKey(cleanAddress(onward)) !== task.key;
    const countsAsRedirect = Boolean(page.refresh) || !url.includes('?');
    if (isAnotherPage && countsAsRedirect) return this.redirect(log, onward);
    const sitemaps = isRoot ? await this.sitemapsOf(task, url) : [];
    const { keys, newTasks, edit } = await this.frontier.outlinksOf(task, page);
    const loadMs = Math.round(page.loadMs ?? responseMs);
    const facts = { url, status, title: page.title || null, loadMs, type: typeOf(headers) || null };
    storeFacts(log, facts, keys, { newTasks: [...newTasks, ...sitemaps], edit });
  }

  private async linksIn(
    task: Task,
    { url, bytes, headers }: Pick<Required<FetchResult>, 'url' | 'bytes' | 'headers'>,
  ): Promise<PageLinks & { url: string; loadMs?: number }> {
    const { host } = this;
    const encoding = encodingOf(bytes, headers.get('content-type') ?? '') ?? guessEncoding(bytes);
    const { scripts, ...parsed } = await offscreen('links', { url, bytes, encoding });
    const { render } = host.options;
    const renders = render === 'auto' ? url.includes('#') || this.scripts.needsRendering(scripts) : render === 'always';
    if (!renders || parsed.refresh) return { ...parsed, url };
    const rendered = await renderPage(host, task, url).catch((error: unknown) => {
      // A site's own sign-in page is one of its pages.
      if (!(error instanceof Halt && error.reason === 'login')) throw error;
    });
    if (!rendered) return { ...parsed, url };
    const known = new Set(parsed.links);
    this.scripts.noteRendered(
      scripts,
      rendered.title !== parsed.title || rendered.links.some((link) => !known.has(link)),
    );
    return rendered;
  }

  private async sitemapsOf(task: Task, url: string): Promise<Task[]> {
    if (this.host.recipe.pages[0]!.map!.depth === 0) return [];
    const named = await this.host.robots.sitemaps(url).catch(() => []);
    return this.sitemapTasks(task, [...named, new URL('/sitemap.xml', url).href]);
  }

  private sitemapTasks(task: Task, urls: string[]): Task[] {
    const place = { depth: 0, stage: SITEMAP_STAGE, trail: {}, isSitemap: true };
    return urls.filter((url) => this.host.scope.admits(task, url)).map((url, i) => mapTask(task, url, place, i));
  }

  private async readSitemap(log: PageLog): Promise<void> {
    const { task } = log;
    const { status, headers, bytes } = await this.fetch(task);
    if (isRetryable(status)) throw statusError(status, task.url, headers.get('retry-after'));
    const { isIndex, urls } = bytes ? await readSitemap(bytes) : { isIndex: false, urls: [] };
    if (isIndex) return log.end('ok', {}, { newTasks: this.sitemapTasks(task, urls) });
    const { newTasks, edit } = await this.frontier.outlinksOf(task, { links: urls, unsafe: [] });
    log.end('ok', {}, { newTasks, edit });
  }
}
