import type { Source } from '../sources/source';
import { nextFrames, type Scroller } from '../watch/scroller';
import { beforeAction, settle, type Snapshot } from '../watch/settle';
import type { PageWatch } from '../watch/watch';

const OLDER_ROWS_GRACE_MS = 600;
// Nothing is stored on the way up, so an endless history has to be cut off.
const MAX_CLIMB_MS = 90_000;

/**
 * Scrolls a chat or a log up until no older rows come, so that it can be read downward like any list.
 * False if its beginning was not reached in time.
 */
export async function scrollToBeginning(
  watch: PageWatch,
  source: Source,
  scroller: () => Scroller,
  signal: AbortSignal,
): Promise<boolean> {
  for (const deadline = performance.now() + MAX_CLIMB_MS; performance.now() < deadline;) {
    // A list that is at its top already asks for older rows only when it arrives there again.
    if (scroller().position < 1 && scroller().step()) await nextFrames();
    source.look();
    const [first] = source.ids;
    const length = source.ids.length;
    beforeAction(watch, 'scroll');
    scroller().moveTo(0);
    await nextFrames();
    const look = (): Snapshot => {
      const snapshot = source.look();
      const { ids } = source;
      const wasPushedDown = scroller().position >= 1 || ids.indexOf(first ?? '') > 0;
      const hasOlder = ids[0] === first ? ids.length > length && wasPushedDown : wasPushedDown;
      return { ...snapshot, ready: snapshot.hasList && hasOlder };
    };
    if ((await settle(watch, { look, graceMs: OLDER_ROWS_GRACE_MS, final: true, signal })) !== 'ready') return true;
  }
  scroller().moveTo(0);
  await nextFrames();
  return false;
}
