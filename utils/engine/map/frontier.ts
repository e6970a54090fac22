import { isWebAddress } from '../../core/urls';
import { isDangerousAddress } from '../../model/reading/action-address';
import type { PageLinks } from '../../model/reading/page-links';
import { positionBelow } from '../../model/run/keys';
import type { MapPlace, Run, Task } from '../../model/run/types';
import type { VisitHost } from '../visit/host';
import { taskBelow } from '../visit/links';
import { cleanAddress, isWanted, mapKey, sessionNames } from './addresses';
import { isEndless, trailBelow } from './traps';

type SkipReason = keyof NonNullable<Run['unfollowed']>;

/** Sitemaps are read when the links have run out, so that a page has the depth at which a reader finds it. */
export const SITEMAP_STAGE = 1_000_000;

export interface Outlinks {
  /** Of all the pages that are linked to, whether or not they are new. */
  keys: string[];
  newTasks: Task[];
  edit: (run: Run) => void;
}

/** A task of a map. The queue takes its stages in order. */
export function mapTask(from: Task, url: string, map: MapPlace, index = 0): Task {
  const position = positionBelow('m', map.stage) + positionBelow(from.position.slice(-24), index);
  const key = map.isSitemap ? `${mapKey(url)}s` : mapKey(url);
  return { ...taskBelow(from, { key, level: 0, url, position }), map };
}

/** Decides which of a site's links a map goes on to. */
export class Frontier {
  /** Saves asking the store about links that are on every page, such as menus. */
  private readonly seen = new Set<string>();

  constructor(private readonly host: VisitHost) {}

  async outlinksOf(task: Task, { links, unsafe }: Pick<PageLinks, 'links' | 'unsafe'>, step = 1): Promise<Outlinks> {
    const spec = this.host.recipe.pages[0]!.map!;
    const { depth, stage, trail } = task.map!;
    const own = (urls: string[]): string[] =>
      urls.filter((url) => isWebAddress(url) && this.host.scope.admits(task, url));
    const sessions = sessionNames(own([...links, ...unsafe]));
    const keyed = (urls: string[]): Map<string, string> =>
      new Map(
        own(urls)
          .map((link) => cleanAddress(link, sessions))
          .map((url) => [mapKey(url), url]),
      );
    const [found, risky] = [keyed(links), keyed(unsafe)];
    const isWithinDepth = depth + step <= (spec.depth ?? Infinity);
    const fresh = [...found, ...risky].filter(
      ([key, url]) => isWithinDepth && !this.seen.has(key) && isWanted(url, spec),
    );
    const below = step
      ? trailBelow(
          trail,
          task.url,
          fresh.map(([, url]) => url),
        )
      : trail;
    const skipReasons = await Promise.all(
      fresh.map(async ([key, url]) => (risky.has(key) ? 'unsafe' : this.skipReasonFor(url, below))),
    );
    const place = { depth: depth + step, stage: stage + step, trail: below };
    for (const [key] of fresh) this.seen.add(key);
    return {
      keys: [...found.keys()],
      newTasks: fresh.flatMap(([, url], i) => (skipReasons[i] ? [] : mapTask(task, url, place, i))),
      edit(run): void {
        for (const why of skipReasons)
          if (why) run.unfollowed = { ...run.unfollowed, [why]: (run.unfollowed?.[why] ?? 0) + 1 };
      },
    };
  }

  private async skipReasonFor(url: string, trail: MapPlace['trail']): Promise<SkipReason | undefined> {
    if (isDangerousAddress(url)) return 'unsafe';
    if (isEndless(url, trail)) return 'endless';
    // If the rules cannot be had, the page's own visit says so.
    return !this.host.robots.isObeyed || (await this.host.robots.allows(url).catch(() => true)) ? undefined : 'robots';
  }
}
