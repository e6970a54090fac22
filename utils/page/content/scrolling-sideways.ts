import { hash } from '../../core/hash';
import { identify } from '../../document/extract/identity';
import type { WideRows } from '../sources/wide-rows';
import { IDLE_MS, MOMENT_MS, UNSEEN_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { settle } from '../../model/timeline/settle';
import { SidewaysScroller } from '../watch/scroller';
import type { PageWatch } from '../watch/watch';

/** Scrolls a grid that draws only the columns in view from its left edge to its right, and back. */
export async function sweepSideways(watch: PageWatch, rows: WideRows, signal: AbortSignal): Promise<void> {
  const pane = rows.awaitColumns ? SidewaysScroller.around(rows.locate()[0]?.[0]) : undefined;
  if (!pane) return;
  const look = (): Sight => {
    const identities = rows.locate().map((record) => identify(record));
    const signature = hash(identities.map(({ version }) => version).join());
    return {
      signature,
      ready: true,
      hasList: true,
      unfinished: identities.some(({ unfinished }) => unfinished) ? 'marked' : undefined,
    };
  };
  const moved = async (move: () => boolean): Promise<boolean> => {
    const { version } = watch;
    watch.act('scroll');
    if (!move()) return false;
    await watch.drawn();
    const { clock } = watch.timeline;
    const until = clock.now() + UNSEEN_MS;
    while (rows.lackCells(rows.locate(), pane.view) && clock.now() < until) await watch.drawn();
    signal.throwIfAborted();
    // Waiting for the page to be idle takes far longer than drawing, so it is kept for cells that look unfinished.
    if (version !== watch.version && rows.haveBlankColumn()) {
      await settle(watch, { look, graceMs: MOMENT_MS, maxChangingMs: IDLE_MS, signal });
    }
    return true;
  };
  while (await moved(() => pane.step())) rows.gather();
  await moved(() => pane.rewind());
  rows.finish();
}
