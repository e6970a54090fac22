import type { Witness } from '../../model/reading/profile';
import { frameUse, type FrameUse } from '../watch/frame-use';
import type { PageWatch } from '../watch/watch';

/**
 * Says when a list cannot be scrolled because its tab is hidden. That concerns a page that was there before the run:
 * the hook can still send it scroll events and run its timers, but does not know its observers.
 */
export class Visibility {
  private use?: Promise<FrameUse>;

  constructor(
    private readonly watch: PageWatch,
    private readonly witness: Witness,
    private readonly hasPager: () => boolean,
  ) {}

  /** Whether the list has to wait for its tab. */
  async blocksScrolling(isHidden = document.hidden): Promise<boolean> {
    const { lazy } = this.witness.profile;
    if (!isHidden || this.watch.isKeptAwake || lazy === false) return false;
    if (lazy) return true;
    const { observers, frames } = await (this.use ??= frameUse());
    return observers || (frames && !this.hasPager());
  }

  /** Does some scrolling. Gives undefined if it proves nothing, because the tab was hidden at any moment of it. */
  async whileUnblocked<T>(scroll: () => Promise<T>): Promise<T | undefined> {
    if (await this.blocksScrolling()) return undefined;
    let wasHidden = false;
    const note = (): void => void (wasHidden = true);
    document.addEventListener('visibilitychange', note);
    const result = await scroll().finally(() => document.removeEventListener('visibilitychange', note));
    return (await this.blocksScrolling(wasHidden)) ? undefined : result;
  }
}
