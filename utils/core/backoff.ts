export const RETRIES = 3;
const FIRST_BACKOFF_MS = 1000;

/** The pause after this many earlier failures. Jittered, so that those who failed together do not return together. */
export const backoffMs = (failures: number, firstMs = FIRST_BACKOFF_MS): number =>
  firstMs * 2 ** failures * (0.5 + Math.random() / 2);
