import type { ReportLine } from '../../utils/report/lines';
import { cautionsOf, fullnessOf, pathsOf, percentFull } from '../../utils/report/notes';
import { EXIT, hasEnded } from '../../utils/report/verdict';
import { formatCount, formatDuration } from '../../utils/words';
import type { ScrapeResult } from '../library/result';
import { tell } from './text';

const MOST_PROBLEMS = 10;

function problemLine({ outcome, url, failedAt, inputs, cause }: ReportLine): string {
  const given = Object.entries(inputs).map(([name, value]) => `${name}=${value}`);
  return `  ${outcome}: ${failedAt ?? url}${given.length ? ` (${given.join(', ')})` : ''}: ${cause}`;
}

function adviceFor({ run, exitCode: code, workers }: ScrapeResult): string | undefined {
  const { tasks, stop } = run;
  if (code === EXIT.login && workers !== undefined)
    return 'Start the workers with a new login. Then run this again with --resume.';
  if (code === EXIT.login) {
    return `Log in with "gleaner login ${stop!.url ?? 'URL'}", or give --cookies. Then run this again with --resume.`;
  }
  if (code === EXIT.misfit)
    return '"gleaner check RECIPE --repair FILE" says which selectors no longer fit, and mends them.';
  if (!hasEnded(run)) return 'Run this again with --resume to go on.';
  if (code !== EXIT.incomplete) return undefined;
  if (tasks.failed) return 'Run this again with --resume to retry the addresses that failed.';
  return tasks.skipped ? 'To read another site too, run this again with --resume --allow SITE.' : undefined;
}

/** Says how a run ended, what is missing from it, and what would mend that. */
export async function tellSummary(result: ScrapeResult, isFromFile: boolean): Promise<void> {
  const { bridge, run, recipe, exitCode, summary } = result;
  const problems = await bridge.call('problems', { runId: run.id, limit: MOST_PROBLEMS });
  const unlisted = run.tasks.failed + run.tasks.short + run.tasks.skipped - problems.length;
  const columns = fullnessOf(run, recipe).map((column) => `${column.name} ${percentFull(column)}`);
  const paths = pathsOf(run, recipe);
  if (run.rows && columns.length) tell(`Filled: ${columns.join(', ')}`, 'dim');
  tell(
    `${paths.length ? `Pages: ${paths.join('; ')}. ` : ''}Run ${run.id} took ${formatDuration(run.elapsedMs)}.`,
    'dim',
  );
  for (const caution of cautionsOf(run, recipe)) tell(caution, 'yellow');
  tell(summary, exitCode ? 'red' : 'green');
  for (const problem of problems) tell(problemLine(problem));
  if (unlisted > 0) tell(`  and ${formatCount(unlisted)} more; --report FILE lists them all`);
  const advice = exitCode === EXIT.misfit && !isFromFile ? undefined : adviceFor(result);
  if (advice) tell(advice);
}
