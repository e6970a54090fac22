const STEP_MS = 1000;

/**
 * Calls back after `ms` in which this process ran. Steps are counted instead of timed, so a stall or a computer's sleep
 * uses up one step at most. Returns a function that cancels it.
 */
export function afterRunningFor(ms: number, expire: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const wait = (leftMs: number): void => {
    timer = leftMs > STEP_MS ? setTimeout(() => wait(leftMs - STEP_MS), STEP_MS) : setTimeout(expire, leftMs);
  };
  wait(ms);
  return () => clearTimeout(timer);
}

/** Does work that is given a signal for the end of such a time. */
export async function withDeadline<T>(ms: number, work: (deadline: AbortSignal) => Promise<T>): Promise<T> {
  const deadline = new AbortController();
  const cancel = afterRunningFor(ms, () => deadline.abort());
  return work(deadline.signal).finally(cancel);
}
