import type { RowPress } from '../../model/run/press';
import type { TabPool } from '../browser/tab-pool';

interface HoldsTab {
  discard(isReusable: boolean): Promise<void>;
}

const keyOf = ({ list, listKey }: RowPress): string => JSON.stringify([listKey, list.url]);

/** The openers that stand at a list between two rows, for each pool of tabs. */
export class ParkedOpeners<Opener extends HoldsTab> {
  private readonly byPool = new WeakMap<TabPool, { key: string; opener: Opener }[]>();

  add(tabs: TabPool, via: RowPress, opener: Opener): void {
    const parked = this.byPool.get(tabs) ?? [];
    const discardAll = (): Promise<unknown> => Promise.all(parked.splice(0).map((one) => one.opener.discard(true)));
    if (!this.byPool.has(tabs)) tabs.onClose(discardAll);
    this.byPool.set(tabs, parked);
    parked.push({ key: keyOf(via), opener });
  }

  /** The opener that stands at this row's list. If there is none, the oldest other one gives up its tab. */
  async take(tabs: TabPool, via: RowPress): Promise<Opener | undefined> {
    const parked = this.byPool.get(tabs) ?? [];
    const at = parked.findIndex(({ key }) => key === keyOf(via));
    if (at >= 0) return parked.splice(at, 1)[0]?.opener;
    await parked.shift()?.opener.discard(true);
    return undefined;
  }
}
