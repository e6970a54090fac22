import type { PageLinks } from '../../model/reading/page-links';
import type { Task } from '../../model/run/types';
import { TOP_FRAME } from '../browser/tab';
import type { VisitHost } from '../visit/host';
import { LivePage } from '../visit/live-page';

/** A page once its scripts have drawn it. */
export interface RenderedPage extends PageLinks {
  url: string;
  status: number;
  loadMs: number;
}

export async function renderPage(host: VisitHost, task: Task, url: string): Promise<RenderedPage> {
  const live = new LivePage(host, task);
  let isReusable = false;
  try {
    await live.open(url, 1);
    const page = await live.openTab.call(TOP_FRAME, 'links', null, host.signal);
    const shown = await live.openTab.call(TOP_FRAME, 'ping', null, host.signal);
    isReusable = true;
    return { ...page, url: shown.url, status: shown.status || 200 };
  } finally {
    await live.close(isReusable);
  }
}
