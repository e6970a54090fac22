// Sites that a run reads as a stranger: those that `"allow": ["*"]` lets in, and the firms whose contacts it reads.
import { browser } from 'wxt/browser';
import { siteOf } from '../../core/urls';
import { reasonNotToFollow } from '../../model/harm/policy';
import { maskTokens } from '../../model/harm/tokens';
import { allowedSites } from '../../model/recipe/contacts';
import { Halt, OutOfScope, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { TooManyRedirects, type FetchResult, type RequestOptions } from '../fetch/request';
import { Pacer, type Pace } from '../policy/pacer';
import { Robots } from '../policy/robots';
import type { VisitHost } from './host';
import { levelOf } from './level';

type Host = Pick<
  VisitHost,
  'recipe' | 'scope' | 'privateNetwork' | 'tabs' | 'pace' | 'options' | 'signal' | 'monitor' | 'levels'
>;
type Asking = Pick<RequestOptions, 'mayGo' | 'wantsBody' | 'maxBytes' | 'init' | 'deadlineMs'>;

const MAX_HOPS = 10;

/** By run, and by the site of the start address, on which it depends what counts as private. */
const paces = new WeakMap<Host['scope'], Map<string, Pace>>();

/** A stranger sends no cookies, and obeys robots.txt. */
export function isStrangerAt(host: Host, task: Task, url: string): boolean {
  const isNamedFirm = (): boolean =>
    siteOf(url) !== task.site && allowedSites(host.recipe).map(siteOf).includes(siteOf(url));
  if (levelOf(host, task).page.contacts) return isStart(task) || !host.scope.admits(task, url) || isNamedFirm();
  return host.scope.isOpen && !host.scope.admits(task, url);
}

/** Fetches an address that may be on another site, or lead to one. Each address on the way is judged and paced. */
export async function requestAnywhere(
  host: Host,
  task: Task,
  start: string,
  { mayGo, ...asking }: Asking,
  isRobots = false,
): Promise<FetchResult> {
  const { privateNetwork, signal, monitor, options } = host;
  for (let url = start, hops = 0; hops <= MAX_HOPS; hops++) {
    privateNetwork.require(task, url);
    await host.tabs.requireAccess(url);
    const pace = isRobots ? undefined : paceAt(host, task, url);
    await pace?.slot(url);
    // The extension's own requests would carry the cookies of another account than a private window's.
    const sendsCookies = (): boolean => !isStrangerAt(host, task, url) && !options.cookieStore;
    try {
      const response = await privateNetwork.request(task, url, { ...asking, signal, monitor, sendsCookies });
      pace?.noteResponse(url, response.responseMs);
      return response;
    } catch (error) {
      if (!(error instanceof OutOfScope) || error.detail.code === 'private-address' || !mayGo(error.url)) throw error;
      url = error.url;
      const why = reasonNotToFollow(url);
      if (why) throw new VisitError({ code: 'leads-to-action', url: maskTokens(url), why });
    }
  }
  throw new TooManyRedirects({ code: 'redirect-loop' });
}

/** The run's own pace would fetch another site's robots.txt with the user's cookies, and from any address. */
export function paceAt(host: Host, task: Task, url: string): Pace {
  if (!isStrangerAt(host, task, url)) return host.pace;
  const { scope, options, signal, monitor } = host;
  const bySite = paces.get(scope) ?? new Map<string, Pace>();
  const known = bySite.get(task.site);
  if (known) return known;
  const mayGo = (target: string): boolean => /^https?:/.test(target);
  const robots = new Robots(true, signal, false, monitor, (file) => requestAnywhere(host, task, file, { mayGo }, true));
  const pace = robots.obeyedBy(new Pacer(options.delayMs, signal, () => {}, options.backoffMs));
  paces.set(scope, bySite.set(task.site, pace));
  return pace;
}

/** A browser cannot tell a tab to stay on public addresses, so a guarded fetch first finds where the link ends. */
export async function vettedForTab(host: Host, task: Task, url: string, isFetched = false): Promise<string> {
  // The tab's rules hold only on sites that Gleaner has access to.
  if (host.scope.isOpen && !(await browser.permissions.contains({ origins: ['<all_urls>'] })))
    throw new Halt('access', { code: 'any-site-access' }, url);
  if (isFetched) return url;
  const mayGo = (target: string): boolean => host.scope.mayRead(task, target);
  return (await requestAnywhere(host, task, url, { mayGo, wantsBody: () => false })).url;
}
