import { InputError } from '../../core/errors';
import { parseUrl, siteOf } from '../../core/urls';
import { z } from '../../core/zod';
import type { Recipe } from './schema';

/** By site: the name and password with which to answer its HTTP challenge. */
export const credentialsSchema = z.record(z.string(), z.object({ username: z.string(), password: z.string() }));
export type Credentials = z.infer<typeof credentialsSchema>;

// As for a browser, the last @ before the path ends the password.
const USER_INFO = /^(\s*(?:[a-z]+:\/\/)?)([^/?#\\]*)@/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Also takes a start address with placeholders, and one that is not valid. */
export const withoutUserInfo = (address: string): string =>
  address.includes('@') ? address.replace(USER_INFO, '$1') : address;

/** Takes `user:password@` out of a recipe's addresses, so that it is never stored or shown. */
export function splitCredentials(given: Recipe): { recipe: Recipe; credentials: Credentials } {
  const credentials: Credentials = {};
  function take(address: string): string {
    const bare = withoutUserInfo(address);
    if (bare === address) return address;
    const [username = '', ...rest] = (USER_INFO.exec(address)?.[2] ?? '').split(':');
    const site = siteOf(parseUrl(bare)?.origin ?? '');
    const account = { username: decoded(username), password: decoded(rest.join(':')) };
    // The browser keeps the first answer to a site's challenge, and would read every page with it.
    if ((credentials[site] ??= account).username !== account.username)
      throw new InputError(`The addresses name two accounts on ${site}. A run has one login for a site.`);
    return bare;
  }
  const recipe = { ...given, start: given.start.map(take) };
  if (given.groups) {
    recipe.groups = Object.fromEntries(Object.entries(given.groups).map(([name, group]) => [name, group.map(take)]));
  }
  if (given.login) recipe.login = { ...given.login, url: take(given.login.url) };
  return { recipe, credentials };
}
