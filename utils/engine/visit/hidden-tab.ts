import type { Reading } from '../../model/reading/reading';
import { Halt, VisitError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { TabLost, type Tab } from '../browser/tab';
import type { UsersTab } from '../browser/users-tab';
import type { LiveHost } from './live-page';

const MAX_WAIT_MINUTES = 30;

/** Reads a list's address in a tab of Gleaner's own. */
type ReadElsewhere = (url: string) => Promise<Pick<Reading, 'records' | 'total'>>;

/** Decides what a visit does when its list needs frames, and its tab is hidden and cannot be given any. */
export class HiddenTab {
  private hasCompared = false;
  private since?: number;

  constructor(
    private readonly host: LiveHost,
    private readonly task: Task,
    private readonly readElsewhere: ReadElsewhere,
  ) {}

  /** Throws if the work goes on in another tab, or not at all. Otherwise the run now waits for the user. */
  async onHidden(tab: Tab): Promise<void> {
    const { users } = this.host.tabs;
    if (!users || users.id !== tab.id) throw new VisitError({ code: 'stopped-hidden' }, { retry: true });
    if (!this.hasCompared && (await this.isSameElsewhere(users))) {
      await users.handBack(this.task.url);
      throw new TabLost();
    }
    this.since ??= Date.now();
    if (Date.now() - this.since > MAX_WAIT_MINUTES * 60_000) {
      throw new Halt('error', { code: 'hidden-too-long', minutes: MAX_WAIT_MINUTES });
    }
    this.host.setWaiting({ for: 'tab', tabId: tab.id, title: await tab.title() });
  }

  onShown(): void {
    if (this.since !== undefined) this.host.setWaiting(undefined);
    this.since = undefined;
  }

  /** The user's filters may not be in the address. */
  private async isSameElsewhere({ start }: UsersTab): Promise<boolean> {
    this.hasCompared = true;
    if (!start?.ids.length || !(await this.host.tabs.hasAccess(this.task.url))) return false;
    const other = await this.readElsewhere(this.task.url).catch(() => undefined);
    this.host.signal.throwIfAborted();
    if (!other?.records.length || (start.total !== null && start.total !== other.total)) return false;
    return start.ids.every((id, i) => (other.records[i]?.id ?? id) === id);
  }
}
