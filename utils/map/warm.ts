import type { Table } from '../export/table';
import { plainColumns } from '../store/columns';
import { db } from '../store/db';
import type { Row } from '../store/rows';
import { allTasks } from '../store/runs';
import type { Run } from '../store/types';
import type { VisitHost } from '../visit/host';
import type { PageLog } from '../visit/page-log';
import { factsOf, storeFacts } from './facts';
import { lookAt } from './look';

/** Loads a page with all that it asks for, as a visitor's browser would. */
export async function warmPage(host: VisitHost, log: PageLog): Promise<void> {
  await host.allow(log.task);
  await log.rewind();
  const { url, status, title, loadMs } = await lookAt(host, log.task, log.task.url);
  storeFacts(log, { url, status, title: title || null, loadMs: Math.round(loadMs), type: null });
}

/** A row for each route that was tried, those that failed too. */
export const warmTable = (run: Run): Table => ({
  name: run.name,
  columns: plainColumns({ url: 'url', ok: 'text', status: 'number', loadMs: 'number', title: 'text', error: 'text' }),
  async *batches() {
    for await (const tasks of allTasks(run.id)) {
      const tried = tasks.filter(({ outcome }) => outcome);
      const pages = await db.pages.bulkGet(tried.map(({ key }) => [run.id, key, 0]));
      yield tried.map(({ url, outcome, cause, status }, i): Row => {
        const facts = factsOf(pages[i]);
        return [url, outcome === 'ok', facts?.status ?? status ?? null, facts?.loadMs ?? null, facts?.title ?? null, cause ?? null];
      });
    }
  },
});
