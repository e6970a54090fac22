import type { Alternative, CloseCall } from '../reading/close-call';
import type { Control } from '../reading/reading';
import { pageReadAs, type Overrule } from '../recipe/read-as';
import type { FieldSpec, PageSpec, Recipe, RowsSelector } from '../recipe/schema';
import { holdsTables } from '../table/split-tables';
import { recipeForAddress } from '../recipe/starts';
import type { Value } from '../run/types';
import type { PageTable } from '../table/page-table';
import type { Ranking } from './ranking';

export interface DetectOptions extends Overrule {
  /** Adds all that was weighed. */
  explain?: boolean;
}

/** What `gleaner detect` tells of a page. */
export interface Detection extends Partial<Ranking> {
  rows: Record<string, Value>[];
  next: { url: string | null } | null;
  recipe: Recipe;
  /** False where the list, or the choice between a list and one record, was a close call. */
  sure: boolean;
  /** Of a close call: what was read, and then what nearly was. */
  choices?: Alternative[];
}

interface Findings extends PageTable {
  control: Pick<Control, 'url'> | null;
  fields: Record<string, FieldSpec>;
  closeCall?: CloseCall;
}

export const DETECTING: PageSpec = { name: 'list', rows: 'auto', next: 'auto' };

export const shortField = (field: FieldSpec): FieldSpec | string =>
  field.select && Object.keys(field).length === 1 ? field.select : field;

/** The recipe spells out what was detected, as a start for editing. */
export function detectionOf(url: string, list: RowsSelector | undefined, found: Findings): Detection {
  const { columns, rows, control, closeCall } = found;
  const fields = (): PageSpec['fields'] =>
    Object.fromEntries(columns.map(({ name, key }) => [name, shortField(found.fields[key]!)]));
  const as = holdsTables(columns) ? 'tables' : 'page';
  const page: PageSpec =
    list && as !== 'tables'
      ? { name: 'list', rows: list, fields: fields(), moreFields: 'auto', naming: 2, next: 'auto' }
      : pageReadAs(DETECTING, { as });
  return {
    rows: rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i] ?? null]))),
    next: control && { url: control.url },
    recipe: { ...recipeForAddress(url), pages: [page] },
    sure: !closeCall,
    choices: closeCall && [closeCall.taken, ...closeCall.others],
  };
}
