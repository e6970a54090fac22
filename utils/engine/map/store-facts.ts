import type { Facts } from '../../data/map/facts';
import type { Change } from '../../model/run/change';
import type { Run } from '../../model/run/types';
import type { TaskWriter } from '../visit/task-writer';

/** Ends a task with its one record. `links` are the keys of the pages that it links to. */
export function storeFacts(writer: TaskWriter, facts: Facts, links: string[] = [], change: Change = {}): void {
  const { runId, key, map } = writer.task;
  const records = [{ id: '', values: facts, links: { to: links } }];
  function edit(run: Run): void {
    change.edit?.(run);
    run.loaded = true;
    if (map && facts.status >= 400) run.broken = (run.broken ?? 0) + 1;
  }
  const page = { runId, task: key, index: 0, url: facts.url, digest: '', records };
  writer.end('ok', { pages: 1, records: 1, status: facts.status }, { ...change, page, edit });
}
