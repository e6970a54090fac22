import { InputError } from '../../core/errors';
import { freeName } from '../../core/words';
import { kindOf } from './kinds';
import { levelNamed, levelsInOrder, pageAt } from './levels';
import type { PageSpec, Recipe } from './schema';

/** In `allow`. */
export const ANY_SITE = '*';
/** In `follow`: whichever link of the row leads to its firm. */
export const SITE_LINK = '_site';
export const CONTACTS_NOTE = 'contacts_note';
export const CONTACT_COLUMNS = {
  email: 'text',
  email_page: 'url',
  phone: 'text',
  phone_page: 'url',
  social: 'url',
  social_page: 'url',
  [CONTACTS_NOTE]: 'text',
} as const;

export const allowsAnySite = ({ allow }: Pick<Recipe, 'allow'>): boolean => Boolean(allow?.includes(ANY_SITE));

/** The entries of `allow` that name a site. */
export const allowedSites = ({ allow = [] }: Pick<Recipe, 'allow'>): string[] =>
  allow.filter((site) => site !== ANY_SITE);

const allowingAnySite = (recipe: Recipe): Recipe => ({ ...recipe, allow: [...allowedSites(recipe), ANY_SITE] });

/** Makes a link column of the page at `level` lead to the contacts of each site. */
export function followingToContacts(
  recipe: Recipe,
  level: number,
  field: string,
  page = pageAt(recipe, level),
): Recipe {
  const name = freeName('contacts', (one) => levelNamed(recipe, one) >= 0);
  const following: PageSpec = { ...page, follow: { ...page.follow, [field]: name } };
  return allowingAnySite({ ...recipe, pages: [...recipe.pages.with(level, following), { name, contacts: true }] });
}

/** The start addresses are the firms' own sites. */
export const contactsOfStarts = (recipe: Recipe): Recipe =>
  allowingAnySite({ ...recipe, pages: [{ name: 'contacts', contacts: true }] });

/** Adds the contacts of the firm that each row links to. `option` is what the user called it by. */
export function withContacts(recipe: Recipe, option: string, startsAreFirms = false): Recipe {
  if (kindOf(recipe) !== 'scrape') throw new InputError(`${option} is for a scrape, and this recipe is none.`);
  if (recipe.pages.some(({ contacts }) => contacts)) return allowingAnySite(recipe);
  return startsAreFirms
    ? contactsOfStarts(recipe)
    : followingToContacts(recipe, levelsInOrder(recipe).at(-1) ?? 0, SITE_LINK);
}
