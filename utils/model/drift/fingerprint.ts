import type { Place } from '../reading/structure';
import type { ValueSort } from '../reading/value-sort';

/** What one named field was like. */
export interface FieldPrint {
  /** The share of the records that had a value. */
  rate: number;
  /** The most records in a row that had none. */
  longestGap: number;
  sorts: Partial<Record<ValueSort, number>>;
  /** A few of its values, by which a repair can find it again. */
  samples: string[];
  /** As far as it was the same on every page. */
  place?: Place;
}

export interface LevelPrint {
  records: number;
  /** The most pages in a row that had no record. */
  longestGap: number;
  /** Whether any list went on beyond its first page. */
  turned: boolean;
  classes: string[];
  fields: Record<string, FieldPrint>;
}

/** How a recipe's pages were built at its last good run. */
export interface Fingerprint {
  identity: string;
  /** By the index of the recipe's page. Null for one that the run did not reach. */
  levels: (LevelPrint | null)[];
}

/** One way in which a page no longer fits its recipe. */
export interface Misfit {
  part: 'rows' | 'next' | 'field';
  field?: string;
  /** In words, naming the selector. */
  text: string;
}

/** The sort that nearly all of a field's values had, if there were enough to tell. */
export function usualSort({ sorts }: Pick<FieldPrint, 'sorts'>): ValueSort | undefined {
  const counts = Object.entries(sorts) as [ValueSort, number][];
  const all = counts.reduce((sum, [, count]) => sum + count, 0);
  return counts.find(([, count]) => all >= 3 && count >= all * 0.95)?.[0];
}
