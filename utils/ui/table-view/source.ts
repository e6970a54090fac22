import { sidesOf } from '../../data/changes/run-diff';
import { shownCollection } from '../../data/collections/shown';
import { collectionNamed } from '../../data/collections/store';
import type { CollectionView } from '../../data/collections/table';
import { tableOf } from '../../data/rows/run-table';
import { shownChanges } from '../../data/changes/shown-changes';
import { listedInputs } from '../../model/recipe/inputs';
import { laidOutRun } from '../../data/rows/shown-table';
import { loadRun } from '../../data/store/runs';
import type { Layout } from '../../model/run/layout';
import type { ShownTable } from '../../model/table/shown';

/** A run's rows, or how they differ from an earlier run's. */
interface RunSource {
  runId: number;
  against?: { runId: number; key: string };
}

interface CollectionSource extends CollectionView {
  collection: string;
}

export type Source = (RunSource | CollectionSource) & {
  /** When this changes, the rows are read again. */
  version?: number;
};

/** Hidden columns are still in the table. */
export async function openSource(source: Source, layout: Layout): Promise<{ table: ShownTable; summary?: string }> {
  if ('collection' in source)
    return { table: shownCollection(await collectionNamed(source.collection), layout, source) };
  const { runId, against } = source;
  const { run, recipe } = await loadRun(runId);
  if (!against) return { table: laidOutRun(run, recipe, layout) };
  const earlier = await loadRun(against.runId);
  const sides = sidesOf(earlier.run, tableOf(earlier.run, earlier.recipe), run, tableOf(run, recipe));
  return shownChanges(sides, against.key, listedInputs(recipe), layout);
}
