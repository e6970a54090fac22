/** The session key under which the latest click on the toolbar button is kept, for the panel. */
export const CLICK = 'toolbar-click';

export interface ToolbarClick {
  tabId: number;
  windowId: number;
  at: number;
  /** Set if it was the dashboard's Edit that opened the panel: the recipe to edit. */
  savedId?: number;
}
