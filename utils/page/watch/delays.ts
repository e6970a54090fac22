// How long a request that has never changed the list may hold up rows that look ready, and the end of the list.
export const UNKNOWN_REQUEST_MS = 4000;
export const UNKNOWN_AT_END_MS = 12_000;
export const PROMPT_MS = 1500;
export const EFFECT_MS = 150;
export const DIRECT_MS = 50;
export const SLOWEST_CONFIRMING_TIMER_MS = 2000;
export const TIMERS_MS = 6000;
export const REPEATING_TIMERS_MS = 12_000;
