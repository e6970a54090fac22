import { sleep } from '../../core/async';
import { siteOf } from '../../core/urls';
import { askCommandLine } from '../../model/messages/command-line';
import { Halt } from '../../model/run/errors';
import { Pacer, type Pace } from '../policy/pacer';

const LOOK_AGAIN_MS = 1000;

/** The pause between loads, Crawl-delay and Retry-After hold for all workers. Each eases off by itself. */
export function sharedPace(delayMs: number, signal: AbortSignal): Pace {
  const own = new Pacer(0, signal, () => {});
  return {
    async slot(url, crawlDelayMs = 0) {
      await own.slot(url);
      for (;;) {
        const gapMs = Math.round(Math.max(crawlDelayMs, delayMs * (0.5 + Math.random())));
        const waitMs = await askCommandLine('takeSlot', { site: siteOf(url), gapMs });
        if (waitMs === null) throw new Halt('paused');
        if (!waitMs) return;
        await sleep(Math.min(waitMs, LOOK_AGAIN_MS), signal);
      }
    },
    noteResponse: (url, responseMs) => own.noteResponse(url, responseMs),
    noteOverload(url, waitMs = 0) {
      own.noteOverload(url);
      if (waitMs > 0) askCommandLine('holdSite', { site: siteOf(url), waitMs: Math.ceil(waitMs) }).catch(() => {});
    },
  };
}
