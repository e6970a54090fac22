import { z } from '../../core/zod';
import type { DocumentInfo } from '../../model/reading/reading';
import { waitReportSchema } from '../../model/reading/waits';
import type { Look, Monitor } from '../hangs/monitor';
import { TOP_FRAME, type Navigation, type TabEvents } from './tab-events';

const PROBE_AFTER_MS = 2000;
const FROZEN_AFTER_MS = 3000;

const waitsSchema = z.array(waitReportSchema).catch([]);

/** What one tab tells its run's monitor: its pages, their waits, and what holds it up. */
export class TabMonitor {
  /** The page that it shows or is loading. */
  private url = '';
  private askedAt = Date.now();
  private isLoading = false;
  private isWatched = false;
  private logged?: string | Navigation;
  /** When a message was sent that the page has not replied to. */
  private probedAt?: number;

  constructor(
    private readonly monitor: Monitor,
    private readonly events: TabEvents,
    private readonly probe: () => Promise<unknown>,
  ) {}

  /** The tab is about to load a page, at `url` if that is known. */
  noteLeaving(url = this.url): void {
    this.url = url;
    this.askedAt = Date.now();
  }

  /** Watches the wait for a document. */
  loading<T>(work: () => Promise<T>): Promise<T> {
    this.isLoading = true;
    return this.during(work).finally(() => (this.isLoading = false));
  }

  async during<T>(work: () => Promise<T>): Promise<T> {
    if (this.isWatched) return work();
    this.isWatched = true;
    const startedAt = Date.now();
    try {
      return await this.monitor.during(work(), () => this.look(startedAt));
    } finally {
      this.isWatched = false;
      this.events.awaited.clear();
    }
  }

  noteDocument({ id, url, status, responseMs }: DocumentInfo): void {
    const isNew = id !== this.logged;
    // The address that was asked for stays, since tries are counted by it.
    if (!this.isLoading && (isNew || !this.url)) this.url = url;
    this.logged = id;
    if (isNew) this.monitor.log({ event: 'page', url, status, ms: Math.round(responseMs), via: 'tab' });
  }

  /** An error status ends the load before any document tells of it. */
  noteRefusal(navigation: Navigation): void {
    const { url, status } = navigation;
    if (!status || navigation === this.logged) return;
    this.logged = navigation;
    this.monitor.log({ event: 'page', url, status, ms: Date.now() - this.askedAt, via: 'tab' });
  }

  noteWaits(call: string, waits: unknown, url = this.url): void {
    if (waits) for (const wait of waitsSchema.parse(waits)) this.monitor.log({ event: 'wait', url, call, ...wait });
  }

  private look(startedAt: number): ReturnType<Look> {
    const { url, events } = this;
    const navigation = events.navigations.get(TOP_FRAME);
    if (events.pending) return { url: events.pending.url, awaited: [{ kind: 'response' }] };
    if (navigation?.isArriving) return { url, awaited: [{ kind: 'response-end' }] };
    if (this.isLoading) return { url, awaited: [{ kind: navigation?.status ? 'document' : 'response' }] };
    return { url, awaited: this.isSilent(startedAt) ? [{ kind: 'reply' }] : [...events.awaited.values()].flat() };
  }

  /** A frozen page cannot say so, and a long call may just be long, so the page is asked. */
  private isSilent(startedAt: number): boolean {
    const now = Date.now();
    if (this.probedAt === undefined && now - startedAt >= PROBE_AFTER_MS) {
      this.probedAt = now;
      void this.probe().finally(() => (this.probedAt = undefined));
    }
    return this.probedAt !== undefined && now - this.probedAt >= FROZEN_AFTER_MS;
  }
}
