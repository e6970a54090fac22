import { browser } from 'wxt/browser';
import { accessPattern, isWebAddress } from '../../core/urls';
import { allowedSites, allowsAnySite } from '../../model/recipe/contacts';
import type { Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';

export const ALL_SITES = '<all_urls>';

const isNamedHost = (host: string): boolean => host.includes('.') && !/^[\d.]+$/.test(host);

/** A site is its host with or without `www`, so access is asked for both. */
export function originsOf(url: string): string[] {
  if (!isWebAddress(url)) return [url];
  const { protocol, hostname } = new URL(url);
  const otherHost = hostname.startsWith('www.') ? hostname.slice(4) : `www.${hostname}`;
  return isNamedHost(hostname) ? [accessPattern(url), `${protocol}//${otherHost}/*`] : [accessPattern(url)];
}

/** The addresses that a recipe is known to need access to. A run asks for any other when it gets there. */
export function addressesOf(recipe: Recipe): string[] {
  const starts = new Starts(recipe);
  const first = starts.count ? starts.at(0).url : '';
  const scheme = first.startsWith('http:') ? 'http' : 'https';
  const others = [...starts.sites(), ...allowedSites(recipe)].map((site) =>
    site.includes('://') ? site : `${scheme}://${site}/`,
  );
  const files = recipe.pages[0]?.download?.flatMap((from) => from.files) ?? [];
  const known = [first, recipe.login?.url ?? '', ...others, ...files].filter(isWebAddress);
  // The links that a map checks, and their redirects, can lead anywhere.
  return recipe.pages[0]?.map?.checkLinks || allowsAnySite(recipe) ? [...known, ALL_SITES] : known;
}

const originsOfAll = (urls: string[]): string[] => [...new Set(urls.flatMap(originsOf))];

export const hasAccess = (urls: string[]): Promise<boolean> =>
  browser.permissions.contains({ origins: originsOfAll(urls) });

/** Has to be called in a click. */
export async function requestAccess(urls: string[]): Promise<void> {
  if (!(await browser.permissions.request({ origins: originsOfAll(urls) }))) throw new Error('Access was not given.');
}
