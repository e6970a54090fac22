// The static checks. They run side by side, and each prints its output only if it fails.
import { fileURLToPath } from 'node:url';
import { run, start } from './run.js';
import { installPackages } from './setup.js';

const CHECKS = [
  ['eslint', '.'],
  ['tsc'],
  ['tsc', '--project', 'tsconfig.worker.json'],
  ['prettier', '--check', '--log-level', 'warn', '.'],
  ['depcruise', 'utils', 'components', 'cli', 'entrypoints'],
  ['knip', '--no-progress'],
];

/** Resolves to whether all of them passed. */
export async function check() {
  const results = await Promise.all(CHECKS.map(([command, ...args]) => start(command, args)));
  return results.every(Boolean);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installPackages();
  run('wxt', ['prepare', '--level', 'warn']);
  process.exitCode = (await check()) ? 0 : 1;
}
