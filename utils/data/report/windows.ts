// What a run's summary says of its date windows.
import { counted } from '../../core/words';
import type { Run } from '../../model/run/types';
import { showsCap } from '../../model/verdict/capped';

/** Whether the site has cut a list of the run off, so that narrower searches would give more. */
export const endedCapped = ({ shortfall, tasks }: Run): boolean =>
  tasks.short > 0 && typeof shortfall === 'object' && shortfall.code === 'signs' && shortfall.signs.some(showsCap);

/** Why windows keep the run from being complete, as clauses, and how many lists those account for. */
export function windowGaps({ windows }: Run): { clauses: string[]; lists: number } {
  const { cut = 0, firstCut = [], ignoring = 0 } = windows ?? {};
  const days = `${firstCut.join(', ')}${cut > firstCut.length ? ` (${counted(cut, 'search', 'searches')} in all)` : ''}`;
  const clauses = [
    ignoring > 0 && `${ignoring} windows gave the same rows, so the site seems to ignore the dates`,
    cut > 0 && `the site cuts off even the shortest window, for ${days}`,
  ];
  return { clauses: clauses.filter((clause) => clause !== false), lists: cut + ignoring };
}

export function windowNotes({ windows }: Run): string[] {
  const { halved = 0, repeats = 0, lookAlikes = 0, ignoring = 0 } = windows ?? {};
  return [
    halved > 0 &&
      `${counted(halved, 'window was', 'windows were')} read again in halves, to get past the site's limit.`,
    repeats > 0 &&
      !ignoring &&
      `${counted(repeats, 'copy', 'copies')} of rows from earlier windows ${repeats > 1 ? 'were' : 'was'} left out.`,
    lookAlikes > 0 &&
      `${counted(lookAlikes, 'row looks', 'rows look')} the same as one in an earlier window. All are kept, since no link or id shows that they are one.`,
  ].filter((note) => note !== false);
}
