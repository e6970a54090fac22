import { mkdirSync, mkdtempSync, realpathSync, rmSync, statfsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../utils/core/errors';
import { causeOf } from '../files/faults';
import { lockProfile } from './lock';
import { removeServiceWorkers } from './service-workers';
import { removeTraces } from './traces';

// With less, the browser cannot store the extension's worker, which then never starts.
const MIN_FREE_BYTES = 2 ** 20;

export function defaultProfile(): string {
  const { GLEANER_PROFILE, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (GLEANER_PROFILE) return GLEANER_PROFILE;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'Gleaner');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Gleaner');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'gleaner');
}

/** A folder with the browser's profile, the stored runs in it, and the cookies that the browser would drop. */
export interface Profile {
  browserDir: string;
  cookieFile: string;
  release(): void;
}

function isFull(dir: string): boolean {
  try {
    const { blocks, bfree, bavail, bsize } = statfsSync(dir);
    // Some network drives give no sizes.
    return blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) * bsize < MIN_FREE_BYTES;
  } catch {
    return false;
  }
}

/** `null` gives a profile that is deleted afterwards. */
export async function takeProfile(path: string | null, onWait: (message: string) => void): Promise<Profile> {
  let dir = path ?? mkdtempSync(join(tmpdir(), 'gleaner-'));
  try {
    mkdirSync(join(dir, 'browser'), { recursive: true, mode: 0o700 });
    dir = realpathSync(dir);
  } catch (error) {
    throw new InputError(`The profile folder ${dir} cannot be used: ${causeOf(error)}.`);
  }
  if (isFull(dir)) throw new Error(`The disk of the profile ${dir} is full. Free some space, and run this again.`);
  const browserDir = join(dir, 'browser');
  const unlock = await lockProfile(dir, browserDir, onWait);
  try {
    removeServiceWorkers(browserDir);
    removeTraces(browserDir);
  } catch (error) {
    unlock();
    throw new InputError(`The profile folder ${dir} cannot be used: ${causeOf(error)}.`);
  }
  return {
    browserDir,
    cookieFile: join(dir, 'cookies.json'),
    release(): void {
      try {
        // An older Gleaner that opens this profile next would run this version's worker.
        removeServiceWorkers(browserDir);
        removeTraces(browserDir);
      } catch {
        // The command's work is done, and the next start tries again.
      }
      unlock();
      if (path === null) rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
