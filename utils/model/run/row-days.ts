import { writtenDays } from '../../core/written-days';
import type { DateWindow } from '../recipe/windows';
import type { StoredRecord } from './types';

// A day that is missed costs only a trial of the window's edge.
const MAX_ROWS = 200;

/** Finds the days of a window's rows: those of the first column that has a day inside the window in every row. */
export class RowDays {
  private columns?: Map<string, Set<string>>;
  private rows = 0;

  constructor(private readonly window: DateWindow) {}

  get days(): string[] {
    const [days = []] = this.columns?.values() ?? [];
    return [...days].sort();
  }

  add(records: StoredRecord[]): void {
    for (const { values } of records) {
      if (!values || this.rows++ >= MAX_ROWS) continue;
      this.columns ??= new Map(Object.keys(values).map((name) => [name, new Set()]));
      for (const [name, days] of this.columns) {
        const day = this.dayIn(values[name]);
        if (day) days.add(day);
        else this.columns.delete(name);
      }
    }
  }

  private dayIn(value: unknown): string | undefined {
    const readings = typeof value === 'string' ? writtenDays(value)[0]?.readings : undefined;
    return readings?.find((day) => day >= this.window.from && day <= this.window.to);
  }
}
