// The recipes that are being edited in the panel. Each belongs to one list, on whichever page that stands.
import { hash } from '../../core/hash';
import { siteOf } from '../../core/urls';
import { canonical, recipeIdentity } from '../../model/recipe/identity';
import { DEFAULT_OPTIONS, type RunOptions } from '../../model/recipe/options';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { recipeForAddress, secretInputs } from '../../model/recipe/starts';
import { literal } from '../../model/recipe/template';
import type { SavedRecipe } from '../../model/run/types';
import type { Typed } from '../inputs/typed';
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
  /** Its addresses were typed or pasted, so they are meant whatever page the tab shows. */
  isEntered?: boolean;
  /** The user has named it, so it does not take the page's title. */
  isNamed?: boolean;
  savedId?: number;
  /** What it was when it was last opened, imported or saved: its identity, and a digest of all of it. */
  opened?: { identity: string; digest: string };
  /** Steps were recorded in it, which lead away from its start. */
  isRecorded?: boolean;
  /** What was seen when something was pointed at: a value by its `exampleKey`, a control's words by its selector. */
  examples?: Record<string, string>;
  /** The other lists of a page that were stepped away from, each with the pages that it follows. */
  otherLists?: Record<string, PageSpec[]>;
}

/** What was last put into the box of addresses. It holds while the recipe has the addresses that it left it with. */
export interface Entered {
  startsHash: string;
  /** As it was typed, with the lines that the notes name. */
  text?: string;
  notes?: string[];
  fault?: string;
}

/** What is known of a draft beside its edits. Undo leaves it alone. */
export interface Facts {
  site: string;
  /** Where its list was last seen, and the marks of its columns, by which it is known on other pages. */
  seen?: { url: string; columns: string[] };
  /** The list on which its edits began. Lists with the same columns share them. */
  home?: { url: string; name: string };
  /** The tab was sent to this start address, and `url` is where it arrived. */
  visit?: { start: string; url?: string };
  /** Where its recorded steps ended. */
  ledTo?: { url: string; documentId?: string };
  /** It was edited in a private window. */
  isPrivate?: boolean;
  entered?: Entered;
  /** What was last typed for its dates and tables. It holds while the input has the digest that it left it with. */
  typedInputs?: Record<string, { digest: string; typed: Typed }>;
  /** The spreadsheet that was pasted to search for each of its rows. */
  sheet?: string;
}

export interface Draft extends Edits, Facts {
  changedAt: number;
  /** The oldest first. */
  history: Edits[];
  /** The field whose typing made the last edit. */
  typingIn?: string;
}

export interface PageHead {
  url: string;
  title?: string;
  cookieStore?: string;
}

export const freshEdits = (url: string): Edits => ({
  recipe: recipeForAddress(url),
  options: DEFAULT_OPTIONS,
  startsHere: true,
});

const digestOf = (recipe: Recipe, options: RunOptions): string => hash(canonical([withUsedInputs(recipe), options]));

/** For a recipe that is given whole, as a saved one or a file is. */
export const editsOfGiven = (recipe: Recipe, options: RunOptions): Edits => ({
  recipe,
  options,
  startsHere: false,
  isNamed: true,
  opened: { identity: recipeIdentity(withUsedInputs(recipe)), digest: digestOf(recipe, options) },
});

export const editsOfSaved = ({ id, recipe, options }: SavedRecipe): Edits => ({
  ...editsOfGiven(recipe, options ?? DEFAULT_OPTIONS),
  savedId: id,
});

/** It reads what it read when it was opened or saved. Its name and its limits may differ. */
export const readsAsOpened = ({ recipe, opened }: Edits): boolean =>
  opened !== undefined && opened.identity === recipeIdentity(withUsedInputs(recipe));

/** It differs from what Gleaner does unasked. */
export function isEdited(edits: Edits): boolean {
  const textOf = ({ recipe, options, startsHere }: Edits): string =>
    JSON.stringify([recipe.pages, Boolean(recipe.hideUrl), options, startsHere]);
  return textOf(edits) !== textOf(freshEdits(''));
}

export const isUnsaved = (edits: Edits): boolean =>
  edits.savedId === undefined ? isEdited(edits) : edits.opened?.digest !== digestOf(edits.recipe, edits.options);

export const hashOfStarts = (start: string[]): string => hash(start.join('\n'));

export const enteredIn = ({ entered, recipe }: Draft): Entered | undefined =>
  entered && entered.startsHash === hashOfStarts(recipe.start) ? entered : undefined;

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

const homeAt = ({ url, title }: PageHead): Facts['home'] => ({ url, name: nameFromTitle(title, url) });

/** For a draft that is about to be edited on this page. */
export const withHome = (draft: Draft, page: PageHead): Draft =>
  draft.home && isEdited(draft) ? draft : { ...draft, home: homeAt(page) };

function partsOf(draft: Draft): { edits: Edits; facts: Facts } {
  const {
    site,
    seen,
    home,
    visit,
    ledTo,
    isPrivate,
    entered,
    typedInputs,
    sheet,
    changedAt: _,
    history: _history,
    typingIn: _field,
    ...edits
  } = draft;
  return { edits, facts: { site, seen, home, visit, ledTo, isPrivate, entered, typedInputs, sheet } };
}

const looksTheSame = (a: Edits, b: Edits): boolean =>
  JSON.stringify([a.recipe, a.options, a.startsHere]) === JSON.stringify([b.recipe, b.options, b.startsHere]);

/** The draft with other edits in place of its own, which Undo brings back. Typing on in one field is one edit. */
export function withEdits(draft: Draft, given: Edits, typingIn?: string): Draft {
  const edits = { ...given, recipe: withUsedInputs(given.recipe) };
  const { edits: last, facts } = partsOf(draft);
  const steps = typingIn !== undefined && typingIn === draft.typingIn ? draft.history : [...draft.history, last];
  const before = steps.at(-1);
  const isStep = before !== undefined && !looksTheSame(before, edits);
  const depth = draft.recipe.start.length > MAX_STARTS_WITH_FULL_HISTORY ? 1 : MAX_UNDOS;
  const history = isStep ? steps.slice(-depth) : steps.slice(0, -1);
  // A value that has just been declared secret must not stay behind in the history.
  const hidesValue = secretInputs(edits.recipe).some((name) => Array.isArray(draft.recipe.inputs?.[name]));
  return {
    ...edits,
    ...facts,
    changedAt: Date.now(),
    history: hidesValue ? [] : history,
    typingIn: isStep ? typingIn : undefined,
  };
}

export const changed = (draft: Draft, change: Partial<Edits>, typingIn?: string): Draft =>
  withEdits(draft, { ...partsOf(draft).edits, ...change }, typingIn);

export function undone(draft: Draft): Draft {
  const { history } = draft;
  const last = history.at(-1);
  return last ? { ...last, ...partsOf(draft).facts, changedAt: Date.now(), history: history.slice(0, -1) } : draft;
}

/** The latest first. */
export const byRecency = (drafts: Record<string, Draft>): [id: string, draft: Draft][] =>
  Object.entries(drafts).sort(([, a], [, b]) => b.changedAt - a.changedAt);

export const withDraft = (drafts: Record<string, Draft>, id: string, draft: Draft): Record<string, Draft> =>
  Object.fromEntries(byRecency({ ...drafts, [id]: draft }).slice(0, MAX_DRAFTS));

/** Gives a page a draft of its own, and leaves the one that it shared to its home. */
export function withOwnDraft(
  drafts: Record<string, Draft>,
  sharedId: string,
  ownId: string,
  page: PageHead,
): Record<string, Draft> {
  const shared = drafts[sharedId];
  if (!shared?.home) return drafts;
  const left = { ...shared, seen: { url: shared.home.url, columns: shared.seen?.columns ?? [] } };
  const own = { ...freshDraft(page.url), home: homeAt(page), isPrivate: shared.isPrivate };
  return withDraft({ ...drafts, [sharedId]: left }, ownId, own);
}
