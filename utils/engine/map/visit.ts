import { likelyEncoding } from '../../core/charset';
import { isRetryable } from '../../core/statuses';
import { isWebAddress, siteOf } from '../../core/urls';
import { reasonToLeave } from '../../model/harm/policy';
import { refreshesToAction } from '../../model/harm/refresh';
import { maskTokens } from '../../model/harm/tokens';
import type { PageLinks, PageText } from '../../model/reading/page-links';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { offscreen } from '../browser/offscreen';
import type { FetchResult } from '../fetch/request';
import { Disallowed } from '../policy/robots';
import { refusal } from '../visit/fetched-page';
import type { VisitHost } from '../visit/host';
import type { TaskWriter } from '../visit/task-writer';
import { cleanAddress, isNamed, mapKey } from './addresses';
import { checkLink } from './check-link';
import { fetchPage, renderingOf, typeOf } from './fetch-page';
import { Frontier, mapTask } from './frontier';
import { renderForMap } from './render-page';
import { ScriptEffects } from './script-effects';
import { sitemapsOf, visitSitemap } from './sitemap-visit';
import { storeFacts } from './store-facts';

// A page with less text than this may be a shell that a script fills.
const MIN_TEXT_LENGTH = 200;

type ReadPage = PageLinks & { url: string; loadMs?: number; text?: PageText };

const NO_LINKS: PageLinks = { title: '', links: [], unsafe: [], refresh: null };

/** A map goes breadth first, so that each page is found by its shortest path from the start. */
export const mayStartMapTask = ({ map }: Task, active: Task[]): boolean =>
  !map || map.isCheck || active.every((other) => (other.map?.stage ?? 0) >= map.stage);

/** The visits of one map. */
export class Mapper {
  private readonly frontier: Frontier;
  private readonly scripts = new ScriptEffects();

  constructor(private readonly host: VisitHost) {
    this.frontier = new Frontier(host);
  }

  async visit(writer: TaskWriter, isLastTry: boolean): Promise<void> {
    const { task } = writer;
    if (task.map?.isCheck) return this.check(writer, isLastTry);
    if (!task.map?.isSitemap) await this.host.tabs.requireAccess(task.url);
    if (isStart(task)) return this.begin(writer, task.url);
    await this.host.allow(task);
    writer.clear();
    if (task.map?.isSitemap) return visitSitemap(this.host, this.frontier, writer);
    try {
      await this.readPage(writer, isLastTry);
    } catch (error) {
      if (!(error instanceof OutOfScope)) throw error;
      if (error instanceof Disallowed && !task.map!.stage) throw new VisitError(error.detail);
      await (error instanceof Disallowed ? writer.end('ok') : this.redirect(writer, error.url));
    }
  }

  /** A picture that a link leads to as well is asked for once. */
  private async check(writer: TaskWriter, isLastTry: boolean): Promise<void> {
    const redirect = this.frontier.pageKeyOf(writer.task.url);
    return redirect ? writer.end('ok', { redirect }) : checkLink(this.host, writer, isLastTry);
  }

  /** The start is queued again under the key that links to it give, on whatever site it leads to. */
  private begin(writer: TaskWriter, url: string): void {
    const root = mapTask({ ...writer.task, site: siteOf(url) }, cleanAddress(url), { depth: 0, stage: 0, trail: {} });
    writer.end('ok', { redirect: root.key }, { newTasks: [root] });
  }

  /** The target is a page of its own, which is judged like any link. */
  private async redirect(writer: TaskWriter, target: string): Promise<void> {
    if (!writer.task.map!.depth && isWebAddress(target)) {
      const reason = reasonToLeave({ url: target, pageUrl: writer.task.url });
      if (!reason || isNamed(target, this.host.recipe.pages[0]?.map ?? {})) return this.begin(writer, target);
      throw new VisitError({ code: 'leads-to-action', url: maskTokens(target), why: reason });
    }
    const { keys, ...change } = await this.frontier.outlinksOf(writer.task, { links: [target], unsafe: [] }, 0);
    writer.end('ok', { redirect: keys[0] }, change);
  }

  private async readPage(writer: TaskWriter, isLastTry: boolean): Promise<void> {
    const { task } = writer;
    const response = await fetchPage(this.host, task);
    const { status, headers, bytes, responseMs } = response;
    const isRoot = !task.map!.depth;
    // A server error that stays is a finding, but "too many requests" says nothing about the page.
    const isRetried = (isRetryable(status, headers.get('retry-after')) && !isLastTry) || status === 429;
    if (isRetried || (isRoot && status >= 400)) throw refusal({ ...response, url: task.url });
    const url = task.url.includes('#') ? task.url : cleanAddress(response.url);
    const page: ReadPage =
      bytes && status < 300 ? await this.linksIn(task, { url, bytes, headers }) : { ...NO_LINKS, url };
    const onward = page.refresh ?? page.url;
    const isAnotherPage = isWebAddress(onward) && mapKey(cleanAddress(onward)) !== task.key;
    const countsAsRedirect = Boolean(page.refresh) || !url.includes('?');
    if (isAnotherPage && countsAsRedirect) return this.redirect(writer, onward);
    const sitemaps = isRoot ? await sitemapsOf(this.host, task, url) : [];
    const { keys, newTasks, edit } = await this.frontier.outlinksOf(task, page);
    const named = isRoot ? await this.frontier.named(task) : undefined;
    const loadMs = Math.round(page.loadMs ?? responseMs);
    const facts = { url, status, title: page.title || null, loadMs, type: typeOf(headers) || null };
    storeFacts(writer, { ...facts, ...(page.text && { text: page.text }) }, keys, {
      newTasks: [...newTasks, ...(named?.newTasks ?? []), ...sitemaps],
      edit(run): void {
        edit(run);
        named?.edit(run);
      },
    });
  }

  private async linksIn(
    task: Task,
    { url, bytes, headers }: Pick<Required<FetchResult>, 'url' | 'bytes' | 'headers'>,
  ): Promise<ReadPage> {
    const { host } = this;
    const encoding = likelyEncoding(bytes, headers);
    const { scripts, ...parsed } = await offscreen('links', { url, bytes, encoding });
    const text = host.recipe.pages[0]?.map?.markdown
      ? await offscreen('markdown', { url, bytes, encoding })
      : undefined;
    const mayBeShell = Boolean(scripts && text && text.markdown.length < MIN_TEXT_LENGTH);
    const render = renderingOf(host);
    const renders =
      render === 'auto' ? url.includes('#') || mayBeShell || this.scripts.needsRendering(scripts) : render === 'always';
    const actsInTab = parsed.actsInTab || refreshesToAction(headers.get('refresh'), url);
    if (!renders || parsed.refresh || actsInTab) return { ...parsed, url, text };
    const rendered = await renderForMap(host, task, { ...parsed, url }).catch((error: unknown) => {
      // A site's own sign-in page is one of its pages.
      if (!(error instanceof Halt && error.reason === 'login')) throw error;
    });
    if (!rendered) return { ...parsed, url, text };
    // The tab was stopped before the page was drawn, which says nothing about its scripts.
    if (rendered.loadMs === undefined) return { ...rendered, text };
    const drawn = rendered.html
      ? await offscreen('markdown', { url, bytes: new TextEncoder().encode(rendered.html), encoding: 'utf-8' })
      : text;
    const hasOtherText = drawn?.markdown !== text?.markdown;
    const known = new Set(parsed.links);
    this.scripts.noteRendered(
      scripts,
      hasOtherText || rendered.title !== parsed.title || rendered.links.some((link) => !known.has(link)),
    );
    return { ...rendered, text: drawn };
  }
}
