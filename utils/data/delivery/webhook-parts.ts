// A schedule's requests are stored before the outbox item that names them. If the browser closes between the two, they
// are written again under the same keys.
import type { KnownRows } from '../../model/run/saved';
import type { Run } from '../../model/run/types';
import type { DebtOf } from '../../model/schedule/outbox';
import type { Schedule } from '../../model/schedule/schema';
import { laidOut, withoutHidden } from '../../model/table/shown';
import type { Table } from '../../model/table/table';
import type { PostedAlert } from '../alerts/check';
import { columnNamed, ruleAfter } from '../changes/known-rows';
import { keyDigests } from '../changes/row-identity';
import { tableOf } from '../rows/run-table';
import { listedInputs } from '../../model/recipe/inputs';
import { db } from '../store/db';
import { loadLayout } from '../store/layouts';
import { loadRun } from '../store/runs';
import { interimBody, webhookBodies, webhookKey } from './webhook';

/** A run that was resumed holds rows that it has delivered before, or that a later run has. */
function withoutDelivered(table: Table, { column, digests, beforeGap = [], rule: former }: KnownRows): Table {
  const index = table.columns.indexOf(columnNamed(table.columns, column)!);
  if (index < 0) return table;
  const delivered = new Set([...digests, ...beforeGap]);
  return {
    ...table,
    async *batches(marked) {
      const rule = await ruleAfter(table, table.columns[index]!, former);
      for await (const rows of table.batches(marked))
        yield rows.filter((row) => !keyDigests(row[index], rule).some((digest) => delivered.has(digest)));
    },
  };
}

async function postedTable({ sendsShown }: Schedule, run: Run, known?: KnownRows): Promise<Table> {
  const { recipe } = await loadRun(run.id);
  const table = known ? withoutDelivered(tableOf(run, recipe), known) : tableOf(run, recipe);
  return sendsShown ? withoutHidden(laidOut(table, listedInputs(recipe), await loadLayout(run.id))) : table;
}

/** Stores the requests that give a run's rows to the schedule's webhook, less those that are `known`. */
export async function oweRows(
  schedule: Schedule,
  run: Run,
  known?: KnownRows,
  alerts?: PostedAlert[],
): Promise<DebtOf<'webhook'>> {
  const key = webhookKey(run);
  let number = 0;
  for await (const body of webhookBodies(run, await postedTable(schedule, run, known), alerts))
    await db.webhookParts.put({ scheduleId: schedule.id, key, number: ++number, body });
  return { kind: 'webhook', key };
}

export async function oweInterimPost({ id }: Schedule, run: Run): Promise<DebtOf<'webhook'>> {
  const key = `${webhookKey(run)}-interim`;
  await db.webhookParts.put({ scheduleId: id, key, number: 1, body: interimBody(run) });
  return { kind: 'webhook', key, isInterim: true };
}
