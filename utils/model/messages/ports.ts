/** Held by the panel while it shows a page, so that the page is left as it was found when the panel goes. */
export const PANEL_PORT = 'panel';
/** Held by the panel while the user points at things or does steps. */
export const POINTER_PORT = 'pointer';
/** Held by a driven page while it is hidden. The worker sends a tick over it for each frame that the page lacks. */
export const CLOCK_PORT = 'clock';
