import { textCleaner } from '../../model/recipe/clean';
import { columnReader } from '../../model/convert/column';
import { isFilled } from '../../model/recipe/fields';
import type { CleanStep } from '../../model/recipe/schema';
import { cellText } from '../../model/table/table';
import type { ColumnView } from './column-views';

export type CleanUpWay = 'number' | 'before' | 'after' | 'split' | 'remove';

export interface Trial {
  value: string;
  /** Two for a split. */
  results: string[];
  isChanged: boolean;
}

/** What one more clean-up would make of each value of a column. */
export function tryCleanUp({ field, written }: ColumnView, way: CleanUpWay, text: string, language: string): Trial[] {
  const values = written
    .flat()
    .filter(isFilled)
    .map(cellText)
    .map(textCleaner(field.clean ?? []))
    .filter(Boolean);
  if (way === 'number') {
    const reader = columnReader(values, { type: 'number', decimal: field.decimal }, language);
    return values.map((value) => {
      const number = reader?.read(value);
      return { value, results: [String(number ?? value)], isChanged: number !== undefined };
    });
  }
  const actions: CleanStep['do'][] = way === 'split' && text ? ['before', 'rest'] : [way === 'split' ? 'before' : way];
  const cleaners = actions.map((action) => textCleaner(text ? [{ do: action, text }] : []));
  return values.map((value) => {
    const results = cleaners.map((clean) => clean(value));
    return { value, results, isChanged: results[0] !== value };
  });
}
