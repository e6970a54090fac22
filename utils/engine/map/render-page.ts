import { reasonToLeave } from '../../model/harm/policy';
import type { PageLinks } from '../../model/reading/page-links';
import { OutOfScope, VisitError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { holdTab } from '../browser/fence';
import { TOP_FRAME } from '../browser/tab';
import type { VisitHost } from '../visit/host';
import { LivePage } from '../visit/live-page';
import { addSnapshot, snapshotOfTab } from '../visit/snapshots';

const MAX_HOPS = 3;

/** A page once its scripts have drawn it. */
export interface RenderedPage extends PageLinks {
  url: string;
  status: number;
  loadMs: number;
}

/** With `hold`, the page can send its tab on only to `onward`, and cannot load what is `refused`. */
export async function renderPage(
  host: VisitHost,
  task: Task,
  url: string,
  hold?: { onward: string[]; refused: string[] },
): Promise<RenderedPage> {
  const live = new LivePage(host, task);
  let isReusable = false;
  let release: (() => Promise<void>) | undefined;
  try {
    live.tab = await host.tabs.take(url, task.adopted);
    if (hold && !host.tabs.isUsers(live.tab)) {
      release = await holdTab(live.tab.id, {
        hostname: new URL(url).hostname,
        allowed: [url, ...hold.onward],
        refused: hold.refused,
      });
    }
    await live.open(url, 1);
    const withHtml = Boolean(host.recipe.pages[0]?.map?.markdown);
    const page = await live.openTab.call(TOP_FRAME, 'links', { withHtml }, host.signal);
    const shown = await live.openTab.call(TOP_FRAME, 'ping', null, host.signal);
    isReusable = true;
    return { ...page, url: shown.url, status: shown.status || 200 };
  } catch (error) {
    if (error instanceof VisitError && host.options.snapshots)
      await addSnapshot(error, () => snapshotOfTab(host, live.tab));
    throw error;
  } finally {
    await release?.();
    await live.close(isReusable);
  }
}

/**
 * Where a script sends the tab on, the target is judged first. A harmless one is allowed, and the page loaded again.
 * For an action, the page is given as it was parsed, with that link among those left alone.
 */
export async function renderForMap(
  host: VisitHost,
  task: Task,
  parsed: PageLinks & { url: string },
): Promise<PageLinks & { url: string; loadMs?: number }> {
  for (const onward: string[] = []; ;) {
    try {
      return await renderPage(host, task, parsed.url, { onward, refused: parsed.embeddedActions ?? [] });
    } catch (error) {
      if (!(error instanceof OutOfScope) || !host.scope.admits(task, error.url)) throw error;
      const reason = reasonToLeave({ url: error.url, pageUrl: parsed.url });
      if (reason) return { ...parsed, unsafe: [...parsed.unsafe, { url: error.url, reason }] };
      if (onward.push(error.url) > MAX_HOPS) throw error;
    }
  }
}
