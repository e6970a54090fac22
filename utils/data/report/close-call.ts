// Tells the user that detection nearly chose otherwise, and how to take the other choice.
import { quoteSelector, type Shell } from '../../core/shell';
import { counted } from '../../core/words';
import { withoutTokens } from '../../model/harm/scrub';
import type { Alternative, CloseCall } from '../../model/reading/close-call';
import { pageAt } from '../../model/recipe/levels';
import type { Recipe } from '../../model/recipe/schema';
import type { Run } from '../../model/run/types';

/** Where the user can make another choice: in the panel, in a recipe, or by an option in this shell. */
export type Way = 'panel' | 'recipe' | Shell;

/** The one start address announced a total, and its list had that many rows. */
function metTotal({ starts, endings, announced, levels: [first] }: Run): boolean {
  return starts === 1 && Boolean(endings?.total) && first !== undefined && announced === first.records + first.dropped;
}

/** What is still in doubt. A met total rules out a shorter list, but not the page as one row: reviews have totals too. */
export function closeCallAt(run: Run, level: number): CloseCall | undefined {
  const closeCall = run.levels[level]?.learned.closeCall;
  if (!closeCall?.taken.rows || level > 0 || !metTotal(run)) return closeCall;
  const others = closeCall.others.filter(({ rows, count }) => !rows || count >= closeCall.taken.count);
  return others.length ? { ...closeCall, others } : undefined;
}

export const isSure = (run: Run): boolean => run.levels.every((_, level) => !closeCallAt(run, level));

function described({ rows, count, samples: [sample] }: Alternative): string {
  const what = rows ? `a list of ${counted(count, 'row')}` : 'the page as one row';
  return sample ? `${what} (“${withoutTokens(sample)}”)` : what;
}

function optionFor({ rows, isMainList }: Alternative, shell: Shell): string | undefined {
  if (!rows) return '--as page';
  if (isMainList) return '--as list';
  const { select, siblings = false } = typeof rows === 'string' ? { select: rows } : rows;
  const quoted = quoteSelector(select, shell);
  return quoted && `--rows ${quoted}${siblings ? ' --siblings' : ''}`;
}

function howToTake(other: Alternative, way: Exclude<Way, 'panel'>, pageName: string): string {
  const option = way === 'recipe' ? undefined : optionFor(other, way);
  if (option) return `add ${option}`;
  const page = `the recipe's page ${JSON.stringify(pageName)}`;
  if (!other.rows) return `remove "rows" and "next" from ${page}`;
  return `give ${page} ${other.isMainList ? '"as": "list"' : `"rows": ${JSON.stringify(other.rows)}`}`;
}

/** `url` is named where it is one of several. */
export function closeCallInWords(
  { taken, others, url }: Omit<CloseCall, 'url'> & { url?: string },
  way: Way,
  pageName = 'list',
  hasRows = true,
): string {
  const done = hasRows || taken.rows ? `read ${described(taken)}` : 'took the page for one thing, and not for a list';
  const opening = `It was a close call${url ? ` at ${withoutTokens(url)}` : ''}. Gleaner ${done}.`;
  if (way === 'panel') {
    const choices = others.map(described).join(', or ');
    return `${opening} You may have meant ${choices}. To choose, start a new scrape of that page in the panel.`;
  }
  const lines = others.map((other) => `  For ${described(other)}, ${howToTake(other, way, pageName)}`);
  return [opening, ...lines].join('\n');
}

/** One note for each kind of page, of the first address at which it was close. */
export function closeCallNotes(run: Run, recipe: Recipe, way: Way): string[] {
  return run.levels.flatMap((_, level) => {
    const closeCall = closeCallAt(run, level);
    if (!closeCall) return [];
    const url = level > 0 || run.starts > 1 ? closeCall.url : undefined;
    return closeCallInWords({ ...closeCall, url }, way, pageAt(recipe, level).name, run.rows > 0);
  });
}
