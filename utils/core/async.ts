/** Settles as `promise` does, or rejects with the signal's reason. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function sleep(ms: number, signal: AbortSignal): Promise<void> {
  await new Notifier().wait(signal, ms);
}

/** Wakes everyone who is waiting for something to change. */
export class Notifier {
  private readonly waiters = new Set<() => void>();

  readonly notify = (): void => {
    for (const wake of [...this.waiters]) wake();
  };

  /** Resolves at the next notification, or after `atMostMs`. */
  wait(signal: AbortSignal, atMostMs?: number): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return reject(signal.reason);
      const wake = (): void => {
        this.waiters.delete(wake);
        signal.removeEventListener('abort', wake);
        clearTimeout(timer);
        if (signal.aborted) reject(signal.reason);
        else resolve();
      };
      const timer = atMostMs === undefined ? undefined : setTimeout(wake, atMostMs);
      this.waiters.add(wake);
      signal.addEventListener('abort', wake);
    });
  }
}

/** Gives a function that does each piece of work once those before it are done. */
export function oneAtATime(): <T>(work: () => Promise<T>) => Promise<T> {
  let turn: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = turn.then(work);
    turn = result.catch(() => {});
    return result;
  };
}
