import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** A folder that lasts for one test, or until `whenDone` calls back. */
export function folder(whenDone = onTestFinished) {
  const dir = mkdtempSync(join(tmpdir(), 'gleaner-test-'));
  // A browser whose command was killed writes its profile as it closes.
  whenDone(() => vi.waitFor(() => rm(dir, { recursive: true, force: true }), { timeout: 30_000 }));
  return {
    dir,
    path: (...names) => join(dir, ...names),
    read: (name) => readFileSync(join(dir, name), 'utf8'),
    bytes: (name) => readFileSync(join(dir, name)),
    write(name, content) {
      writeFileSync(
        join(dir, name),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
      return join(dir, name);
    },
  };
}
