import { quoteAddress, quoteText } from '../../utils/core/shell';
import { formatCount, formatDuration } from '../../utils/core/words';
import { closeCallNotes } from '../../utils/data/report/close-call';
import type { ReportLine } from '../../utils/data/report/lines';
import { cautionsOf, fullnessOf, lacksChecks, pathsOf, percentFull } from '../../utils/data/report/notes';
import { EXIT, hasEnded, verdictOf } from '../../utils/data/report/verdict';
import { endedCapped } from '../../utils/data/report/windows';
import { withDateWindows } from '../../utils/model/recipe/find-windows';
import { mergeLines } from '../../utils/model/run/merge';
import type { Run } from '../../utils/model/run/types';
import { leadName } from '../../utils/model/verdict/wording';
import type { ScrapeResult } from '../library/result';
import { SHELL, tell } from '../terminal/text';

const MAX_PROBLEMS = 10;

function problemLine({ outcome, url, failedAt, inputs, cause }: ReportLine): string {
  const given = Object.entries(inputs).map(([name, value]) => `${name}=${value}`);
  return `  ${outcome}: ${failedAt ?? url}${given.length ? ` (${given.join(', ')})` : ''}: ${cause}`;
}

function adviceFor({ run, recipe, exitCode: code, workers }: ScrapeResult, problems: ReportLine[]): string | undefined {
  const { tasks, stop } = run;
  if (code === EXIT.login && workers !== undefined)
    return 'Start the workers with a new login. Then run this again with --resume.';
  if (code === EXIT.login) {
    return `Log in, or give --cookies. Then run this again with --resume. To log in: gleaner login ${quoteAddress(stop?.url ?? 'URL', SHELL)}`;
  }
  if (code === EXIT.mismatch)
    return '"gleaner check RECIPE --repair FILE" says which selectors no longer fit, and mends them.';
  if (!hasEnded(run)) return 'Run this again with --resume to go on.';
  if (verdictOf(run).code !== EXIT.incomplete) return undefined;
  if (tasks.failed) return 'Run this again with --resume to retry the addresses that failed.';
  if (tasks.skipped) return 'To read another site too, run this again with --resume --allow SITE.';
  if (run.windows?.ignoring) return 'Check the format of the days, and that the address or the steps really send them.';
  if (run.windows?.cut) return 'Divide those searches by another filter too, as a further input.';
  const windowed = endedCapped(run) && withDateWindows(recipe);
  if (windowed)
    return `The site cuts this search off. To read it in date windows, each halved until it fits, add --windows ${quoteText(windowed.input.every!, SHELL)}`;
  const lead = problems.find((problem) => problem.lead)?.lead;
  if (lead)
    return `To go on by ${leadName(lead)}, run this again with --retry short --next ${quoteText(lead.key, SHELL)}`;
  const signs =
    run.shortfall && typeof run.shortfall === 'object' && run.shortfall.code === 'signs' ? run.shortfall.signs : [];
  if (signs.some(({ type }) => type === 'halves-short'))
    return 'If the site leaves out the last day of a search, run this again with --input NAME.excludes=end for its dates.';
  const kinds = signs.flatMap((sign) => (sign.type === 'remark' ? sign.remark.kind : []));
  if (kinds.includes('closed'))
    return 'To open them, give the recipe a step {"do": "click", "select": SELECTOR, "all": true}, or press "Open them" in the panel.';
  if (kinds.some((kind) => kind !== 'fault'))
    return 'The site cuts this list off. Split it by its filters, and scrape each part.';
  return 'Run this again with --retry short to read it anew. A list that the site cuts off has to be split by its filters.';
}

/** Only a confirmed run is shown in green. */
export function tellVerdict({ summary, complete, confirmed }: ScrapeResult): void {
  tell(summary, !complete ? 'red' : confirmed ? 'green' : undefined);
}

function tellMerge({ merge, options, stop }: Run): void {
  if (options.into === undefined) return;
  if (!merge) return tell(`Nothing was added to ${options.into}${stop?.reason === 'finished' ? '' : ' so far'}.`);
  const [first, ...warnings] = mergeLines(merge);
  tell(first!, 'failure' in merge ? 'red' : undefined);
  for (const warning of warnings) tell(warning, 'yellow');
  if ('failure' in merge) tell('To merge the stored rows without reading them again, mend that and add --resume.');
}

/** Says how a run ended, what is missing from it, and what would mend that. */
export async function tellSummary(result: ScrapeResult, isFromFile: boolean): Promise<void> {
  const { bridge, run, recipe, exitCode } = result;
  const problems = await bridge.call('problems', { runId: run.id, limit: MAX_PROBLEMS });
  const unlisted = run.tasks.failed + run.tasks.short + run.tasks.skipped - problems.length;
  const columns = fullnessOf(run, recipe).map((column) => `${column.name} ${percentFull(column)}`);
  const paths = pathsOf(run, recipe);
  if (run.rows && columns.length) tell(`Filled: ${columns.join(', ')}`, 'dim');
  tell(
    `${paths.length ? `Pages: ${paths.join('; ')}. ` : ''}Run ${run.id} took ${formatDuration(run.elapsedMs)}.`,
    'dim',
  );
  const notes = [...cautionsOf(run, recipe), ...closeCallNotes(run, recipe, isFromFile ? 'recipe' : SHELL)];
  for (const note of notes) tell(note, 'yellow');
  if (lacksChecks(run, recipe))
    tell(
      `To check them, ${isFromFile ? 'put "checkLinks": true in the recipe\'s "map"' : 'add --check-links'}.`,
      'dim',
    );
  const hasUnread = run.kind === 'map' && (run.unfollowed?.unsafe || run.tasks.empty);
  if (hasUnread) tell('--report FILE lists what was left alone or could not be read, with the reasons.', 'dim');
  tellVerdict(result);
  for (const problem of problems) tell(problemLine(problem));
  if (unlisted > 0) tell(`  and ${formatCount(unlisted)} more; --report FILE lists them all`);
  const advice = exitCode === EXIT.mismatch && !isFromFile ? undefined : adviceFor(result, problems);
  if (advice) tell(advice);
  tellMerge(run);
}
