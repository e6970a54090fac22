// The recipes that are being edited in the panel. Each belongs to one list, on whichever page that stands.
import { siteOf } from '../../core/urls';
import { DEFAULT_OPTIONS, type RunOptions } from '../../model/recipe/options';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { recipeForAddress, secretInputs } from '../../model/recipe/starts';
import { literal } from '../../model/recipe/template';
import type { SavedRecipe } from '../../model/run/types';
import { withUsedInputs } from './steps';
import { nameFromTitle } from './title';

const MAX_UNDOS = 30;
const MAX_DRAFTS = 20;
// Each step back is a copy of the recipe, and the browser stores only a few megabytes.
const MAX_STARTS_WITH_FULL_HISTORY = 200;

/** What Undo takes back. */
export interface Edits {
  recipe: Recipe;
  options: RunOptions;
  /** It starts at whatever page the tab shows, not at addresses of its own. */
  startsHere: boolean;
  /** The user has named it, so it does not take the page's title. */
  isNamed?: boolean;
  savedId?: number;
  /** Steps were recorded in it, which lead away from its start. */
  isRecorded?: boolean;
  /** What was seen when something was pointed at: a value by its `exampleKey`, a control's words by its selector. */
  examples?: Record<string, string>;
  /** The other lists of a page that were stepped away from, each with the pages that it follows. */
  otherLists?: Record<string, PageSpec[]>;
}

export interface Draft extends Edits {
  site: string;
  changedAt: number;
  /** The oldest first. */
  history: Edits[];
  /** Where its list was last seen, and the marks of its columns, by which it is known on other pages. */
  seen?: { url: string; columns: string[] };
  /** The tab was sent to this start address, and `url` is where it arrived. */
  visit?: { start: string; url?: string };
}

export interface PageHead {
  url: string;
  title?: string;
}

export const freshEdits = (url: string): Edits => ({
  recipe: recipeForAddress(url),
  options: DEFAULT_OPTIONS,
  startsHere: true,
});

export const editsOfSaved = ({ id, recipe, options }: SavedRecipe): Edits => ({
  recipe,
  options: options ?? DEFAULT_OPTIONS,
  startsHere: false,
  isNamed: true,
  savedId: id,
});

export const draftOf = (edits: Edits, url: string): Draft => ({
  ...edits,
  site: siteOf(url),
  changedAt: Date.now(),
  history: [],
});

/** It is known by its address at once, since its first edit may leave the page before the columns are noted. */
export const freshDraft = (url: string, edits = freshEdits(url)): Draft => ({
  ...draftOf(edits, url),
  seen: { url, columns: [] },
});

/** A draft that starts wherever the tab is takes that page's address and title. */
export function onPage(draft: Draft, { url, title }: PageHead): Draft {
  if (!draft.startsHere) return draft;
  const name = draft.isNamed ? draft.recipe.name : nameFromTitle(title, url);
  return { ...draft, recipe: { ...draft.recipe, name, start: [literal(url)] } };
}

const editsOf = ({ site: _, changedAt: _at, history: _history, seen: _seen, visit: _visit, ...edits }: Draft): Edits =>
  edits;

/** The draft with other edits in place of its own, which Undo brings back. */
export function withEdits(draft: Draft, given: Edits): Draft {
  const edits = { ...given, recipe: withUsedInputs(given.recipe) };
  const { site, seen, visit } = draft;
  const isVisible = JSON.stringify([draft.recipe, draft.options]) !== JSON.stringify([edits.recipe, edits.options]);
  const depth = draft.recipe.start.length > MAX_STARTS_WITH_FULL_HISTORY ? 1 : MAX_UNDOS;
  const isStep = isVisible || draft.startsHere !== edits.startsHere;
  const history = isStep ? [...draft.history, editsOf(draft)].slice(-depth) : draft.history;
  // A value that has just been declared secret must not stay behind in the history.
  const hidesValue = secretInputs(edits.recipe).some((name) => Array.isArray(draft.recipe.inputs?.[name]));
  return { ...edits, site, seen, visit, changedAt: Date.now(), history: hidesValue ? [] : history };
}

export const changed = (draft: Draft, change: Partial<Edits>): Draft =>
  withEdits(draft, { ...editsOf(draft), ...change });

export function undone(draft: Draft): Draft {
  const { site, seen, visit, history } = draft;
  const last = history.at(-1);
  return last ? { ...last, site, seen, visit, changedAt: Date.now(), history: history.slice(0, -1) } : draft;
}

/** The latest first. */
export const byRecency = (drafts: Record<string, Draft>): [id: string, draft: Draft][] =>
  Object.entries(drafts).sort(([, a], [, b]) => b.changedAt - a.changedAt);

export const withDraft = (drafts: Record<string, Draft>, id: string, draft: Draft): Record<string, Draft> =>
  Object.fromEntries(byRecency({ ...drafts, [id]: draft }).slice(0, MAX_DRAFTS));
