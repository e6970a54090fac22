import { isOwnColumn } from '../../model/collections/cells';
import { meantColumn, sourcedColumns, withColumnsOf } from '../../model/collections/columns';
import { searchIn } from '../../model/collections/search';
import type { CollectionRow, Merge } from '../../model/collections/types';
import { isFilled } from '../../model/recipe/fields';
import { Starts } from '../../model/recipe/starts';
import type { KnownKeys } from '../../model/run/saved';
import { digestOf } from '../changes/known-rows';
import { isLink } from '../changes/link-parts';
import { textDigests } from '../changes/namesakes';
import { tableOf } from '../rows/run-table';
import { db } from '../store/db';
import { loadRun } from '../store/runs';
import { allRows } from './rows';
import { deliveredOf, findCollection, mergesOf } from './store';

/** Who has delivered a row, as seen from one search. `undelivered`: this search read it last, and failed to pass it on. */
type Origin = 'this-search' | 'undelivered' | 'this-site' | 'other-site';

function originsFor(search: string, sites: string[], merges: Merge[], runId: number): (row: CollectionRow) => Origin {
  const own = merges.filter((merge) => merge.search === search);
  const ownNumbers = new Set(own.map(({ number }) => number));
  const pendingTimes = new Set(own.filter((one) => one.awaitsDelivery || one.runId === runId).map(({ at }) => at));
  const wanted = new Set(sites);
  const near = merges.filter((merge) => merge.sites?.some((site) => wanted.has(site)));
  const nearNumbers = new Set(near.map(({ number }) => number));
  const nearSearches = new Set(near.map((merge) => merge.search));
  return ({ givenBy = 0, listings }) => {
    if (ownNumbers.has(givenBy)) return 'this-search';
    const listing = listings.find(([, listedBy]) => listedBy === search);
    if (listing) return pendingTimes.has(listing[3]) ? 'undelivered' : 'this-search';
    const isNear = nearNumbers.has(givenBy) || listings.some(([, listedBy]) => nearSearches.has(listedBy));
    return isNear ? 'this-site' : 'other-site';
  };
}

/**
 * The values in `column` of the collection's rows that other runs have delivered. Paging stops only at those that this
 * search listed in a run without gaps: a row that another search found says nothing of the rows below it here.
 */
export async function knownInCollection(runId: number, into: string, column: string): Promise<KnownKeys> {
  const known: KnownKeys = new Map();
  const collection = await findCollection(into);
  if (!collection) return known;
  const { run, recipe } = await loadRun(runId);
  const { columns } = withColumnsOf(collection.columns, sourcedColumns(recipe, tableOf(run, recipe).columns));
  const index = meantColumn(columns, column);
  known.rule = columns[index]?.rule;
  const { search } = searchIn(recipe);
  const all = await mergesOf(collection);
  const merges = all.filter((merge) => !merge.awaitsDelivery && merge.runId !== runId);
  const delivered = deliveredOf(merges);
  const readUpTo = merges.reduce(
    (last, one) => (one.isWhole && one.search === search ? Math.max(last, one.at) : last),
    0,
  );
  const originOf = originsFor(search, new Starts(recipe).sites(), all, runId);
  for await (const rows of allRows(collection)) {
    for (const row of rows) {
      const { cells, givenBy, listings } = row;
      if (!delivered.has(givenBy) || !isFilled(cells[index])) continue;
      const digest = digestOf(cells[index]!, known.rule);
      const standing = known.get(digest) ?? [];
      // A link names one thing, whoever lists it.
      const origin = isLink(cells[index]) ? 'this-search' : originOf(row);
      if (origin === 'this-search') {
        if (listings.some(([, listedBy, , at]) => listedBy === search && at <= readUpTo)) known.set(digest, 'known');
        else if (Array.isArray(standing)) known.set(digest, 'before-gap');
      } else if (origin !== 'undelivered' && Array.isArray(standing)) {
        const texts = textDigests(
          columns.flatMap((one, i) => (i !== index && isOwnColumn(one) ? [[one.name, cells[i]] as const] : [])),
        );
        standing.push({ texts, isOfOtherSite: origin === 'other-site' });
        known.set(digest, standing);
      }
    }
  }
  return known;
}

export async function markMergesDelivered(runId: number): Promise<void> {
  await db.collectionMerges.where({ runId }).modify({ awaitsDelivery: undefined });
}
