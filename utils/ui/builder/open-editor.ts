import { browser } from 'wxt/browser';
import { CLICK, type ToolbarClick } from '../../model/messages/toolbar-click';
import { Starts } from '../../model/recipe/starts';
import type { SavedRecipe } from '../../model/run/types';
import { openPanel } from '../../engine/browser/dashboard';
import { requestAccess } from './access';

/** Opens a recipe's first page, with the recipe in the panel beside it. Has to be called in a click. */
export async function editInPanel({ id: savedId, recipe }: SavedRecipe, windowId: number): Promise<void> {
  const { url } = new Starts(recipe).at(0);
  openPanel(windowId);
  await requestAccess([url]);
  // The panel has to know of the recipe before it sees the page.
  const { id: tabId } = await browser.tabs.create({ url: 'about:blank', windowId });
  if (tabId === undefined) return;
  await browser.storage.session.set({ [CLICK]: { tabId, windowId, at: Date.now(), savedId } satisfies ToolbarClick });
  await browser.tabs.update(tabId, { url });
}
