import { UNKNOWN_MS } from '../../model/timeline/durations';

// A ticker or a carousel changes a list for ever, and the preview must not be busy with it all the time.
const FREE_REFRESHES = 2;
const LONGEST_WAIT_MS = 60_000;

/** Lets the preview follow the user at once, and a page that changes by itself more and more seldom. */
export class RefreshPace {
  /** The user has done something on the page since the last refresh. */
  wasTouched = false;
  private unasked = 0;
  private refreshedAt = 0;

  touch(): void {
    this.wasTouched = true;
    this.unasked = 0;
  }

  /** Whether a preview that is outdated may be refreshed now. If so, that is counted. */
  take(now: number): boolean {
    const waitMs = this.unasked < FREE_REFRESHES ? 0 : UNKNOWN_MS * 2 ** (this.unasked - FREE_REFRESHES);
    if (now - this.refreshedAt < Math.min(waitMs, LONGEST_WAIT_MS)) return false;
    if (!this.wasTouched) this.unasked++;
    this.wasTouched = false;
    this.refreshedAt = now;
    return true;
  }
}
