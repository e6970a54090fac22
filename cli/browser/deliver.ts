import type { Page } from 'puppeteer-core';
import type { BridgeWindow } from '../../utils/ui/bridge/serve';

// The browser closes its DevTools pipe at a message of 100 MB.
const PART_LENGTH = 4_000_000;

/** Hands a message of any size to the bridge page, and gives its reply. */
export async function deliver(page: Page, text: string): Promise<string> {
  if (text.length <= PART_LENGTH)
    return page.evaluate((whole) => (window as unknown as BridgeWindow).gleaner(whole), text);
  const parts = await page.evaluateHandle((): string[] => []);
  try {
    for (let at = 0; at < text.length; at += PART_LENGTH)
      await parts.evaluate((list, part) => list.push(part), text.slice(at, at + PART_LENGTH));
    return await parts.evaluate((list) => (window as unknown as BridgeWindow).gleaner(list.splice(0).join('')));
  } finally {
    await parts.dispose();
  }
}
