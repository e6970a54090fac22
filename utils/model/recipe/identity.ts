import { hash } from '../../core/hash';
import { fieldsOf } from './fields';
import type { Recipe } from './schema';

/** JSON with the keys of every object in order, so that how a file is laid out does not matter. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, member: unknown) =>
    member && typeof member === 'object' && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );

/** Two recipes with one identity read the same rows. Stored runs are found by it, so its form must not change. */
export function recipeIdentity({ start, inputs = {}, pages }: Recipe): string {
  const values = Object.entries(inputs).map(([name, input]) => [
    name,
    Array.isArray(input) ? input.map((entry) => (typeof entry === 'object' ? entry : String(entry))) : input,
  ]);
  return hash(
    canonical([start, Object.fromEntries(values), pages.map((page) => ({ ...page, fields: fieldsOf(page) }))]),
  );
}
