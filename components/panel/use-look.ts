import { useMemo, useRef } from 'preact/hooks';
import { browser, type Browser } from 'wxt/browser';
import { ask } from '../../utils/model/messages/ask';
import type { TabLists } from '../../utils/model/messages/frame-lists';
import { PANEL_PORT } from '../../utils/model/messages/ports';
import type { Preview } from '../../utils/model/messages/preview';
import type { PageSpec } from '../../utils/model/recipe/schema';
import { useLoaded, type Loaded } from '../ui/hooks';
import type { FrontTab } from './use-tab';

export interface Look {
  preview: Preview;
  tabLists: TabLists;
  tabId: number;
}

let panelPort: Browser.runtime.Port | undefined;

/** The page keeps its outlines for as long as this port is open. */
function connectPanelPort(tabId: number): void {
  const before = panelPort;
  panelPort = browser.tabs.connect(tabId, { name: PANEL_PORT });
  panelPort.onDisconnect.addListener(() => void browser.runtime.lastError);
  before?.disconnect();
}

/** What a run would read in a tab, and the other lists that are there. */
export function useLook(tab: FrontTab, { steps, follow, ...page }: PageSpec, attempt: number): Loaded<Look> {
  const cached = useMemo((): { tabLists?: TabLists } => ({}), [tab.version, attempt]);
  // A followed field is an address, so the preview needs to know of it. What it leads to does not matter here.
  const read = { ...page, follow };
  const looks = useRef(0);
  const look = useLoaded(async () => {
    const number = ++looks.current;
    const tabLists = (cached.tabLists ??= await ask('survey', { tabId: tab.id }));
    // A page answers one call at a time, so an outdated look would cut off the one that has replaced it.
    if (number !== looks.current) throw new Error('A later look has taken its place.');
    const preview = await ask('preview', { tabId: tab.id, page: read });
    connectPanelPort(tab.id);
    return { preview, tabLists, tabId: tab.id };
  }, [cached, JSON.stringify(read)]);
  return look.value?.tabId === tab.id ? look : { ...look, value: undefined };
}
