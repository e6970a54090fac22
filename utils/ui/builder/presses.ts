// Edits to a recipe whose rows are opened by a press.
import { freeName } from '../../core/words';
import { fieldsOf } from '../../model/recipe/fields';
import { levelNamed, pageAt } from '../../model/recipe/levels';
import type { FieldSpec, PageSpec, Recipe } from '../../model/recipe/schema';
import { withFollow, withPage } from './levels';

export interface RowPress {
  name: string;
  field: FieldSpec;
  /** The level of the page that reads what the press brings up. */
  level: number;
}

/** The first field of a page that opens its rows. */
export function rowPressOf(recipe: Recipe, level: number): RowPress | undefined {
  const page = pageAt(recipe, level);
  const [name, field] = fieldsOf(page).find(([, { type }]) => type === 'press') ?? [];
  const target = name && page.follow?.[name];
  const opened = target ? levelNamed(recipe, target) : -1;
  return name && field && opened >= 0 ? { name, field, level: opened } : undefined;
}

export function withRowPress(
  recipe: Recipe,
  level: number,
  page: PageSpec,
  select: string | undefined,
  isConfirmed: boolean,
): Recipe {
  const name = freeName('open', (one) => Object.hasOwn(page.fields ?? {}, one));
  const field: FieldSpec = {
    ...(select && { select }),
    type: 'press',
    omit: true,
    ...(isConfirmed && { confirmed: true }),
  };
  const [followed] = withFollow(recipe, level, { ...page, fields: { ...page.fields, [name]: field } }, name);
  return followed;
}

export function withConfirmedPress(recipe: Recipe, level: number, { name, field }: RowPress): Recipe {
  const page = pageAt(recipe, level);
  return withPage(recipe, level, { ...page, fields: { ...page.fields, [name]: { ...field, confirmed: true } } });
}

function without<T>(record: Record<string, T> | undefined, name: string): Record<string, T> | undefined {
  const kept = Object.entries(record ?? {}).filter(([one]) => one !== name);
  return kept.length ? Object.fromEntries(kept) : undefined;
}

export function withoutRowPress(recipe: Recipe, level: number, name: string): Recipe {
  const { fields, follow, ...page } = pageAt(recipe, level);
  const keptFields = without(fields, name);
  const keptFollow = without(follow, name);
  return withPage(recipe, level, {
    ...page,
    ...(keptFields && { fields: keptFields }),
    ...(keptFollow && { follow: keptFollow }),
  });
}

/** A page whose last field was removed reads all that opened again. */
export const withoutEmptyFields = ({ fields, ...page }: PageSpec): PageSpec =>
  Object.keys(fields ?? {}).length ? { ...page, fields } : page;

/** The key under which a draft keeps the value that a field had when it was pointed at. */
export const exampleKey = (page: PageSpec, { select, type }: FieldSpec): string =>
  JSON.stringify([page.name, select, type]);
