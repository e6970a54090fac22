import { isDiskFull } from '../../core/errors';
import { tableOf } from '../../data/rows/run-table';
import type { Recipe } from '../../model/recipe/schema';
import { Halt, VisitError } from '../../model/run/errors';
import { asMessage, foreignError } from '../../model/run/message';
import type { Run, Stop } from '../../model/run/types';
import { countRows } from '../../model/table/table';
import type { Secrets } from '../policy/secrets';

export function stopFor(error: unknown): Stop {
  if (error instanceof Halt) return { reason: error.reason, detail: error.detail, url: error.url };
  if (error instanceof VisitError) return { reason: 'error', detail: error.detail };
  return isDiskFull(error) ? { reason: 'disk' } : { reason: 'error', detail: foreignError(error) };
}

export const withoutSecrets = ({ reason, detail, url }: Stop, secrets: Secrets): Stop => ({
  reason,
  detail: detail && secrets.redactAll(detail),
  url: url && secrets.redact(url),
});

/** The run as it stands when it starts or goes on. */
export function asStarted(run: Run, recipe: Recipe): Run {
  const rows = run.levels.reduce((sum, { records }, i) => sum + (recipe.pages[i]!.follow ? 0 : records), 0);
  const waiting = run.waiting?.for === 'site' ? run.waiting : undefined;
  const elapsedMs = run.stop ? run.elapsedMs : run.elapsedMs + Math.max(0, run.updatedAt - run.startedAt);
  return {
    ...run,
    stop: null,
    waiting,
    hangs: undefined,
    merge: undefined,
    rows,
    elapsedMs,
    startedAt: Date.now(),
    pagesAtStart: run.pages,
  };
}

/** The run as it stands once it has stopped, with its rows counted exactly. */
export async function asStopped(run: Run, recipe: Recipe, stop: Stop, at = Date.now()): Promise<Run> {
  const { maxRows, maxPages } = run.options;
  const isJoined = recipe.pages.some((page) => page.follow) || maxRows !== undefined || maxPages !== undefined;
  const rows = isJoined || run.kind !== 'scrape' ? await countRows(tableOf(run, recipe)) : run.rows;
  const wasCutByLimit = rows === maxRows && run.rows > rows;
  const reason = stop.reason === 'finished' && wasCutByLimit ? 'limit' : stop.reason;
  return {
    ...run,
    stop: { ...stop, reason },
    ...(stop.detail && asMessage(stop.detail).code === 'press-changed' && { changedByPress: stop.detail }),
    hangs: undefined,
    rows,
    updatedAt: at,
    elapsedMs: run.elapsedMs + Math.max(0, at - run.startedAt),
  };
}
