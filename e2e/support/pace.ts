/** A test's own site needs no pause between pages, and next to none before another try. */
export const NO_PAUSES = { delayMs: 0, backoffMs: 50 };
