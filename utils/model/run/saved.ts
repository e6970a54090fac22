import { hash } from '../../core/hash';
import { counted, freeName } from '../../core/words';
import { recipeIdentity } from '../recipe/identity';
import type { RunOptions } from '../recipe/options';
import type { Recipe } from '../recipe/schema';
import type { KeyRule } from './key-rule';
import { Starts } from '../recipe/starts';
import type { Layout } from './layout';

export interface SavedRecipe {
  id: number;
  /** Outlasts edits of the recipe. No two saved recipes share one. */
  scrapeId: string;
  /** Random, so that a backup's recipe is known after any edit. One that an earlier format stored may lack it. */
  uid?: string;
  recipe: Recipe;
  /** Where it starts, to offer it again there. */
  sites: string[];
  updatedAt: number;
  /** Its limits and its pace. Without them, it runs with the defaults. */
  options?: RunOptions;
}

/** The column edits that a scrape's next run gets. */
export interface ScrapeLayout extends Pick<Layout, 'columns'> {
  scrapeId: string;
  /** Those of the recipe by whose column names the edits go. */
  pages: Recipe['pages'];
  editedAt: number;
}

/** The scrape that a recipe file on the command line last ran as. */
export interface RecipeFile {
  key: string;
  identity: string;
  scrapeId: string;
}

/** A file that is run with other addresses, inputs or steps makes another search, with a history of its own. */
export function fileKeyOf(recipe: Recipe, path: string): string {
  const { steps, withData } = recipe.pages[0]!;
  return hash(path + recipeIdentity({ ...recipe, pages: [{ name: '', steps, withData }] }));
}

// A recipe's name has at most 200 characters, and a number has to fit after it.
const MAX_STEM_LENGTH = 190;

export const nameOfSaved = ({ recipe, sites }: Pick<SavedRecipe, 'recipe' | 'sites'>): string =>
  recipe.name ?? sites[0] ?? '';

/** The recipe, with a number after its name if one of the others goes by that name. */
export function withFreeName(recipe: Recipe, others: SavedRecipe[]): Recipe {
  const taken = new Set(others.map(nameOfSaved));
  const name = nameOfSaved({ recipe, sites: new Starts(recipe).sites() });
  if (!taken.has(name)) return recipe;
  return { ...recipe, name: freeName(name.slice(0, MAX_STEM_LENGTH), (one) => taken.has(one)) };
}

/** The digest, with a number after it if it is another's id already. */
export function freeId(digest: string, taken: Set<string>): string {
  let id = digest;
  for (let number = 2; taken.has(id); number++) id = `${digest}-${number}`;
  return id;
}

/** Leaves out what holds for one run only: a yes to a redesign, and the window that it began in. */
export const lastingOptions = ({ acceptChanges, cookieStore, ...lasting }: RunOptions): RunOptions => lasting;

/** Such as "200 rows or 5 pages". Empty if there is no limit. */
export const limitsInWords = ({ maxRows, maxPages }: Partial<RunOptions> = {}): string =>
  [maxRows && counted(maxRows, 'row'), maxPages && counted(maxPages, 'page')].filter(Boolean).join(' or ');

/** A row of another search that has the key. */
export interface Namesake {
  texts: [column: string, digest: string][];
  isOfOtherSite: boolean;
}

/** A key that only namesakes have is left out where the row is one of them. */
export type KeyStanding = 'known' | 'before-gap' | Namesake[];

/** By digest, the keys that a run leaves out. Paging stops at those that are `known`, and goes past the others. */
export type KnownKeys = Map<string, KeyStanding> & {
  /** By which the digests of links were made. Each page that is read adds to it. */
  rule?: KeyRule;
};

/** The keys of the rows that one consumer has been given. It outlasts their runs. */
export interface KnownRows {
  /** The id of a scrape, or the name of a schedule's ledger. The member's name is a stored key. */
  identity: string;
  column: string;
  digests: string[];
  /** Given by runs that were not complete, so rows further down the list may be missing. */
  beforeGap?: string[];
  /** Only if the keys are links. */
  rule?: KeyRule;
  /** When the latest run that it covers was last stored. */
  upTo: number;
}

/** Under this name a schedule's ledgers are stored, beside those of scrapes. */
export const ledgerOwner = (scheduleId: number): string => `schedule ${scheduleId}`;

export const isOfSchedule = (owner: string): boolean => owner.startsWith('schedule ');
