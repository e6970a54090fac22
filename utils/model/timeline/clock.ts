import { FRAME_MS } from './durations';

/**
 * Page time: it passes only while a wait sleeps, and only for as long as the sleep was meant to last. So a long task, a
 * busy machine or a suspended process uses up no one's patience.
 */
export class PageClock {
  private time = 0;
  private credit = 0;
  private readAt: number;

  constructor(readonly realTime: () => number) {
    this.readAt = realTime();
  }

  now(): number {
    const real = this.realTime();
    const passed = Math.min(real - this.readAt, this.credit);
    this.readAt = real;
    this.credit -= passed;
    return (this.time += passed);
  }

  /** Lets time pass during a sleep of up to `ms`. Gives how much longer than that it took. */
  async during(ms: number, sleep: Promise<unknown>): Promise<number> {
    this.now();
    const startedAt = this.readAt;
    // Timers are never exact, and in a hidden tab they fire at the next tick.
    this.credit = ms + FRAME_MS;
    await sleep;
    this.now();
    this.credit = 0;
    return Math.max(0, this.readAt - startedAt - ms - FRAME_MS);
  }
}
