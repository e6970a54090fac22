/** How much of some time was lost to a late event loop. */
export interface Lag {
  ms: number;
  lagMs: number;
}

/** What was measured over a few seconds: in the worker, and in all the waits of pages that ended. */
export interface Load {
  worker: Lag;
  pages: Lag;
}

export interface Limit {
  concurrency: number;
  /** The load before was too high as well. One spell may be a large page or a garbage collection. */
  wasOverloaded: boolean;
}

/** A machine that is busy but keeps up stays far below the first. Between the two, nothing changes. */
const LAG_SHARE = { overloaded: 0.5, calm: 0.2 };
// Less than this says nothing.
const MIN_WAITED_MS = 1000;

const shareOf = ({ ms, lagMs }: Lag): number => (ms < MIN_WAITED_MS ? 0 : lagMs / ms);

/**
 * Halves the concurrency under lasting overload, and raises it by one when that has passed. A page also lags by its own
 * scripts, so the lag of pages alone leaves a page for each core.
 */
export function govern(
  { concurrency, wasOverloaded }: Limit,
  load: Load,
  bounds: { most: number; cores: number },
): Limit {
  const [worker, pages] = [shareOf(load.worker), shareOf(load.pages)];
  const worst = Math.max(worker, pages);
  if (worst < LAG_SHARE.calm) return { concurrency: Math.min(bounds.most, concurrency + 1), wasOverloaded: false };
  if (worst <= LAG_SHARE.overloaded) return { concurrency, wasOverloaded: false };
  if (!wasOverloaded) return { concurrency, wasOverloaded: true };
  const least = worker > LAG_SHARE.overloaded ? 1 : Math.min(concurrency, bounds.cores);
  return { concurrency: Math.max(least, Math.floor(concurrency / 2)), wasOverloaded: false };
}
