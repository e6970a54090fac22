import type { Change } from '../store/run-writer';
import type { Run, StoredPage } from '../store/types';
import type { PageLog } from '../visit/page-log';

/** What is recorded of a page that was mapped or warmed. */
export type Facts = {
  url: string;
  status: number;
  title: string | null;
  loadMs: number;
  type: string | null;
};

export const factsOf = (page: StoredPage | undefined): Facts | undefined =>
  page?.records[0]!.values as Facts | undefined;

/** Ends a task with its one record. `links` are the keys of the pages that it links to. */
export function storeFacts(log: PageLog, facts: Facts, links: string[] = [], change: Change = {}): void {
  const { runId, key, map } = log.task;
  const records = [{ id: '', values: facts, links: { to: links } }];
  function edit(run: Run): void {
    change.edit?.(run);
    run.loaded = true;
    if (map && facts.status >= 400) run.broken = (run.broken ?? 0) + 1;
  }
  const page = { runId, task: key, index: 0, url: facts.url, digest: '', records };
  log.end('ok', { pages: 1, records: 1, status: facts.status }, { ...change, page, edit });
}
