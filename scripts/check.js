// The static checks. Each prints its output only if it fails.
import { availableParallelism } from 'node:os';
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

/** Runs `atOnce` of them side by side, and resolves to whether all passed. */
export async function check({ atOnce = availableParallelism(), yields = false } = {}) {
  const waiting = [...CHECKS];
  const results = [];
  async function takeTurns() {
    while (waiting.length) {
      const [command, ...args] = waiting.shift();
      results.push(await start(command, args, { yields }));
    }
  }
  await Promise.all(Array.from({ length: atOnce }, takeTurns));
  return results.every(Boolean);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installPackages();
  run('wxt', ['prepare', '--level', 'warn']);
  process.exitCode = (await check()) ? 0 : 1;
}
