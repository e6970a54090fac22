import { fieldsOf } from '../recipe/fields';
import type { Recipe } from '../recipe/schema';
import type { Finding, LevelCheck } from './findings';

/** Leaves out the columns that the user has unticked, unless the run depends on them. */
export function findingsToShow(
  { name, findings }: Pick<LevelCheck, 'name' | 'findings'>,
  { pages }: Recipe,
): Finding[] {
  const page = pages.find((one) => one.name === name);
  const unused = (page ? fieldsOf(page) : [])
    .filter(([field, { omit, required }]) => omit && !required && !Object.hasOwn(page?.follow ?? {}, field))
    .map(([field]) => field);
  return findings.filter(({ field }) => field === undefined || !unused.includes(field));
}
