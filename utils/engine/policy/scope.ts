import { isWebAddress, parseUrl, siteOf } from '../../core/urls';
import { OutOfScope } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';

// Each site costs four request rules per tab, and the browser allows 5,000 session rules in all.
const MAX_IN_REACH = 16;

/** The sites whose pages a run may read. */
export class Scope {
  private readonly sites: Set<string>;

  constructor(
    sites: string[],
    /** Told of a site that a start address redirects to. */
    private readonly onSite: (site: string) => void,
    /** Any other site may be read too, as a stranger. */
    readonly isOpen = false,
  ) {
    this.sites = new Set(sites.map(siteOf));
  }

  /** Whether the address is on one of the run's own sites, which get the user's cookies. */
  admits(task: Task, url: string): boolean {
    if (!isWebAddress(url)) return false;
    const site = siteOf(url);
    return site === task.site || this.sites.has(site);
  }

  mayRead(task: Task, url: string): boolean {
    return this.admits(task, url) || (this.isOpen && isWebAddress(url));
  }

  require(task: Task, url: string): void {
    if (!this.mayRead(task, url)) throw new OutOfScope(url);
  }

  admitsRedirect(task: Task, from: string, to: string): boolean {
    return this.admits(task, to) || (isStart(task) && from === task.url && isWebAddress(to));
  }

  /** The sites that a tab may be sent to while it loads `url`. Undefined for a start address, which may lead anywhere. */
  reach(task: Task, url: string): string[] | undefined {
    return isStart(task) && url === task.url ? undefined : this.sitesNear(task, url);
  }

  /** The sites of the task and the address, and the latest of the others: those allowed by name come after the starts'. */
  sitesNear(task: Task, url: string): string[] {
    return [...new Set([task.site, siteOf(url), ...[...this.sites].slice(-MAX_IN_REACH)])];
  }

  /** Loading `from` has ended at `to`. */
  noteLanding(task: Task, from: string, to: string): void {
    if (from === to || this.admits(task, to) || !this.admitsRedirect(task, from, to)) return;
    this.sites.add(siteOf(to));
    this.onSite(siteOf(to));
  }

  /** Whether a file may be asked for with the user's cookies: on the run's sites, or on a host below one of them. */
  sharesLogin(task: Task, url: string): boolean {
    const host = parseUrl(url)?.host ?? '';
    return this.admits(task, url) || [task.site, ...this.sites].some((site) => host.endsWith(`.${site}`));
  }
}
