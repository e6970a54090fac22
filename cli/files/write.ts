import { accessSync, constants, createWriteStream, mkdirSync, realpathSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../utils/core/errors';
import type { Content } from '../../utils/core/streams';
import { causeOf } from './faults';

/** So that a long run does not end at a file that could never have been written. */
export function checkWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (!existing) mkdirSync(dirname(path), { recursive: true });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

/** The file takes its name only once it is whole, so a failure leaves the one that was there. */
export async function writeWhole(path: string, content: Content, mode?: number): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(path));
  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}.part`);
  try {
    await pipeline(content, createWriteStream(draft, { mode: mode ?? existing?.mode }));
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error instanceof InputError
      ? error
      : new Error(`${path} could not be written: ${causeOf(error).replace(/\.$/, '')}.`);
  }
}

/** A reader that has had enough, as `head` has, is no error. */
export async function writeOut(content: Content): Promise<void> {
  await pipeline(content, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}
