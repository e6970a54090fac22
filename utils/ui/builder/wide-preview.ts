// The preview in a tab of its own, where a table has room.
import { browser } from 'wxt/browser';
import { openDashboard } from '../../engine/browser/dashboard';
import type { PageTable } from '../../model/table/page-table';

const KEY = 'wide-preview';
const MAX_ROWS = 100;

export interface WidePreview extends PageTable {
  name: string;
  /** The previewed page, its tab, and how many rows it has. */
  url: string;
  tabId: number;
  count: number;
}

export async function showWide(preview: Omit<WidePreview, 'count'>): Promise<void> {
  const shown: WidePreview = { ...preview, rows: preview.rows.slice(0, MAX_ROWS), count: preview.rows.length };
  await browser.storage.session.set({ [KEY]: shown });
  await openDashboard('preview');
}

export const loadWide = async (): Promise<WidePreview | null> =>
  ((await browser.storage.session.get(KEY))[KEY] as WidePreview | undefined) ?? null;
