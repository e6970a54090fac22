import type { Hang, Holdup } from '../../model/run/awaited';
import type { Log } from '../../model/run/log';

const LOOK_EVERY_MS = 500;
const HANG_AFTER_MS = 3000;
const MAX_SHOWN = 5;

/** Says which page some work is for, and what holds it up just now. Nothing does while it makes progress. */
export type Look = () => { url: string; awaited: Holdup[] };

interface Watch {
  look: Look;
  since: number;
  /** The kinds of what was awaited when that was last logged. */
  logged?: string;
}

interface Retry {
  urls: string[];
  try: () => number;
}

/** Watches a run's loads and calls, and tells of those that hang. */
export class Monitor {
  private readonly watches = new Set<Watch>();
  private readonly retries = new Set<Retry>();
  /** Those of a cluster's workers, by the task whose job reported them. */
  private readonly remote = new Map<string, Hang[]>();
  private timer?: ReturnType<typeof setTimeout>;
  private shown = '[]';
  private isClosed = false;

  constructor(
    readonly log: Log = () => {},
    private readonly show: (hangs: Hang[]) => void = () => {},
  ) {}

  async during<T>(work: Promise<T>, look: Look): Promise<T> {
    const watch: Watch = { look, since: Date.now() };
    this.watches.add(watch);
    this.lookSoon();
    return work.finally(() => this.watches.delete(watch));
  }

  /** Tells which try it is at these addresses, until the function that it returns is called. */
  noteRetry(retry: Retry): () => void {
    this.retries.add(retry);
    return () => void this.retries.delete(retry);
  }

  noteRemote(taskKey: string, hangs: Hang[]): void {
    if (hangs.length) this.remote.set(taskKey, hangs);
    else if (!this.remote.delete(taskKey)) return;
    this.lookSoon();
  }

  /** No hang is told after this. */
  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }

  private lookSoon(): void {
    if (this.isClosed) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.look();
      if (this.watches.size) this.lookSoon();
    }, LOOK_EVERY_MS);
  }

  private look(): void {
    const own = [...this.watches].flatMap((watch) => this.hangOf(watch) ?? []);
    const hangs = [...own, ...[...this.remote.values()].flat()].sort((a, b) => a.since - b.since).slice(0, MAX_SHOWN);
    const text = JSON.stringify(hangs);
    if (text !== this.shown) this.show(hangs);
    this.shown = text;
  }

  private hangOf(watch: Watch): Hang | undefined {
    const { url, awaited } = watch.look();
    const now = Date.now();
    if (!awaited.length) {
      // A page tells of a wait only once that has lasted as long as a hang.
      watch.since = Math.max(watch.since, now - HANG_AFTER_MS);
      watch.logged = undefined;
      return undefined;
    }
    const count = [...this.retries].find(({ urls }) => urls.includes(url))?.try() ?? 1;
    const isLong = now - watch.since >= HANG_AFTER_MS;
    const kinds = [...new Set(awaited.map(({ kind }) => kind))].join();
    if (isLong && kinds !== watch.logged && kinds !== 'next-try') {
      watch.logged = kinds;
      this.log({ event: 'hang', url, awaited, try: count });
    }
    // A page that is tried again stays on show.
    return isLong || count > 1 ? { url, awaited, try: count, since: watch.since } : undefined;
  }
}
