import { browser } from 'wxt/browser';
import type { Secrets } from '../policy/secrets';

const MAX_ENTRIES = 1_000_000;

/** Removes the addresses that hold a secret from the browser's history, if the user has allowed that. */
export async function removeFromHistory(secrets: Secrets, since: number): Promise<void> {
  if (!Object.keys(secrets.values).length || !(await browser.permissions.contains({ permissions: ['history'] })))
    return;
  const entries = await browser.history.search({ text: '', startTime: since, maxResults: MAX_ENTRIES });
  for (const { url, title } of entries) {
    const holdsSecret = secrets.mask(url) !== url || secrets.mask(title) !== title;
    if (url && holdsSecret) await browser.history.deleteUrl({ url });
  }
}
