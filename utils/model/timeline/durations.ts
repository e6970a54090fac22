// Every wait in a live page uses one of these. They are in page time (see clock.ts), and only bound a wait or cover
// work that cannot be watched: what is awaited follows from the timeline.

/** Between two frames, or two ticks in a hidden tab. */
export const FRAME_MS = 17;
/** Ready rows stay the same for this long, which outlasts the timers that are too short to be reported. */
export const QUIET_MS = 30;
/** For what a handler does at once. */
export const MOMENT_MS = 50;
/** A change this soon after a request or a timer is its effect. */
export const EFFECT_MS = 150;
/** For something that the page has shown no sign of having. */
export const UNLIKELY_MS = 400;
/** For something that an idle page would have drawn by now. */
export const IDLE_MS = 700;
/** For work that cannot be watched, such as a message from another frame. */
export const UNSEEN_MS = 1500;
/** For what a press should bring. Also the longest delay of a timer that is awaited without a reason to. */
export const PRESS_MS = 2500;
/** For work of unknown purpose. */
export const UNKNOWN_MS = 4000;
/** For something that is expected, and slow. */
export const SLOW_MS = 6000;
/** For anything but a request that the rows depend on. */
export const LONG_MS = 12_000;
/** For a whole wait, which then has timed out. */
export const DEADLINE_MS = 30_000;
