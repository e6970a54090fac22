import type { Source } from '../sources/source';
import { DEADLINE_MS, IDLE_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { settle } from '../../model/timeline/settle';
import { type Scroller } from '../watch/scroller';
import type { PageWatch } from '../watch/watch';

// Nothing is stored on the way up, so an endless history has to be cut off.
const MAX_DEADLINES = 3;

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
  for (const deadline = performance.now() + DEADLINE_MS * MAX_DEADLINES; performance.now() < deadline;) {
    // A list that is at its top already asks for older rows only when it arrives there again.
    if (scroller().position < 1 && scroller().step()) await watch.drawn();
    source.look();
    const [first] = source.ids;
    const length = source.ids.length;
    watch.act('scroll');
    scroller().moveTo(0);
    await watch.drawn();
    const look = (): Sight => {
      const snapshot = source.look();
      const { ids } = source;
      const wasPushedDown = scroller().position >= 1 || ids.indexOf(first ?? '') > 0;
      const hasOlder = ids[0] === first ? ids.length > length && wasPushedDown : wasPushedDown;
      return { ...snapshot, ready: snapshot.hasList && hasOlder };
    };
    if ((await settle(watch, { look, graceMs: IDLE_MS, final: true, signal })) !== 'ready') return true;
  }
  scroller().moveTo(0);
  await watch.drawn();
  return false;
}
