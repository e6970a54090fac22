import { hash } from '../../core/hash';
import { identify } from '../../document/extract/identity';
import type { WideRows } from '../sources/wide-rows';
import { nextFrames, SidewaysScroller } from '../watch/scroller';
import { beforeAction, settle, type Snapshot } from '../watch/settle';
import type { PageWatch } from '../watch/watch';

const GRACE_MS = 40;
const MAX_CHANGING_MS = 800;
// How long a grid is given to draw the cells of a view that it has left partly empty.
const UNDRAWN_MS = 1500;

/** Scrolls a grid that draws only the columns in view from its left edge to its right, and back. */
export async function sweepSideways(watch: PageWatch, rows: WideRows, signal: AbortSignal): Promise<void> {
  const pane = rows.awaitColumns ? SidewaysScroller.around(rows.locate()[0]?.[0]) : undefined;
  if (!pane) return;
  const look = (): Snapshot => {
    const identities = rows.locate().map((record) => identify(record));
    const signature = hash(identities.map(({ version }) => version).join());
    return { signature, ready: true, hasList: true, unfinished: identities.some(({ unfinished }) => unfinished) };
  };
  const moved = async (move: () => boolean): Promise<boolean> => {
    const { version } = watch;
    beforeAction(watch, 'scroll');
    if (!move()) return false;
    await nextFrames();
    const until = performance.now() + UNDRAWN_MS;
    while (rows.lackCells(rows.locate(), pane.view) && performance.now() < until) await nextFrames();
    signal.throwIfAborted();
    // Waiting for the page to be idle takes far longer than drawing, so it is kept for cells that look unfinished.
    if (version !== watch.version && rows.haveBlankColumn()) {
      await settle(watch, { look, graceMs: GRACE_MS, maxChangingMs: MAX_CHANGING_MS, signal });
    }
    return true;
  };
  while (await moved(() => pane.step())) rows.gather();
  await moved(() => pane.rewind());
  rows.finish();
}
