/** Held by the panel while it shows a page, so that the page is left as it was found when the panel goes. */
export const PANEL_PORT = 'panel';
/** Held by the panel while the user points at things or does steps. */
export const POINTER_PORT = 'pointer';
