import { reasonToLeave } from '../../model/harm/policy';
import type { PageLinks } from '../../model/reading/page-links';
import { OutOfScope } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { holdTab } from '../browser/fence';
import { TOP_FRAME } from '../browser/tab';
import type { VisitHost } from '../visit/host';
import { LivePage } from '../visit/live-page';

const MAX_HOPS = 3;

/** A page once its scripts have drawn it. */
export interface RenderedPage extends PageLinks {
  url: string;
  status: number;
  loadMs: number;
}

async function renderHeld(
  host: VisitHost,
  task: Task,
  url: string,
  onward: string[],
  refused: string[],
): Promise<RenderedPage> {
  const live = new LivePage(host, task);
  let isReusable = false;
  let release: (() => Promise<void>) | undefined;
  try {
    live.tab = await host.tabs.take(url, task.adopted);
    const hold = { hostname: new URL(url).hostname, allowed: [url, ...onward], refused };
    if (!host.tabs.isUsers(live.tab)) release = await holdTab(live.tab.id, hold);
    await live.open(url, 1);
    const page = await live.openTab.call(TOP_FRAME, 'links', null, host.signal);
    const shown = await live.openTab.call(TOP_FRAME, 'ping', null, host.signal);
    isReusable = true;
    return { ...page, url: shown.url, status: shown.status || 200 };
  } finally {
    await release?.();
    await live.close(isReusable);
  }
}

/**
 * Where a script sends the tab on, the target is judged first. A harmless one is allowed, and the page loaded again.
 * For an action, the page is given as it was parsed, with that link among those left alone.
 */
export async function renderPage(
  host: VisitHost,
  task: Task,
  parsed: PageLinks & { url: string },
): Promise<PageLinks & { url: string; loadMs?: number }> {
  for (const onward: string[] = []; ;) {
    try {
      return await renderHeld(host, task, parsed.url, onward, parsed.embeddedActions ?? []);
    } catch (error) {
      if (!(error instanceof OutOfScope) || !host.scope.admits(task, error.url)) throw error;
      const reason = reasonToLeave({ url: error.url, pageUrl: parsed.url });
      if (reason) return { ...parsed, unsafe: [...parsed.unsafe, { url: error.url, reason }] };
      if (onward.push(error.url) > MAX_HOPS) throw error;
    }
  }
}
