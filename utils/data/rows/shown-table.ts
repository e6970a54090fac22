import { listedInputs } from '../../model/recipe/inputs';
import type { Recipe } from '../../model/recipe/schema';
import type { Layout } from '../../model/run/layout';
import type { Run } from '../../model/run/types';
import { laidOut, withoutHidden, type ShownTable } from '../../model/table/shown';
import { loadLayout } from '../store/layouts';
import { loadRun } from '../store/runs';
import { tableOf } from './run-table';

/** Hidden columns are still in it. */
export const laidOutRun = (run: Run, recipe: Recipe, layout: Layout): ShownTable =>
  laidOut(tableOf(run, recipe), listedInputs(recipe), layout);

export const shownTableOf = async (run: Run, recipe: Recipe): Promise<ShownTable> =>
  withoutHidden(laidOutRun(run, recipe, await loadLayout(run.id)));

/** A run as the extension shows and exports it. Needs no DOM. */
export async function shownTable(runId: number): Promise<ShownTable> {
  const { run, recipe } = await loadRun(runId);
  return shownTableOf(run, recipe);
}
