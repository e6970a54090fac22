import { isWebAddress } from '../../core/urls';
import { isAboutControl, reasonToLeave, type Reason } from '../../model/harm/policy';
import { maskTokens } from '../../model/harm/tokens';
import type { PageLinks } from '../../model/reading/page-links';
import { positionBelow } from '../../model/run/keys';
import type { MapPlace, MapTask, Run, Task } from '../../model/run/types';
import type { VisitHost } from '../visit/host';
import { taskBelow } from '../visit/links';
import { cleanAddress, isNamed, isWanted, mapKey, namedAddresses, sessionNames } from './addresses';
import { isEndless, trailBelow } from './traps';

type SkipReason = 'robots' | 'endless';

/** Sitemaps are read when the links have run out, so that a page has the depth at which a reader finds it. */
export const SITEMAP_STAGE = 1_000_000;

export interface Outlinks {
  /** Of all the pages that are linked to, whether or not they are new. */
  keys: string[];
  newTasks: Task[];
  edit: (run: Run) => void;
}

/** A task of a map. The queue takes its stages in order. */
export function mapTask(from: Task, url: string, map: MapPlace, index = 0): MapTask {
  const position = positionBelow('m', map.stage) + positionBelow(from.position.slice(-24), index);
  const key = map.isSitemap ? `${mapKey(url)}s` : mapKey(url);
  return { ...taskBelow(from, { key, level: 0, url, position }), map };
}

/** A link that is listed and never loaded. It takes the page's key, unless a plain link may still lead there. */
function leftAloneTask(task: MapTask, reason: Reason): MapTask {
  const key = isAboutControl(reason) ? `${task.key}x` : task.key;
  return { ...task, key, url: maskTokens(task.url), queued: undefined, leftAlone: reason };
}

/** Decides which of a site's links a map goes on to. */
export class Frontier {
  /** Saves asking the store about links that are on every page, such as menus. */
  private readonly seen = new Set<string>();

  constructor(private readonly host: VisitHost) {}

  async outlinksOf(task: Task, { links, unsafe }: Pick<PageLinks, 'links' | 'unsafe'>, step = 1): Promise<Outlinks> {
    const spec = this.host.recipe.pages[0]!.map!;
    const { depth, stage, trail } = task.map!;
    const isOwn = (url: string): boolean => isWebAddress(url) && this.host.scope.admits(task, url);
    // A link is judged as it stands, before a token that most links share is taken for a session id.
    const judged = [...links.map((url) => ({ url, reason: reasonToLeave({ url, pageUrl: task.url }) })), ...unsafe]
      .filter(({ url }) => isOwn(url))
      .map(({ url, reason }) => ({ url, reason: isNamed(url, spec) ? undefined : reason }));
    const sessions = sessionNames(judged.flatMap(({ url, reason }) => (reason ? [] : url)));
    const found = new Map<string, string>();
    const leftAlone = new Map<string, { url: string; reason: Reason }>();
    for (const { url: link, reason } of judged) {
      const url = cleanAddress(link, reason || isNamed(link, spec) ? [] : sessions);
      if (reason) leftAlone.set(mapKey(url), { url, reason });
      else found.set(mapKey(url), url);
    }
    const isWithinDepth = depth + step <= (spec.depth ?? Infinity);
    const isFresh = (key: string, url: string): boolean => isWithinDepth && !this.seen.has(key) && isWanted(url, spec);
    const fresh = [...found].filter(([key, url]) => isFresh(key, url));
    const urls = fresh.map(([, url]) => url);
    const below = step ? trailBelow(trail, task.url, urls) : trail;
    const skipReasons = await Promise.all(urls.map((url) => this.skipReasonFor(url, below)));
    const place = { depth: depth + step, stage: stage + step, trail: below };
    for (const [key] of fresh) this.seen.add(key);
    const listed = [...leftAlone]
      .filter(([key, { url }]) => key !== task.key && isFresh(key, url))
      .map(([, { url, reason }], i) => leftAloneTask(mapTask(task, url, { ...place, trail: {} }, i), reason));
    return {
      keys: [...found.keys()],
      newTasks: [...urls.flatMap((url, i) => (skipReasons[i] ? [] : mapTask(task, url, place, i))), ...listed],
      edit(run): void {
        for (const why of skipReasons)
          if (why) run.unfollowed = { ...run.unfollowed, [why]: (run.unfollowed?.[why] ?? 0) + 1 };
      },
    };
  }

  /** The addresses that the user named are loaded whether or not a page links to them. */
  named(root: Task): Promise<Outlinks> {
    return this.outlinksOf(root, { links: namedAddresses(this.host.recipe.pages[0]!.map!), unsafe: [] });
  }

  private async skipReasonFor(url: string, trail: MapPlace['trail']): Promise<SkipReason | undefined> {
    if (isEndless(url, trail)) return 'endless';
    // If the rules cannot be had, the page's own visit says so.
    return !this.host.robots.isObeyed || (await this.host.robots.allows(url).catch(() => true)) ? undefined : 'robots';
  }
}
