export const RETRIES = 3;
const FIRST_BACKOFF_MS = 1000;

/** The pause after this many earlier failures. Jittered, so that those who failed together do not return together. */
export const backoffMs = (failures: number): number => FIRST_BACKOFF_MS * 2 ** failures * (0.5 + Math.random() / 2);
