import { readsResponses, readsSitemap, readsTables } from './fields';
import type { PageSpec, Recipe, Step } from './schema';
import { pathText, type Path } from './shape-errors';
import { fillIn, namesIn } from './template';

type Found = [path: Path, selector: unknown];

/** A placeholder is not valid CSS, so a plain word stands in for it. */
const withPlaceholdersFilled = (selector: string): string =>
  fillIn(selector, Object.fromEntries(namesIn(selector).map((name) => [name, 'n'])));

const inEitherForm = (path: Path, spec: string | { select?: string }): Found =>
  typeof spec === 'string' ? [path, spec] : [[...path, 'select'], spec.select];

const inSteps = (path: Path, steps: Step[] = []): Found[] =>
  steps.map(({ select }, i) => [[...path, i, 'select'], select && withPlaceholdersFilled(select)]);

function* inPage({ steps, rows, fields = {}, next, total }: PageSpec): Generator<Found> {
  yield* inSteps(['steps'], steps);
  // The fields of a JSON answer are dotted paths.
  if (!readsResponses(rows) && !readsSitemap(rows) && !readsTables(rows)) {
    if (rows && rows !== 'auto') yield inEitherForm(['rows'], rows);
    for (const [name, field] of Object.entries(fields)) yield inEitherForm(['fields', name], field);
  }
  if (typeof next === 'object' && 'click' in next) yield [['next', 'click'], next.click];
  if (typeof next === 'object' && 'scroll' in next) yield [['next', 'scroll'], next.scroll];
  yield [['total'], total];
}

/** Every DOM selector in a recipe, for a check of its syntax. */
export function selectorsOf(recipe: Recipe): { path: string; selector: string }[] {
  const inPages = recipe.pages.flatMap((page, i) =>
    [...inPage(page)].map(([path, selector]): Found => [['pages', i, ...path], selector]),
  );
  const all: Found[] = [
    [['loggedIn'], recipe.loggedIn],
    ...inSteps(['login', 'steps'], recipe.login?.steps),
    ...inPages,
  ];
  return all.flatMap(([path, selector]) => (typeof selector === 'string' ? [{ path: pathText(path), selector }] : []));
}
