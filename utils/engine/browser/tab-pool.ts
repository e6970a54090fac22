import { browser, type Browser } from 'wxt/browser';
import { abortable } from '../../core/async';
import { messageOf } from '../../core/errors';
import { accessPattern, siteOf } from '../../core/urls';
import { PRIVATE_STORE } from '../../model/run/cookie-store';
import { Halt } from '../../model/run/errors';
import { startKey } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { confineTab } from './fence';
import { driveServiceWorker, driveTab, blockMedia, type Freshness } from './request-rules';
import { Tab } from './tab';

const OWNED = 'owned-tab:';
// A window without a toolbar costs the browser less for each page.
const WINDOW = { type: 'popup', width: 1280, height: 1000 } as const;
// A renderer grows with every page it has shown, and only closing its tab gives that back.
const LOADS_PER_TAB = 150;
const CLOSING = { tries: 10, everyMs: 700 };
const RELEASE_DEADLINE_MS = 2000;
// Session rules are limited in number, and a run may visit any number of hosts.
const MAX_HOST_RULES = 100;

type RemoveRules = () => Promise<void>;

/** Closes the tabs that a worker left behind when it was stopped. */
export async function closeLeftoverTabs(): Promise<void> {
  const keys = Object.keys(await browser.storage.session.get(null)).filter((key) => key.startsWith(OWNED));
  await Promise.all(keys.map((key) => closeTab(Number(key.slice(OWNED.length)))));
}

/** Retries, because the browser drops a request to close a tab that is just navigating, and never answers it. */
async function closeTab(id: number): Promise<void> {
  for (let tries = 0, isGone = false; !isGone && tries < CLOSING.tries; tries++) {
    const closed = browser.tabs.remove(id).catch(() => {});
    isGone = await abortable(closed, AbortSignal.timeout(CLOSING.everyMs)).then(
      () => true,
      () => false,
    );
  }
  await browser.storage.session.remove(OWNED + id);
}

interface PoolOptions {
  /** The tab in which the user started the run. The first address is read there. */
  usersTabId?: number;
  loadsPictures: boolean;
  cookieStore?: string;
}

/** The tabs that a run opens for itself. Each is alone in an unfocused window, where the browser does not throttle it. */
export class TabPool {
  /** For the tabs that are opened from now on. */
  freshness: Freshness = 'allCaches';
  private readonly idle: Tab[] = [];
  private readonly granted = new Set<string>();
  private readonly rules = new Map<Tab, RemoveRules[]>();
  private readonly hostRules = new Map<string, Promise<RemoveRules>>();
  private readonly confinements = new Map<Tab, { key: string; remove: RemoveRules }>();
  private adopted = false;

  constructor(private readonly options: PoolOptions) {}

  async requireAccess(url: string): Promise<void> {
    if (!(await this.hasAccess(url))) throw new Halt('access', '', url);
  }

  isUsers(tab: Tab): boolean {
    return tab.id === this.options.usersTabId;
  }

  /** Whether this task may still read the page that is loaded in the user's tab. */
  offersUsersTab({ key }: Task): boolean {
    return this.options.usersTabId !== undefined && !this.adopted && key === startKey(0);
  }

  adoptUsersTab(url: string): Promise<Tab | undefined> {
    this.adopted = true;
    return this.usersTabAt(url);
  }

  /** `mayBeUsers`: without access to the site, the tab that the user gave is the only one that can be read. */
  async take(url: string, mayBeUsers = false): Promise<Tab> {
    const users = mayBeUsers && !(await this.hasAccess(url)) ? await this.usersTabAt(url) : undefined;
    if (users) return users;
    await this.requireAccess(url);
    await this.addHostRule(url);
    for (let tab = this.idle.pop(); tab; tab = this.idle.pop()) {
      if (!tab.closed) return tab;
      await this.discard(tab);
    }
    const window = await this.openWindow();
    const tabId = window?.tabs?.[0]?.id;
    if (tabId === undefined) throw new Error('the browser opened no tab');
    const tab = new Tab(tabId);
    await browser.storage.session.set({ [OWNED + tab.id]: true });
    const mediaRules = this.options.loadsPictures ? [] : [blockMedia(tab.id)];
    this.rules.set(tab, await Promise.all([driveTab(tab.id, this.freshness), ...mediaRules]));
    return tab;
  }

  /** Restricts a tab to these sites, or lifts the restriction if none are given. The user's own tab is exempt. */
  async confine(tab: Tab, sites?: string[]): Promise<void> {
    const before = this.confinements.get(tab);
    const key = sites?.join();
    if (this.isUsers(tab) || before?.key === key) return;
    this.confinements.delete(tab);
    if (sites) this.confinements.set(tab, { key: sites.join(), remove: await confineTab(tab.id, sites) });
    await before?.remove();
  }

  /** A tab in which something went wrong may be frozen or mid-load, and is not used again. */
  async release(tab: Tab, isReusable: boolean): Promise<void> {
    if (this.isUsers(tab)) await this.handBack(tab);
    else if (isReusable && tab.loads < LOADS_PER_TAB) this.idle.push(tab);
    else await this.discard(tab);
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((tab) => this.discard(tab)));
    await Promise.all([...this.rules.keys()].map((tab) => this.removeRules(tab)));
    await Promise.all([...this.hostRules.keys()].map((hostname) => this.removeHostRule(hostname)));
  }

  private async openWindow(): Promise<Browser.windows.Window | undefined> {
    const { cookieStore } = this.options;
    const inStore = cookieStore === PRIVATE_STORE ? { incognito: true } : { cookieStoreId: cookieStore };
    try {
      return await browser.windows.create({
        url: 'about:blank',
        focused: false,
        ...WINDOW,
        ...(cookieStore && inStore),
      });
    } catch (error) {
      if (!cookieStore) throw error;
      throw new Halt('error', `Gleaner may not open a tab with the login that the run began with: ${messageOf(error)}`);
    }
  }

  private async hasAccess(url: string): Promise<boolean> {
    const pattern = accessPattern(url);
    if (!this.granted.has(pattern) && !(await browser.permissions.contains({ origins: [pattern] }))) return false;
    this.granted.add(pattern);
    return true;
  }

  /** The user's tab, unless it has been closed or has moved to another site. */
  private async usersTabAt(url: string): Promise<Tab | undefined> {
    const { usersTabId } = this.options;
    const tab = usersTabId === undefined ? undefined : await browser.tabs.get(usersTabId).catch(() => undefined);
    if (usersTabId === undefined || !tab?.url || siteOf(tab.url) !== siteOf(url)) return undefined;
    await this.addHostRule(url);
    const remove = await driveTab(usersTabId, this.freshness);
    const users = new Tab(usersTabId);
    this.rules.set(users, [remove]);
    return users;
  }

  private async addHostRule(url: string): Promise<void> {
    const { hostname } = new URL(url);
    const rule = this.hostRules.get(hostname) ?? driveServiceWorker(hostname, this.freshness);
    this.hostRules.set(hostname, rule);
    const [oldest] = this.hostRules.keys();
    if (oldest && this.hostRules.size > MAX_HOST_RULES) await this.removeHostRule(oldest);
    await rule;
  }

  private async removeHostRule(hostname: string): Promise<void> {
    const rule = this.hostRules.get(hostname);
    this.hostRules.delete(hostname);
    const remove = await rule;
    await remove?.();
  }

  private async removeRules(tab: Tab): Promise<void> {
    const removers = this.rules.get(tab) ?? [];
    this.rules.delete(tab);
    await Promise.all(removers.map((remove) => remove()));
  }

  /** Has a deadline, because a page that shows a dialog answers no message until the dialog is closed. */
  private async handBack(tab: Tab): Promise<void> {
    await this.removeRules(tab);
    await abortable(tab.release(), AbortSignal.timeout(RELEASE_DEADLINE_MS)).catch(() => {});
  }

  private async discard(tab: Tab): Promise<void> {
    void tab.release();
    await closeTab(tab.id);
    await this.removeRules(tab);
    await this.confine(tab);
  }
}
