import type { VisitHost } from '../visit/host';
import type { PageLog } from '../visit/page-log';
import { renderPage } from './render-page';
import { storeFacts } from './store-facts';

/** Loads a page with all that it asks for, as a visitor's browser would. */
export async function warmPage(host: VisitHost, log: PageLog): Promise<void> {
  // Bypass only the browser's cache: the CDN and proxy caches are the ones being warmed.
  host.tabs.freshness = 'browserCache';
  await host.allow(log.task);
  await log.rewind();
  const { url, status, title, loadMs } = await renderPage(host, log.task, log.task.url);
  storeFacts(log, { url, status, title: title || null, loadMs: Math.round(loadMs), type: null });
}
