import { InputError } from '../../core/errors';
import { counted } from '../../core/words';
import { keyNames } from '../../model/collections/columns';
import { searchName } from '../../model/collections/search';
import type { Cells, Collection, CollectionRow, Merge } from '../../model/collections/types';
import { isFilled } from '../../model/recipe/fields';
import { keyInWords, type MergeOutcome } from '../../model/run/merge';
import type { Row } from '../../model/table/columns';
import { firstRows } from '../changes/first-rows';
import { db } from '../store/db';
import { changedColumns, keyOf } from './compare';
import { fittedTo, type Harvest } from './harvest';
import { areStrangers, keyReadingOf, keysOfKnownRows } from './mistaken-keys';
import { firstSight, laterSight, missedSight, type RowUpdate, type Sighting } from './sighting';
import { deliveredOf, exclusively, mergesOf } from './store';
import { ROWS_AT_ONCE } from './batch';
import { beginMerge, commitMerge, storedRows, writeUpdates } from './transaction';
import { isGone } from './versions';

/** One merge under way. It holds a batch of rows at a time. */
class Merger {
  readonly counts = { added: 0, changed: 0, gone: 0, back: 0 };
  readonly leftOut = { keyless: 0, repeated: 0 };
  /** How many of the collection's rows the run has. */
  seen = 0;
  strangers = 0;
  readonly sighting: Sighting;
  private readonly delivered: Set<number | undefined>;

  constructor(
    private readonly collection: Collection,
    private readonly harvest: Harvest,
    private readonly indexes: number[],
    earlier: Merge[],
  ) {
    const { id, merges, columns, updatedAt } = collection;
    const { search, selection } = harvest;
    // After the clock was set back, every run would seem older than the rows.
    const at = updatedAt > Date.now() ? updatedAt + 1 : harvest.at;
    const isOutdated = earlier.some((one) => one.isComplete && one.at > at && searchName(one) === searchName(harvest));
    this.sighting = { collectionId: id, merge: merges + 1, at, search, selection, columns, isOutdated };
    this.delivered = deliveredOf(earlier);
  }

  async add(given: Row[]): Promise<void> {
    const { collection, sighting } = this;
    const batch = given.map((row) => this.cellsOf(row));
    const keys = batch.map((cells) => keyOf(collection, cells));
    const rows = await storedRows(collection.id, keys);
    const updates: RowUpdate[] = [];
    for (const [i, cells] of batch.entries()) {
      const key = keys[i];
      const old = key === undefined ? undefined : rows.get(key);
      if (key === undefined) this.leftOut.keyless++;
      else if (old?.merge === sighting.merge) this.noteRepeat(old, cells);
      else {
        const update = old ? laterSight(old, cells, sighting) : firstSight(key, collection.rows++, cells, sighting);
        if (!this.delivered.has(old?.givenBy) && this.harvest.isFull(given[i]!)) update.row.givenBy = sighting.merge;
        if (old && this.isOfOtherSearch(old) && areStrangers(collection, old.cells, cells)) this.strangers++;
        this.count(update, old);
        this.seen++;
        rows.set(key, update.row);
        updates.push(update);
      }
    }
    await writeUpdates(updates);
  }

  /** The rows that this search listed before, and that this run has not listed anew. An index holds just those. */
  missed(limit: number, after: number[] = [0]): Promise<CollectionRow[]> {
    const { collectionId, search, selection, at } = this.sighting;
    const prefix = [collectionId, search, selection];
    const range = db.collectionRows.where('listings').between([...prefix, ...after], [...prefix, at], false);
    return range.limit(limit).toArray();
  }

  async markGone(): Promise<void> {
    for (let rows = await this.missed(ROWS_AT_ONCE); rows.length;) {
      const updates = rows.map((old) => missedSight(old, this.sighting));
      for (const [i, update] of updates.entries()) this.count(update, rows[i]);
      await writeUpdates(updates);
      const [, , , at, place] = rows.at(-1)!.listings.find(([, search]) => search === this.sighting.search)!;
      rows = await this.missed(ROWS_AT_ONCE, [at, place]);
    }
  }

  private isOfOtherSearch({ listings }: CollectionRow): boolean {
    return listings.length > 0 && listings.every(([, search]) => search !== this.sighting.search);
  }

  cellsOf(row: Row): Cells {
    const cells: Cells = {};
    for (const [i, index] of this.indexes.entries())
      if (this.harvest.hasEveryValue || isFilled(row[i])) cells[index] = row[i] ?? null;
    return cells;
  }

  /** A row that only comes twice loses nothing. */
  private noteRepeat(first: CollectionRow, cells: Cells): void {
    if (changedColumns(this.collection.columns, first.cells, cells).length) this.leftOut.repeated++;
  }

  private count({ row, events }: RowUpdate, old?: CollectionRow): void {
    for (const { change } of events) this.counts[change]++;
    this.collection.gone += Number(isGone(row)) - Number(old !== undefined && isGone(old));
  }
}

/** Refuses a merge that would mark every row gone because the key is no longer read as it was. */
function checkMatches(stored: Collection, collection: Collection, { leftOut, seen, counts }: Merger): void {
  const key = keyInWords(keyNames(collection));
  if (leftOut.keyless && !seen) throw new InputError(`No row has a value in ${key}.`);
  const isRetyped = stored.merges && stored.key.some((i) => stored.columns[i]!.type !== collection.columns[i]!.type);
  if (isRetyped && seen && counts.added === seen && counts.gone)
    throw new InputError(`With its new type, ${key} matches no row. Change it back, or use another collection.`);
}

/** How many known rows an edit of the key makes new. If that is most of them, the merge is refused. */
async function rekeyedRows(collection: Collection, harvest: Harvest, merger: Merger): Promise<number> {
  const sample = (await firstRows(harvest.table)).map((row) => merger.cellsOf(row));
  const { kept, rekeyed } = await keysOfKnownRows(collection, harvest.search, sample);
  if (rekeyed <= kept) return rekeyed;
  const key = keyInWords(keyNames(collection));
  throw new InputError(
    `As it is read now, ${key} would make ${counted(rekeyed, 'known row')} new. Change it back, or use another collection.`,
  );
}

async function whySpared(
  stored: Collection,
  harvest: Harvest,
  readAll: boolean,
  merger: Merger,
): Promise<MergeOutcome['spared']> {
  if (harvest.hasMovingDates) return (await merger.missed(1)).length ? 'moving-dates' : undefined;
  if (!readAll) return (await merger.missed(1)).length ? 'incomplete' : undefined;
  if (harvest.mayBeFiltered && (await merger.missed(1)).length) return 'filtered';
  const hasOthers = stored.rows - stored.gone > merger.seen - merger.counts.added - merger.counts.back;
  return hasOthers && !stored.searches.includes(searchName(harvest)) ? 'other-search' : undefined;
}

/** Merges all of the harvest into the collection, or none of it. Merging it again changes nothing. */
export const mergeInto = (name: string, harvest: Harvest): Promise<MergeOutcome> =>
  exclusively(async () => {
    const stored = await beginMerge(name);
    const { collection, indexes } = await fittedTo(stored, harvest);
    const earlier = await mergesOf(stored);
    const merger = new Merger(collection, harvest, indexes, earlier);
    const keyReading = keyReadingOf(collection);
    const formerReading =
      earlier.findLast(({ search }) => search === harvest.search)?.keyReading ?? keyReadingOf(stored);
    const rekeyed = stored.merges && keyReading !== formerReading ? await rekeyedRows(collection, harvest, merger) : 0;
    for await (const rows of harvest.table.batches()) await merger.add(rows);
    const { runId, sites, reach, isWhole, awaitsDelivery } = harvest;
    const search = searchName(harvest);
    // Where a site used to show the list's end, a run without that sign may have lost its pager.
    const readAll = reach === 'confirmed' || (reach === 'unproven' && !stored.confirmed.includes(search));
    const isComplete = readAll && !harvest.mayBeFiltered && !harvest.hasMovingDates;
    if (isComplete) await merger.markGone();
    checkMatches(stored, collection, merger);
    const spared = await whySpared(stored, harvest, readAll, merger);

    const { collectionId, merge: number, at, selection } = merger.sighting;
    collection.searches = [...new Set([...stored.searches, search])];
    if (reach === 'confirmed') collection.confirmed = [...new Set([...stored.confirmed, search])];
    collection.updatedAt = Math.max(at, stored.updatedAt);
    const facts = {
      runId,
      at,
      sites,
      search: harvest.search,
      selection,
      keyReading,
      isComplete,
      isWhole,
      awaitsDelivery,
    };
    await commitMerge(collection, { ...merger.counts, ...facts, collectionId, number });
    return {
      ...merger.counts,
      ...merger.leftOut,
      ...(rekeyed > 0 && { rekeyed }),
      ...(merger.strangers > 0 && { strangers: merger.strangers }),
      into: name,
      rows: collection.rows,
      key: keyNames(collection),
      spared,
    };
  });
