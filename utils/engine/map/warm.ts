import type { VisitHost } from '../visit/host';
import type { TaskWriter } from '../visit/task-writer';
import { renderPage } from './render-page';
import { storeFacts } from './store-facts';

/** Loads a page with all that it asks for, as a visitor's browser would. */
export async function warmPage(host: VisitHost, writer: TaskWriter): Promise<void> {
  // Bypass only the browser's cache: the CDN and proxy caches are the ones being warmed.
  host.tabs.freshness = 'browserCache';
  await host.allow(writer.task);
  writer.clear();
  const { url, status, title, loadMs } = await renderPage(host, writer.task, writer.task.url);
  storeFacts(writer, { url, status, title: title || null, loadMs: Math.round(loadMs), type: null });
}
