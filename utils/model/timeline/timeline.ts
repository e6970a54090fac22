import type { FailedRequest } from '../reading/reading';
import type { PageClock } from './clock';
import type { PageEvent, TimedEvent } from './events';
import { failureIn } from './failures';
import { fold } from './fold';
import { initialState, type PageState } from './state';

// The latest events are kept for a bug report: at least half this many.
const MAX_EVENTS = 4000;

/** What has happened in one document. */
export class Timeline {
  private readonly events: TimedEvent[] = [];
  readonly state: Readonly<PageState> = initialState();

  constructor(readonly clock: PageClock) {}

  record(event: PageEvent): void {
    const timed = { at: Math.round(this.clock.now()), ...event };
    if (this.events.push(timed) > MAX_EVENTS) this.events.splice(0, MAX_EVENTS / 2);
    fold(this.state, timed);
  }

  /** The events as JSON Lines, without the queries of addresses. */
  toString(): string {
    const withoutQuery = (key: string, value: unknown): unknown =>
      key === 'url' ? String(value).replace(/[?#].*/s, '') : value;
    return this.events.map((event) => `${JSON.stringify(event, withoutQuery)}\n`).join('');
  }

  /** Ends a batch, and gives a failed request that its rows depend on. */
  endBatch(hasRows: boolean): FailedRequest | null {
    const failure = failureIn(this.state, hasRows);
    this.record({ type: 'batch', hasRows });
    return failure;
  }

  /** Gives a function that tells whether the page has asked its server for anything since now. */
  requestsFromNow(): () => boolean {
    const { requestCount } = this.state;
    return () => this.state.requestCount > requestCount;
  }
}
