import { inWords } from '../../model/run/message';
import type { Run } from '../../model/run/types';
import { plainColumns, type Row } from '../../model/table/columns';
import { rowObject, type Table } from '../../model/table/table';
import { db } from '../store/db';
import { allTasks } from '../store/runs';
import { factsOf } from './facts';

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
        return [
          url,
          outcome === 'ok',
          facts?.status ?? status ?? null,
          facts?.loadMs ?? null,
          facts?.title ?? null,
          cause ? inWords(cause) : null,
        ];
      });
    }
  },
});

/** The median load time and the slowest route, in a sentence. */
export async function warmingTimes(run: Run): Promise<string | undefined> {
  const { columns, batches } = warmTable(run);
  const timed: { url: string; loadMs: number }[] = [];
  for await (const rows of batches())
    timed.push(
      ...rows.map((row) => rowObject(columns, row) as (typeof timed)[number]).filter(({ loadMs }) => loadMs !== null),
    );
  const slowest = timed.sort((a, b) => a.loadMs - b.loadMs).at(-1);
  return (
    slowest &&
    `Median load time: ${timed[timed.length >> 1]!.loadMs} ms. Slowest: ${slowest.url}, ${slowest.loadMs} ms.`
  );
}
