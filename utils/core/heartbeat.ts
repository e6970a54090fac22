const BEAT_MS = 5000;
const MAX_MISSED_BEATS = 6;
export const MAX_SILENCE_SECONDS = (BEAT_MS * MAX_MISSED_BEATS) / 1000;

/**
 * Waits for `work` however long it takes, as long as whoever does it answers `ping`. A refusal is an answer too.
 * Beats are counted, not timed, so a computer that wakes from sleep raises no alarm.
 */
export function whileAnswering<T>(work: Promise<T>, ping: () => Promise<unknown>, silence: () => Error): Promise<T> {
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
