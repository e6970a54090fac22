// Opens one row in the user's tab, and puts the tab back afterwards.
import { browser } from 'wxt/browser';
import type { Changed, Finding, ListInFrame } from '../../model/messages/pointing';
import type { FieldSpec } from '../../model/recipe/schema';
import { point } from './pointing';

const REPLY_TIMEOUT_MS = 4000;
const RETURN_TIMEOUT_MS = 10_000;
const POLL_MS = 50;

/** A row of a tab's list that is open, so that the user can point at its values. */
export interface OpenRow {
  tabId: number;
  /** The list's address. The press may lead away from it. */
  url: string;
  title?: string;
  within: ListInFrame;
  /** Without it, the first row that has the control. */
  row?: number;
  rowText?: string;
  isPressed?: boolean;
  changed?: Changed;
}

export async function pressRow({ tabId, within, row }: OpenRow, { select, confirmed }: FieldSpec): Promise<void> {
  // Only the hook sees whether the press sends a request that writes.
  const target = { tabId, frameIds: [within.frameId] };
  const [hook] = await browser.scripting
    .executeScript({ target, files: ['/hook.js'], world: 'MAIN', injectImmediately: true })
    .catch(() => []);
  const ownsHook = hook?.result === true;
  const pointing = await point(tabId, { order: 'open', within, row, select, confirmed, ownsHook }, () => {});
  pointing.stop();
}

type Closing = Omit<Finding<'closed'>, 'found'>;

async function askToClose({ tabId, within }: OpenRow): Promise<Closing> {
  const { promise, resolve } = Promise.withResolvers<Closing>();
  const pointing = await point(
    tabId,
    { order: 'close', within },
    (finding) => finding.found === 'closed' && resolve(finding),
  );
  setTimeout(resolve, REPLY_TIMEOUT_MS, { state: 'open' });
  return promise.finally(pointing.stop);
}

async function showsList({ tabId, url }: OpenRow): Promise<boolean> {
  const tab = await browser.tabs.get(tabId);
  return tab.url === url && tab.status === 'complete';
}

async function waitForList(open: OpenRow): Promise<boolean> {
  const until = Date.now() + RETURN_TIMEOUT_MS;
  while (Date.now() < until) {
    if (await showsList(open)) return true;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return false;
}

/** Tells whether the list stands as it did before the press, and what the press has changed. */
export async function closeRow(open: OpenRow): Promise<{ isClosed: boolean; changed: Changed }> {
  // Gleaner cannot ask a page of another site, which the press must have led to.
  const { state, changed = open.changed } = await askToClose(open).catch((): Closing => ({ state: 'left' }));
  return { isClosed: state === 'left' ? await returnToList(open) : state === 'closed', changed };
}

async function returnToList(open: OpenRow): Promise<boolean> {
  // The user may have gone back already. A frame's own history does not show in the tab's address.
  if (open.within.frameId === 0 && (await showsList(open))) return true;
  return browser.tabs.goBack(open.tabId).then(
    () => waitForList(open),
    () => false,
  );
}

export async function reloadList(open: OpenRow): Promise<void> {
  await ((await showsList(open))
    ? browser.tabs.reload(open.tabId)
    : browser.tabs.update(open.tabId, { url: open.url }));
  await waitForList(open);
}
