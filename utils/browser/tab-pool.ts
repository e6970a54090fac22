import { browser } from 'wxt/browser';
import { Halt } from '../crawl/errors';
import { accessPattern } from '../urls';
import { Tab } from './tab';

const OWNED = 'owned-tab:';
const WINDOW = { width: 1280, height: 1000 };
// A renderer grows with every page it has shown, and only closing its tab gives that back.
const LOADS_PER_TAB = 150;

/** Closes the tabs that a worker left behind when it was stopped. */
export async function closeLeftoverTabs(): Promise<void> {
  const keys = Object.keys(await browser.storage.session.get(null)).filter((key) => key.startsWith(OWNED));
  await Promise.all(keys.map((key) => closeTab(Number(key.slice(OWNED.length)))));
}

async function closeTab(id: number): Promise<void> {
  await browser.tabs.remove(id).catch(() => {});
  await browser.storage.session.remove(OWNED + id);
}

/** The tabs that a run opens for itself. Each is alone in an unfocused window, where the browser does not throttle it. */
export class TabPool {
  private readonly idle: Tab[] = [];
  private readonly granted = new Set<string>();

  async requireAccess(url: string): Promise<void> {
    const pattern = accessPattern(url);
    if (!this.granted.has(pattern) && !(await browser.permissions.contains({ origins: [pattern] }))) {
      throw new Halt('access', '', url);
    }
    this.granted.add(pattern);
  }

  async take(url: string): Promise<Tab> {
    await this.requireAccess(url);
    for (let tab = this.idle.pop(); tab; tab = this.idle.pop()) {
      if (!tab.closed) return tab;
      await this.discard(tab);
    }
    const window = await browser.windows.create({ url: 'about:blank', focused: false, ...WINDOW });
    const id = window!.tabs![0]!.id!;
    await browser.storage.session.set({ [OWNED + id]: true });
    return new Tab(id);
  }

  /** A tab in which something went wrong may be frozen or mid-load, and is not used again. */
  async give(tab: Tab, sound: boolean): Promise<void> {
    if (sound && tab.loads < LOADS_PER_TAB) this.idle.push(tab);
    else await this.discard(tab);
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((tab) => this.discard(tab)));
  }

  private async discard(tab: Tab): Promise<void> {
    void tab.release();
    await closeTab(tab.id);
  }
}
