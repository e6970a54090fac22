// A value such as 03/04/2026 may be settled only by a later page. It is stored with both readings, and the run's
// tally of what each site's columns showed picks one whenever rows are read.
import { DATE_ORDERS, DECIMAL_MARKS, type Form } from '../convert/forms';
import type { Level, StoredRecord, Value } from './types';

// A run over more sites than this settles the values of the rest page by page.
const MAX_TALLIES = 500;

/** `flagged`: it is stored as text. `guessed`: the user is told how it was read. `plain`: it was read as is usual. */
type Doubt = 'flagged' | 'guessed' | 'plain';

export interface Unsettled {
  site: string;
  doubt: Doubt;
  readings: Partial<Record<Form, Value>>;
}

export const tallyKey = (what: Form | Doubt, site: string, field: string): string => `${what} ${site} ${field}`;

export function tallyForms(level: Level, records: StoredRecord[], sign: 1 | -1): void {
  const keys = records.flatMap(({ forms = [], unsettled = {} }) => [
    ...forms,
    ...Object.entries(unsettled).map(([field, { doubt, site }]) => tallyKey(doubt, site, field)),
  ]);
  if (!keys.length) return;
  const counts = new Map(level.forms);
  for (const key of keys) {
    const isTallied = counts.has(key) || (sign > 0 && (counts.size < MAX_TALLIES || key.startsWith('guessed')));
    if (isTallied) counts.set(key, (counts.get(key) ?? 0) + sign);
  }
  level.forms = [...counts];
}

/** What a level's pages, taken together, say about its ambiguous values. */
export class ColumnForms {
  private readonly counts: Map<string, number>;

  constructor(private readonly level: Pick<Level, 'forms' | 'flagged'>) {
    this.counts = new Map(level.forms);
  }

  /** The value as its column's form settles it. Undefined if it needs no settling, or the column does not tell. */
  settle({ unsettled }: StoredRecord, field: string): Value | undefined {
    const { site, readings } = (unsettled && Object.hasOwn(unsettled, field) && unsettled[field]) || {};
    const form = site === undefined ? undefined : this.formOf(site, field);
    return form && readings?.[form];
  }

  /** How many of a field's values stay text. */
  flagged(field: string): number {
    const stored = this.level.flagged.find(([key]) => key === field)?.[1] ?? 0;
    return stored - this.count('flagged', field, true);
  }

  /** How many were read by a guess. */
  guessed(field: string): number {
    return this.count('guessed', field, false);
  }

  private count(doubt: Doubt, field: string, isSettled: boolean): number {
    let sum = 0;
    for (const [key, count] of this.counts) {
      const site = key.split(' ')[1] ?? '';
      if (key === tallyKey(doubt, site, field) && Boolean(this.formOf(site, field)) === isSettled) sum += count;
    }
    return sum;
  }

  private formOf(site: string, field: string): Form | undefined {
    const shown = [...DECIMAL_MARKS, ...DATE_ORDERS].filter((form) => this.counts.get(tallyKey(form, site, field)));
    return shown.length === 1 ? shown[0] : undefined;
  }
}
