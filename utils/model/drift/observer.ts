import type { Batch } from '../reading/reading';
import type { Place, Structure } from '../reading/structure';
import { sortOf, type ValueSort } from '../reading/value-sort';
import { fieldsOf, isFilled } from '../recipe/fields';
import type { PageSpec } from '../recipe/schema';
import type { Level } from '../run/types';
import type { FieldPrint, LevelPrint } from './fingerprint';

const SAMPLES = 30;
const LONGEST_SAMPLE = 200;
const MOST_CLASSES = 500;
// Sorting every value of a long run would cost more than it tells.
const SORTED_A_PAGE = 5;

/** What has been seen of one field in this run. */
export interface FieldSight extends Omit<FieldPrint, 'rate'> {
  filled: number;
  /** How many records had a value before the first that had none. */
  unbroken: number;
  /** The records since the last one that had a value. */
  gap: number;
  /** The latest values that were all of one sort. */
  streak: { sort?: ValueSort; length: number };
}

function shared(known: Place | undefined, seen: Place | undefined): Place | undefined {
  if (!known || !seen) return known ?? seen;
  const classes = known.classes.filter((name) => seen.classes.includes(name));
  return { tag: known.tag, classes, label: known.label === seen.label ? known.label : undefined };
}

/** Keeps count of what the pages of one kind are like. */
export class Observer {
  readonly fields = new Map<string, FieldSight>();
  pages = 0;
  records = 0;
  /** The pages since the last one that had a record. */
  gap = 0;
  /** The latest page's, and the class names in it that no page before had. */
  structure?: Structure;
  newClasses: string[] = [];
  private readonly classes = new Set<string>();
  private longestGap = 0;
  private turned = false;

  constructor(readonly page: PageSpec) {
    for (const [name] of fieldsOf(page)) {
      this.fields.set(name, {
        filled: 0,
        unbroken: 0,
        gap: 0,
        longestGap: 0,
        sorts: {},
        samples: [],
        streak: { length: 0 },
      });
    }
  }

  see({ records, total, learned }: Pick<Batch, 'records' | 'total' | 'learned'>, isFurtherPage = false): void {
    this.pages++;
    this.records += records.length;
    this.turned ||= isFurtherPage;
    if (total !== 0) this.gap = records.length ? 0 : this.gap + 1;
    this.longestGap = Math.max(this.longestGap, this.gap);
    this.structure = records.length ? learned.structure : undefined;
    const unseen = this.structure?.classes.filter((name) => !this.classes.has(name)) ?? [];
    if (unseen.length || [...this.fields.values()].every(({ gap }) => !gap)) this.newClasses = unseen;
    if (this.classes.size < MOST_CLASSES) for (const name of unseen) this.classes.add(name);
    for (const [name, sight] of this.fields) {
      sight.place = shared(sight.place, this.structure?.places[name]);
      let sorted = 0;
      for (const { values } of records) {
        const value = values[name];
        sight.gap = isFilled(value) ? 0 : sight.gap + 1;
        sight.longestGap = Math.max(sight.longestGap, sight.gap);
        if (!sight.gap) sight.filled++;
        if (!sight.longestGap) sight.unbroken++;
        if (!sight.gap && (sorted++ < SORTED_A_PAGE || sight.samples.length < SAMPLES)) this.sample(sight, value);
      }
    }
  }

  /** The counts are the stored ones, which cover the whole run however often it was resumed. */
  print({ records, dropped, filled }: Level): LevelPrint {
    const counts = new Map(filled);
    const fields = [...this.fields].map(([name, { longestGap, sorts, samples, place }]) => {
      return [name, { rate: (counts.get(name) ?? 0) / (records + dropped || 1), longestGap, sorts, samples, place }];
    });
    const { longestGap, turned } = this;
    return {
      records: records + dropped,
      longestGap,
      turned,
      classes: [...this.classes],
      fields: Object.fromEntries(fields),
    };
  }

  private sample(sight: FieldSight, value: unknown): void {
    const text = String([value].flat()[0]).slice(0, LONGEST_SAMPLE);
    const sort = sortOf(text);
    sight.sorts[sort] = (sight.sorts[sort] ?? 0) + 1;
    sight.streak = { sort, length: sight.streak.sort === sort ? sight.streak.length + 1 : 1 };
    if (sight.samples.length < SAMPLES) sight.samples.push(text);
  }
}
