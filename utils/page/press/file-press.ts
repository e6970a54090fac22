import { sleep } from '../../core/async';
import { parseUrl } from '../../core/urls';
import type { PageResult } from '../../model/messages/page-calls';
import type { CaughtFile } from '../../model/messages/press-calls';
import type { FailedRequest } from '../../model/reading/reading';
import { caughtRequestSchema, type CaughtRequest } from '../../model/run/caught-request';
import { EFFECT_MS, SLOW_MS, UNSEEN_MS } from '../../model/timeline/durations';
import { calm, waitFor } from '../../model/timeline/settle';
import { writingEndpoint } from '../../model/timeline/writing-requests';
import { CATCHER_END, CATCHER_REPORT, type CatcherReport } from '../hook/events';
import type { PageWatch } from '../watch/watch';
import { Changes } from './changes';
import type { EffectWatch } from './effect-watch';
import { WatchedPress } from './watched-press';

// A site may take long to make a file. The worker takes a call that lasts much longer for a frozen page.
const MAX_PREPARING_MS = 90_000;

/** One press on a file's button, while the catcher is in the page. */
export class FilePress {
  /** The file may yet come, and would be taken for that of the next row. */
  isOutstanding = true;
  private readonly changes = new Changes();
  private readonly listening = new AbortController();
  private readonly caught: CaughtRequest[] = [];
  /** Of the things that the page has set out to save or to open. One that is asked for twice counts once. */
  private readonly files = new Set<string>();
  private readonly posts = new Set<string>();
  private readonly pressed: WatchedPress;
  private bodiesArriving = 0;
  private hasCaught = false;
  /** It was made again by trusted input, so a second file may come. */
  private wasRepeated = false;

  constructor(
    private readonly watch: PageWatch,
    control: Element,
    private readonly effects: EffectWatch,
  ) {
    document.addEventListener(CATCHER_REPORT, (event) => this.note(event), { signal: this.listening.signal });
    this.pressed = new WatchedPress(watch, control, true);
  }

  /** The next thing that the page has set out to load, if anything comes. */
  async next(signal: AbortSignal): Promise<CaughtFile> {
    const { caught } = this;
    const until = performance.now() + MAX_PREPARING_MS;
    let failure = await this.wait(until, signal);
    if (!this.hasCaught && !failure && (await this.pressed.insist(signal))) {
      this.wasRepeated = true;
      failure = await this.wait(until, signal);
    }
    const request = caught.shift() ?? null;
    if (request ? !request.isForFrame : failure) this.isOutstanding = false;
    return { request, failure, page: location.href };
  }

  /** Lets the page finish what the press began. The catcher stays while a file is outstanding, to keep it from being saved. */
  async end(hasFile: boolean, signal: AbortSignal): Promise<PageResult<'endFilePress'>> {
    await calm(this.watch, signal);
    const effect = this.effects.effect(this.changes);
    this.effects.stop();
    this.changes.stop();
    this.listening.abort();
    this.isOutstanding = this.wasRepeated || (this.isOutstanding && !hasFile);
    if (!this.isOutstanding) document.dispatchEvent(new Event(CATCHER_END));
    const writes = [...effect.writes, ...this.posts];
    return { ...effect, writes, isOutstanding: this.isOutstanding, hasMore: this.files.size > 1 && !this.wasRepeated };
  }

  private async wait(until: number, signal: AbortSignal): Promise<FailedRequest | null> {
    const { watch, caught } = this;
    await waitFor(watch, () => caught[0], UNSEEN_MS, signal);
    let failure = watch.timeline.endBatch(false);
    // A page that keeps asking its server may be waiting for the file to be made.
    for (let isBusy = true; isBusy && !caught.length && !failure && performance.now() < until;) {
      const usedNetwork = watch.timeline.requestsFromNow();
      if (!(await waitFor(watch, () => caught[0], SLOW_MS, signal))) await sleep(EFFECT_MS, signal);
      failure = watch.timeline.endBatch(false);
      isBusy = usedNetwork() || this.bodiesArriving > 0 || this.effects.isWaiting;
    }
    return failure;
  }

  private note(event: Event): void {
    try {
      const report = JSON.parse((event as CustomEvent<string>).detail) as CatcherReport;
      if ('bodies' in report) return void (this.bodiesArriving += report.bodies);
      const request = caughtRequestSchema.parse(report.request);
      const url = request.form && parseUrl(request.url);
      const endpoint = url && writingEndpoint('POST', url, '');
      if (endpoint) this.posts.add(endpoint);
      this.caught.push(request);
      if (!request.isForFrame) this.files.add(request.name ?? JSON.stringify([request.url, request.form]));
      this.hasCaught = true;
      this.watch.notifier.notify();
    } catch {
      // The page's own scripts can send this event too, with any content.
    }
  }
}
