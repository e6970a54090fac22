import type { ParsedPage } from '../../model/reading/parsed-page';
import { foldProfile } from '../../model/reading/profile';
import type { Batch, Learned, Observation } from '../../model/reading/reading';
import type { RunOptions } from '../../model/recipe/options';
import type { PageSpec } from '../../model/recipe/schema';
import type { Log } from '../../model/run/log';
import type { Level, PathState } from '../../model/run/types';
import { AnchoredPages } from './anchored-pages';
import { FastPath } from './fast-path';
import { ListLock } from './list-lock';
import { PositionLinks } from './position-links';

// If the first pages are empty or fail, the next ones are read alone too, up to this many.
const MAX_SOLO_PAGES = 3;

// What decides how a level's pages are read. The rest of a profile is too large for a log.
const LOGGED = ['lazy', 'plainLinks', 'frame', 'pagesBySession', 'otherList'] as const;

/** The entry for a task's level, in a stored run or in its context. */
export function levelOf<Entry>({ levels }: { levels: Entry[] }, { level }: { level: number }): Entry {
  const entry = levels[level];
  if (!entry) throw new RangeError(`The recipe has no level ${level}.`);
  return entry;
}

/** What the visits to one kind of page share. */
export class LevelState {
  readonly path: FastPath;
  readonly lists = new ListLock();
  readonly anchored = new AnchoredPages<{ parsed: ParsedPage; batch: Batch }>();
  readonly positionLinks = new PositionLinks();
  private profile: Learned;
  private soloPage?: Promise<void>;
  private soloPages = 0;

  constructor(
    readonly page: PageSpec,
    stored: Pick<Level, 'learned' | 'path'>,
    options: RunOptions,
    savePath: (change: Partial<PathState>) => void,
  ) {
    this.profile = foldProfile(stored.learned, [{ takenLead: options.next ?? null }]);
    this.path = new FastPath(page, options.render, stored.path, savePath);
  }

  get learned(): Learned {
    return this.profile;
  }

  observe(...observations: Observation[]): void {
    this.profile = foldProfile(this.profile, observations);
    if (this.learned.lazy) this.path.giveUp({ code: 'loads-on-scroll' });
    if (this.learned.frame) this.path.giveUp({ code: 'list-in-frame' });
    if (this.learned.plainLinks === false) this.path.giveUp({ code: 'scripted-pager' });
  }

  /** Observes, and logs what is news of the way to read this level's pages. */
  observeAt(url: string, observations: readonly Observation[], host: { log: Log }): void {
    for (const seen of observations) {
      const before = this.profile;
      this.observe(seen);
      for (const kind of LOGGED) {
        const value = this.profile[kind];
        if (value !== before[kind]) host.log({ event: 'observation', url, kind, source: seen.source, value });
      }
    }
  }

  /** Reads a level's first page alone, since the others use what is learned there. Returns a release function. */
  async enter(): Promise<() => void> {
    while (this.soloPage) await this.soloPage;
    const hasToLearn = this.path.awaitsComparison || (this.page.rows === 'auto' && !this.learned.shape);
    if (!hasToLearn || this.soloPages++ >= MAX_SOLO_PAGES) return () => {};
    let resolve: () => void;
    const solo = (this.soloPage = new Promise((done) => (resolve = done)));
    return () => {
      if (this.soloPage === solo) this.soloPage = undefined;
      resolve();
    };
  }
}
