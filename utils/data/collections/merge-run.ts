import { InputError, messageOf } from '../../core/errors';
import { checkKey, meantColumn, sourcedColumns, withColumnsOf } from '../../model/collections/columns';
import { searchIn } from '../../model/collections/search';
import { CHANGE_KINDS } from '../../model/collections/types';
import { detectsColumns, isFilled } from '../../model/recipe/fields';
import type { Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import { startKey } from '../../model/run/keys';
import type { MergeResult } from '../../model/run/merge';
import type { Run } from '../../model/run/types';
import type { Table } from '../../model/table/table';
import type { Doubt } from '../../model/verdict/evidence';
import { DOUBTS } from '../../model/verdict/wording';
import { hasEnded, isWhole, verdictOf } from '../report/verdict';
import { tableOf } from '../rows/run-table';
import { db } from '../store/db';
import { loadLayout } from '../store/layouts';
import { mergesOfRun } from './changes';
import type { Harvest } from './harvest';
import { mergeInto } from './merge';
import { findCollection } from './store';

/** Refuses what would fail at the run's end, as far as that can be told before any page has loaded. */
export async function checkMerge(run: Run, recipe: Recipe): Promise<void> {
  const { into, key, onlyNew } = run.options;
  if (into === undefined && key) throw new InputError('A key is for a collection, and none is named.');
  if (into === undefined) return;
  const knowsColumns = run.kind !== 'scrape' || !recipe.pages.some((page) => detectsColumns(page) || page.withData);
  const given = sourcedColumns(recipe, tableOf(run, recipe).columns, await loadLayout(run.id));
  const stored = await findCollection(into);
  if (!stored) {
    for (const name of knowsColumns ? (key ?? []) : []) meantColumn(given, name);
    return;
  }
  const { columns, indexes } = withColumnsOf(stored.columns, given);
  checkKey({ ...stored, columns }, knowsColumns ? indexes : undefined, key);
  if (onlyNew && meantColumn(columns, onlyNew) >= stored.columns.length)
    throw new InputError(`New rows cannot be told by "${onlyNew}", since ${into} has no such column yet.`);
}

/** Where pages failed, a row may lack values from them, or rows that they would have given. */
function fullRowTest({ tasks }: Run, recipe: Recipe, { columns }: Table): Harvest['isFull'] {
  if (!(tasks.failed + tasks.skipped + tasks.short)) return () => true;
  if (recipe.pages.some((page, level) => level > 0 && page.rows)) return () => false;
  const fetched = columns.flatMap(({ level, type }, i) => (level > 0 || type === 'file' ? [i] : []));
  return (row) => fetched.every((i) => isFilled(row[i]));
}

// These say that the site gave no proof, and not that anything points to further rows.
const WITHOUT_PROOF: string[] = ['no-proof', 'led-back', 'one-page'] satisfies Doubt[];

function reachOf(run: Run): Harvest['reach'] {
  if (!isWhole(run) || run.options.onlyNew) return 'partial';
  if (verdictOf(run).confirmed) return 'confirmed';
  const doubts = Object.keys(DOUBTS).filter((doubt) => run.endings?.[doubt as Doubt]);
  return doubts.every((doubt) => WITHOUT_PROOF.includes(doubt)) ? 'unproven' : 'partial';
}

async function harvestOf(run: Run, recipe: Recipe): Promise<Harvest> {
  const table = tableOf(run, recipe);
  const layout = await loadLayout(run.id);
  const first = await db.tasks.get([run.id, startKey(0)]);
  return {
    ...searchIn(recipe),
    runId: run.id,
    at: run.createdAt,
    sites: new Starts(recipe).sites(),
    table,
    // A run without rows brings no columns, and so no key that could be held against the collection's.
    columns: run.rows ? sourcedColumns(recipe, table.columns, layout) : [],
    key: run.rows ? run.options.key : undefined,
    layout,
    hasEveryValue: !verdictOf(run).code,
    isFull: fullRowTest(run, recipe, table),
    isWhole: isWhole(run),
    reach: reachOf(run),
    mayBeFiltered: first?.adopted && !first.isListOfAddress,
    hasMovingDates: run.movingFrom !== undefined,
    awaitsDelivery: run.awaitsDelivery,
  };
}

async function mergeRun(run: Run, recipe: Recipe, into: string): Promise<MergeResult | undefined> {
  // A list that is rightly empty marks its rows gone, but gives no columns to make a collection from.
  if (!run.rows && !(isWhole(run) && (await findCollection(into)))) return undefined;
  const outcome = await mergeInto(into, await harvestOf(run, recipe));
  // A run that ends a second time tells what it did in all.
  const id = (await findCollection(into))?.id;
  const merges = (await mergesOfRun(run.id)).filter(({ collectionId }) => collectionId === id);
  for (const kind of CHANGE_KINDS) outcome[kind] = merges.reduce((sum, merge) => sum + merge[kind], 0);
  if (merges[0]?.number === 1) Object.assign(outcome, { isFirst: true, isKeyChosen: !run.options.key });
  if (run.options.onlyNew) delete outcome.spared;
  return outcome;
}

/** Merges a run that has ended into its collection, and gives it with the result. A failure is part of that result. */
export async function withMerge(run: Run, recipe: Recipe): Promise<Run> {
  const { into } = run.options;
  if (into === undefined || !hasEnded(run)) return run;
  const failed = (error: unknown): MergeResult => ({ into, failure: messageOf(error) });
  return { ...run, merge: await mergeRun(run, recipe, into).catch(failed) };
}
