import type { Log, LogEvent } from '../../model/run/log';
import { govern, type Lag, type Limit, type Load } from './governor';

const TICK_MS = 250;
// A worker that is busy with its own run is late by a task or two.
const TOLERANCE_MS = 50;
// A computer that wakes from sleep has one very late tick.
const MAX_LAG_MS = 2000;
const WINDOW_MS = 3000;

const noLoad = (): Load => ({ worker: { ms: 0, lagMs: 0 }, pages: { ms: 0, lagMs: 0 } });

function add(sum: Lag, { ms, lagMs }: Lag): void {
  sum.ms += ms;
  sum.lagMs += Math.max(0, Math.min(ms, lagMs));
}

/** Measures the load while a run goes, and holds the concurrency that the governor makes of it. */
export class Throttle {
  private limit: Limit;
  private load = noLoad();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly most: number,
    private readonly log: Log,
    private readonly onChange: () => void,
  ) {
    this.limit = { concurrency: most, wasOverloaded: false };
  }

  get concurrency(): number {
    return this.limit.concurrency;
  }

  start(): void {
    const dueAt = performance.now() + TICK_MS;
    this.timer = setTimeout(() => {
      const lateMs = Math.min(MAX_LAG_MS, performance.now() - dueAt);
      add(this.load.worker, { ms: TICK_MS + lateMs, lagMs: lateMs - TOLERANCE_MS });
      if (this.load.worker.ms >= WINDOW_MS) this.decide();
      this.start();
    }, TICK_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  hear(event: LogEvent): void {
    if (event.event === 'wait') add(this.load.pages, event);
  }

  private decide(): void {
    const from = this.concurrency;
    this.limit = govern(this.limit, this.load, { most: this.most, cores: navigator.hardwareConcurrency || 1 });
    this.load = noLoad();
    if (this.concurrency === from) return;
    this.log({ event: 'concurrency', from, to: this.concurrency });
    this.onChange();
  }
}
