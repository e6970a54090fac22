import { freeName } from '../../core/words';
import { readsTables } from '../../model/recipe/fields';
import { levelNamed, levelsInOrder, pageAt } from '../../model/recipe/levels';
import type { PageSpec, Recipe, RowsSpec } from '../../model/recipe/schema';

/** Replaces one page, and drops the pages that nothing leads to any more. */
export function withPage(recipe: Recipe, level: number, page: PageSpec): Recipe {
  const changed = { ...recipe, pages: recipe.pages.with(level, page) };
  const reached = levelsInOrder(changed);
  return { ...changed, pages: changed.pages.filter((_, i) => reached.includes(i)) };
}

/** The same page read as another list, or with no `rows` as one record. Its columns belonged to the old one. */
export function withRows({ name, steps, next, rows: before }: PageSpec, rows: RowsSpec | undefined): PageSpec {
  if (readsTables(rows)) return { name, ...(steps && { steps }), rows };
  return { name, ...(steps && { steps }), ...(rows && { rows, next: before && !readsTables(before) ? next : 'auto' }) };
}

/** Makes a link column lead to a page of its own, if it does not yet. Gives that page's name too. */
export function withFollow(recipe: Recipe, level: number, page: PageSpec, field: string): [Recipe, string] {
  const known = page.follow?.[field];
  if (known) return [withPage(recipe, level, page), known];
  const name = freeName('details', (one) => levelNamed(recipe, one) >= 0);
  const longer = { ...recipe, pages: [...recipe.pages, { name }] };
  return [withPage(longer, level, { ...page, follow: { ...page.follow, [field]: name } }), name];
}

export function withoutFollow(recipe: Recipe, name: string): Recipe {
  const pages = recipe.pages.map(({ follow = {}, ...page }) => {
    const kept = Object.entries(follow).filter(([, target]) => target !== name);
    return kept.length ? { ...page, follow: Object.fromEntries(kept) } : page;
  });
  return withPage({ ...recipe, pages }, 0, pageAt({ pages }, 0));
}
