import { db } from '../../data/store/db';
import { ColumnNames } from '../../model/drift/column-names';
import { steadyColumns } from '../../model/drift/detected-columns';
import type { Fingerprint, SelectorMismatch } from '../../model/drift/fingerprint';
import { fieldMismatch, mismatchesOf, mismatchesWithin, rowsMismatch, USUALLY } from '../../model/drift/mismatches';
import { Observer } from '../../model/drift/observer';
import type { Batch } from '../../model/reading/reading';
import { rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { Halt } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import type { Message } from '../../model/run/message';
import type { Run, Stop, Task } from '../../model/run/types';

const namesSelectors = (page: PageSpec): boolean => Boolean(page.fields ?? rowsSelectorOf(page));

const detailOf = (mismatches: SelectorMismatch[]): Message => ({
  code: 'several',
  causes: mismatches.map(({ message }) => message),
});

const amendFingerprint = (identity: string, change: Partial<Fingerprint>): Promise<string> =>
  db.transaction('rw', db.fingerprints, async () =>
    db.fingerprints.put({ identity, levels: [], ...(await db.fingerprints.get(identity)), ...change }),
  );

/** Compares a run with its recipe's last good run, and stores it as the new baseline if it is good too. */
export class DriftGuard {
  private readonly observers: Observer[];
  private readonly names: ColumnNames[];
  private readonly last: Fingerprint | undefined;

  private constructor(
    private readonly run: Run,
    private readonly recipe: Recipe,
    ofRecipe: Fingerprint | undefined,
    ofScrape: Fingerprint | undefined,
  ) {
    this.last = ofRecipe?.levels.length && !run.options.acceptChanges ? ofRecipe : undefined;
    this.names = recipe.pages.map((page, i) => {
      const stored = ofScrape?.names?.find((names) => names.page === page.name);
      return new ColumnNames(page, stored, ofRecipe?.levels[i]);
    });
    this.observers = recipe.pages.map((page) => new Observer(page));
  }

  static async load(run: Run, recipe: Recipe): Promise<DriftGuard> {
    const [ofRecipe, ofScrape] = await db.fingerprints.bulkGet([run.identity, run.scrapeId]);
    return new DriftGuard(run, recipe, ofRecipe, ofScrape);
  }

  /** The run's levels with the columns of earlier runs, by which detection knows its list and names its columns. */
  levelsWithFormerColumns(): Run['levels'] {
    return this.run.levels.map((level, i) => {
      const fingerprint = this.recipe.pages[i]?.rows === 'auto' && this.last?.levels[i];
      const formerColumns = fingerprint ? steadyColumns(fingerprint).map(([key]) => key) : undefined;
      return { ...level, learned: { ...level.learned, formerColumns, formerNames: this.names[i]?.former } };
    });
  }

  /** Throws before a page that no longer fits is stored. */
  readonly vet = (task: Task, batch: Batch): void => {
    this.checkFit(task, batch);
    this.names[task.level]!.see(batch);
  };

  /** However a run ends, the user has seen its columns. Those of a changed site wait until the change is accepted. */
  async keepNames({ kind, scrapeId, levels }: Run, { reason }: Stop): Promise<void> {
    if (kind !== 'scrape' || reason === 'drift') return;
    const names = this.names.map((one, i) => one.print(levels[i]!.learned)).filter(({ columns }) => columns.length);
    if (names.length) await amendFingerprint(scrapeId, { names });
  }

  private checkFit(task: Task, batch: Batch): void {
    // Any number of windows may be empty. `lostInAll` sees to a run in which all are.
    if (task.window && !batch.records.length) return;
    const seen = this.observers[task.level]!;
    seen.see(batch, task.pages > 0);
    const fingerprint = this.last?.levels[task.level];
    const isOnlyPage = this.run.starts === 1 && isStart(task) && !seen.page.next;
    if (!fingerprint && this.run.options.acceptChanges) return;
    const all = fingerprint ? mismatchesOf(seen, fingerprint, isOnlyPage) : mismatchesWithin(seen);
    // A detected list is found again on each run, so only its columns can be missed.
    const mismatches = namesSelectors(seen.page) ? all : all.filter(({ part }) => part === 'column');
    if (mismatches.length) throw new Halt('drift', detailOf(mismatches), batch.url);
  }

  /** How a run that has read all it was to read should end. */
  async conclude(run: Run, reason: 'finished' | 'limit'): Promise<Stop> {
    // The few rows that are new are no baseline for the site.
    if (run.kind !== 'scrape' || run.levels[0]!.known) return { reason };
    const mismatches = reason === 'finished' ? this.lostInAll(run) : [];
    if (mismatches.length) return { reason: 'drift', detail: detailOf(mismatches) };
    // A run cut short by a limit is a poor baseline, but better than none.
    if (!run.levels[0]!.filledRecords || (reason === 'limit' && this.last)) return { reason };
    const levels = this.observers.map((seen, i) => {
      const [level, last] = [run.levels[i]!, this.last?.levels[i] ?? null];
      const sawMost = seen.records * 2 > level.records;
      return seen.records && (sawMost || !last) ? seen.print(level) : last;
    });
    if (levels.some(Boolean)) await amendFingerprint(run.identity, { levels });
    return { reason };
  }

  private lostInAll({ levels, announced }: Run): SelectorMismatch[] {
    return this.recipe.pages.flatMap((page, i) => {
      const [fingerprint, { records, dropped, filled, path }] = [this.last?.levels[i], levels[i]!];
      if (!fingerprint || !(path.fetched + path.rendered)) return [];
      if (!records && !dropped) {
        const lostRows = i ? this.observers[i]!.gap > fingerprint.longestGap : announced !== 0;
        return lostRows && namesSelectors(page) ? rowsMismatch(page) : [];
      }
      const counts = new Map(filled);
      const lost = Object.entries(fingerprint.fields).filter(
        ([name, { rate }]) => rate >= USUALLY && !counts.get(name),
      );
      const columns = this.observers[i]!.detected.mismatches(fingerprint, true, { records, filled });
      return [...lost.map(([name]) => fieldMismatch(page, name, { code: 'field-emptied' })), ...columns];
    });
  }
}
