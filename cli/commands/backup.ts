import type { Command } from 'commander';
import { accessSync, constants, createReadStream, statSync } from 'node:fs';
import { InputError } from '../../utils/core/errors';
import { decoded } from '../browser/bridge';
import { causeOf } from '../files/faults';
import { checkWritable, writeWhole } from '../files/write';
import { tell } from '../terminal/text';
import { usingGleaner, withProfile, type BrowserFlags } from './options';
import { runNumber } from './runs';

const PART_BYTES = 2 ** 21;
// A backup may hold rows from behind a login, so only its owner may read it.
const OWNER_ONLY = 0o600;

async function backUp(path: string, given: string[], flags: BrowserFlags): Promise<void> {
  const runIds = given.length ? [...new Set(given.map(runNumber))] : undefined;
  checkWritable(path);
  await usingGleaner(flags, async (gleaner) => {
    for (const runId of runIds ?? []) await gleaner.result(runId);
    await writeWhole(path, decoded(gleaner.bridge.stream('backup', runIds)), OWNER_ONLY);
  });
  tell(`Wrote ${path}.`, 'green');
}

async function restore(path: string, flags: BrowserFlags): Promise<void> {
  try {
    accessSync(path, constants.R_OK);
    if (statSync(path).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${causeOf(error)}.`);
  }
  await usingGleaner(flags, async ({ bridge }) => {
    for await (const part of createReadStream(path, { highWaterMark: PART_BYTES })) {
      await bridge.call('upload', (part as Buffer).toString('base64'));
    }
    tell(await bridge.call('restoreUpload', undefined), 'green');
  });
}

export function addBackup(program: Command): void {
  const backup = program
    .command('backup')
    .description('write everything that is stored to one file')
    .argument('<file>')
    .argument('[runs...]', 'only the runs with these numbers');
  withProfile(backup).action(backUp);
  const restoring = program.command('restore').description("add a backup's runs, recipes and schedules");
  withProfile(restoring.argument('<file>')).action(restore);
}
