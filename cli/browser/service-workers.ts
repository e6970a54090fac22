import { rmSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A profile goes on running the service worker that it registered first, whatever version of the extension is loaded.
 * Sites' workers and their offline copies go too, and register again. Cookies and IndexedDB are kept elsewhere.
 * No browser may have the profile open.
 */
export function removeServiceWorkers(browserDir: string): void {
  rmSync(join(browserDir, 'Default', 'Service Worker'), { recursive: true, force: true, maxRetries: 5 });
}
