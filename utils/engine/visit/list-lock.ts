import { Notifier } from '../../core/async';

export interface ListLease {
  /** Keeps other lists out from now on. False if one has been let in since this lease began. */
  makeExclusive(): boolean;
  release(): void;
}

/** Lets lists be read side by side, or one at a time where the site keeps the current list in its session. */
export class ListLock {
  private readonly holders = new Set<{ isExclusive: boolean; wasShared: boolean }>();
  private readonly waiting: symbol[] = [];
  private readonly changed = new Notifier();

  async enter(isExclusive: boolean, signal: AbortSignal): Promise<ListLease> {
    const { holders, waiting, changed } = this;
    const ticket = Symbol();
    const isFree = (): boolean => (isExclusive ? !holders.size : ![...holders].some((other) => other.isExclusive));
    waiting.push(ticket);
    try {
      while (waiting[0] !== ticket || !isFree()) await changed.wait(signal);
    } finally {
      waiting.splice(waiting.indexOf(ticket), 1);
      changed.notify();
    }
    const holder = { isExclusive, wasShared: holders.size > 0 };
    for (const other of holders) other.wasShared = true;
    holders.add(holder);
    return {
      makeExclusive: () => (holder.isExclusive = !holder.wasShared),
      release(): void {
        holders.delete(holder);
        changed.notify();
      },
    };
  }
}
