import { levelNamed, levelsBelow, pageAt } from '../../model/recipe/levels';
import type { RowsSpec } from '../../model/recipe/schema';
import type { Edits } from './drafts';
import { withPage, withRows } from './levels';
import { withSteps } from './steps';

/**
 * Reads a page as another list, or with no rows as one record. The columns of the list that is left, `from`, are kept
 * for when the user comes back to it.
 */
export function withList(
  { recipe, otherLists }: Edits,
  level: number,
  from: RowsSpec | undefined,
  to: RowsSpec | undefined,
): Pick<Edits, 'recipe' | 'otherLists'> {
  const page = pageAt(recipe, level);
  const keyOf = (rows: RowsSpec | undefined): string => JSON.stringify([page.name, rows]);
  const followed = levelsBelow(recipe, level).filter((below) => below !== level);
  const lists = { ...otherLists, [keyOf(from)]: [page, ...followed.map((below) => pageAt(recipe, below))] };
  const fresh = withPage(recipe, level, withRows(page, to));
  const [kept, ...keptBelow] = lists[keyOf(to)] ?? [];
  if (!kept) return { recipe: fresh, otherLists: lists };
  // Another column may have taken the name of a followed page since.
  const isFree = keptBelow.every(({ name }) => levelNamed(fresh, name) < 0);
  const restored = withSteps(isFree ? kept : { ...kept, follow: undefined }, page.steps ?? []);
  const pages = [...fresh.pages, ...(isFree ? keptBelow : [])];
  return { recipe: withPage({ ...fresh, pages }, levelNamed(fresh, page.name), restored), otherLists: lists };
}
