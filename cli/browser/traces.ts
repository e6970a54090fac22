import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Where a browser keeps the addresses that it loaded and what was typed into forms. */
const TRACES =
  /^(?:History|Favicons|Top Sites|Shortcuts|Visited Links|Network Action Predictor|Web Data|Sessions|Session Storage|Cache|Code Cache)(?:-\w+)?$/;

const markOf = (browserDir: string): string => join(browserDir, 'Had secrets');

/** The mark is a file, so that the traces also go after a command that was killed. */
export const noteSecrets = (browserDir: string): void => writeFileSync(markOf(browserDir), '');

/** Removes the browser's history and cache if a secret may be in them. No browser may have the profile open. */
export function removeTraces(browserDir: string): void {
  if (!existsSync(markOf(browserDir))) return;
  const dir = join(browserDir, 'Default');
  for (const name of existsSync(dir) ? readdirSync(dir) : []) {
    if (TRACES.test(name)) rmSync(join(dir, name), { recursive: true, force: true, maxRetries: 5 });
  }
  rmSync(join(browserDir, 'segmentation_platform'), { recursive: true, force: true, maxRetries: 5 });
  rmSync(markOf(browserDir));
}
