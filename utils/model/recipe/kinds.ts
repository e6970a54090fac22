import { siteOf } from '../../core/urls';
import type { MapSpec, Recipe } from './schema';
import { literal } from './template';

export type RunKind = 'scrape' | 'map' | 'warm';

export const recipeForMap = (url: string, map: MapSpec = {}): Recipe => ({
  version: 1,
  name: `Map of ${siteOf(url)}`,
  start: [literal(url)],
  pages: [{ name: 'site', map }],
});

export const recipeForWarming = (urls: string[]): Recipe => ({
  version: 1,
  name: `Warm ${siteOf(urls[0]!)}`,
  start: urls.map(literal),
  pages: [{ name: 'routes', warm: true }],
});

/** What a recipe's rows are: a site's records, its pages, or the routes that were loaded. */
export const kindOf = ({ pages: [first] }: Recipe): RunKind => (first!.map ? 'map' : first!.warm ? 'warm' : 'scrape');

/** A map obeys robots.txt unless it says otherwise. */
export const obeysRobots = ({ pages: [first] }: Recipe, options: { obeyRobots?: boolean }): boolean =>
  first!.map ? !first!.map.ignoreRobots : Boolean(options.obeyRobots);
