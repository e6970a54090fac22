// Pages with the same scripts are rendered until this many in a row have drawn no link, and then now and again.
const QUIET_PAGES = 3;
const SAMPLE_EVERY = 25;

/** Remembers, for each set of scripts, whether rendering a page with them shows anything that its markup does not. */
export class ScriptEffects {
  private readonly sets = new Map<string, { quiet: number; seen: number }>();

  needsRendering(scripts: string): boolean {
    if (!scripts) return false;
    const set = this.sets.get(scripts) ?? { quiet: 0, seen: 0 };
    this.sets.set(scripts, set);
    return ++set.seen % SAMPLE_EVERY === 0 || set.quiet < QUIET_PAGES;
  }

  noteRendered(scripts: string, showedMore: boolean): void {
    const set = this.sets.get(scripts);
    if (set) set.quiet = showedMore ? -Infinity : set.quiet + 1;
  }
}
