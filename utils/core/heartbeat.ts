const BEAT_MS = 5000;
const MAX_MISSED_BEATS = 6;
export const MAX_SILENCE_SECONDS = (BEAT_MS * MAX_MISSED_BEATS) / 1000;

/**
 * Waits for `work` for as long as `ping` keeps resolving or rejecting. Missed pings are counted instead of timed, so a
 * computer that wakes from sleep does not cause a time-out.
 */
export function whileAlive<T>(work: Promise<T>, ping: () => Promise<unknown>, silence: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    let missed = 0;
    const heard = (): void => void (missed = 0);
    const timer = setInterval(() => {
      if (++missed < MAX_MISSED_BEATS) return void ping().then(heard, heard);
      clearInterval(timer);
      reject(silence());
    }, BEAT_MS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
